package notify

import (
	"unsafe"

	"golang.org/x/sys/windows/registry"

	"snapfall/internal/system/win32"
)

// acceptsNotifications is QUNS_ACCEPTS_NOTIFICATIONS. The other states are for games, presentations and the like.
const acceptsNotifications = 5

// shellState is what decides whether Windows shows a notification. Sending one succeeds either way.
type shellState struct {
	// user is from SHQueryUserNotificationState, which knows nothing of Do Not Disturb.
	user uint32
	// quietProfile is not zero under Do Not Disturb, which Windows 10 calls Focus Assist.
	quietProfile uint32
	// turnedOff is set if the user or a policy has turned all notifications off.
	turnedOff bool
}

func (s shellState) suppresses() bool {
	return s.user != acceptsNotifications || s.quietProfile != 0 || s.turnedOff
}

func readShellState() shellState {
	const windows = `Software\Microsoft\Windows\CurrentVersion\`
	const policies = `Software\Policies\Microsoft\Windows\`
	s := shellState{
		turnedOff: isSetTo(windows+"PushNotifications", "ToastEnabled", 0) ||
			isSetTo(windows+`Explorer\Advanced`, "EnableBalloonTips", 0) ||
			isSetTo(windows+`Policies\Explorer`, "TaskbarNoNotification", 1) ||
			isSetTo(policies+`CurrentVersion\PushNotifications`, "NoToastApplicationNotification", 1),
	}
	win32.Call(win32.SHQueryUserNotificationState, uintptr(unsafe.Pointer(&s.user)))
	if win32.NtQueryWnfStateData.Find() == nil {
		name := uint64(0x0d83063e_a3bf1c75) // WNF_SHEL_QUIETHOURS_ACTIVE_PROFILE_CHANGED
		var stamp uint32
		size := uint32(unsafe.Sizeof(s.quietProfile))
		win32.Call(win32.NtQueryWnfStateData, uintptr(unsafe.Pointer(&name)), 0, 0,
			uintptr(unsafe.Pointer(&stamp)), uintptr(unsafe.Pointer(&s.quietProfile)), uintptr(unsafe.Pointer(&size)))
	}
	return s
}

func isSetTo(path, name string, want uint64) bool {
	key, err := registry.OpenKey(registry.CURRENT_USER, path, registry.QUERY_VALUE)
	if err != nil {
		return false
	}
	defer func() { _ = key.Close() }()
	value, _, err := key.GetIntegerValue(name)
	return err == nil && value == want
}
