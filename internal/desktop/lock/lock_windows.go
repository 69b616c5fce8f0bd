package lock

import (
	"context"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

// Locked asks the session manager. If that fails, the session counts as unlocked.
func Locked(context.Context) bool {
	const (
		thisSession   = 1<<32 - 1
		sessionInfoEx = 25
		locked        = 0
	)
	// This is the start of WTSINFOEXW.
	var info *struct{ level, _, session, state, flags uint32 }
	var size uint32
	ok := win32.True(win32.WTSQuerySessionInformation, 0, thisSession, sessionInfoEx,
		uintptr(unsafe.Pointer(&info)), uintptr(unsafe.Pointer(&size)))
	if !ok || info == nil {
		return false
	}
	defer windows.WTSFreeMemory(uintptr(unsafe.Pointer(info)))
	return uintptr(size) >= unsafe.Sizeof(*info) && info.level == 1 && info.flags == locked
}

// Watch calls onLock within a second each time the screen locks, until ctx ends.
func Watch(ctx context.Context, onLock func()) {
	was := Locked(ctx)
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
		}
		is := Locked(ctx)
		if is && !was {
			onLock()
		}
		was = is
	}
}
