package power

import (
	"unsafe"

	"snapfall/internal/system/win32"
)

// systemPowerStatus is SYSTEM_POWER_STATUS.
type systemPowerStatus struct {
	acLineStatus uint8
	_            [3]uint8
	_            [2]uint32
}

// OnBattery reports whether the computer runs on its battery. If that is not known, it does not.
func OnBattery() bool {
	const offline = 0
	var status systemPowerStatus
	worked := win32.True(win32.GetSystemPowerStatus, uintptr(unsafe.Pointer(&status)))
	return worked && status.acLineStatus == offline
}
