package win32

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// displayEndpoint begins both DISPLAYCONFIG_PATH_SOURCE_INFO and DISPLAYCONFIG_PATH_TARGET_INFO.
type displayEndpoint struct {
	adapter windows.LUID
	id      uint32
}

// displayPath is DISPLAYCONFIG_PATH_INFO.
type displayPath struct {
	source displayEndpoint
	_      [2]uint32
	target displayEndpoint
	_      [10]uint32
}

// HDRWhites returns, for each display in HDR mode, the brightness at which ordinary windows show white,
// as a multiple of 80 nits. The keys are Monitor.Device.
func HDRWhites() map[string]float64 {
	const (
		getAdvancedColorInfo = 9
		getSDRWhiteLevel     = 11
	)
	const (
		advancedColorEnabled = 1 << 1
		wideColorEnforced    = 1 << 2
	) // both together are colour management without HDR
	whites := map[string]float64{}
	for _, path := range displayPaths() {
		colour := displayInfo[struct{ flags, _, _ uint32 }](getAdvancedColorInfo, path.target)
		if colour.flags&(advancedColorEnabled|wideColorEnforced) != advancedColorEnabled {
			continue
		}
		if thousandths := displayInfo[uint32](getSDRWhiteLevel, path.target); thousandths > 0 {
			whites[path.device()] = float64(thousandths) / 1000
		}
	}
	return whites
}

func (p displayPath) device() string {
	const getSourceName = 1
	name := displayInfo[[32]uint16](getSourceName, p.source)
	return windows.UTF16ToString(name[:])
}

func displayPaths() []displayPath {
	const onlyActive = 2
	var pathCount, modeCount uint32
	Call(getDisplayConfigBufferSizes, onlyActive,
		uintptr(unsafe.Pointer(&pathCount)), uintptr(unsafe.Pointer(&modeCount)))
	if pathCount == 0 || modeCount == 0 {
		return nil
	}
	paths := make([]displayPath, pathCount)
	modes := make([][8]uint64, modeCount) // DISPLAYCONFIG_MODE_INFO
	status := Call(queryDisplayConfig, onlyActive,
		uintptr(unsafe.Pointer(&pathCount)), uintptr(unsafe.Pointer(&paths[0])),
		uintptr(unsafe.Pointer(&modeCount)), uintptr(unsafe.Pointer(&modes[0])), 0)
	if uint32(status) != 0 {
		return nil
	}
	return paths[:pathCount]
}

// displayInfo returns what follows the header in an answer of DisplayConfigGetDeviceInfo, or zero if there is none.
func displayInfo[T any](kind uint32, of displayEndpoint) T {
	packet := struct {
		kind, size uint32
		of         displayEndpoint
		answer     T
	}{kind: kind, of: of}
	packet.size = uint32(unsafe.Sizeof(packet))
	Call(displayConfigGetDeviceInfo, uintptr(unsafe.Pointer(&packet)))
	return packet.answer
}
