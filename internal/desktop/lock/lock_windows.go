package lock

import (
	"context"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

// Locked asks the session manager. One that does not know counts as saying no.
func Locked(context.Context) bool {
	const (
		thisSession   = 1<<32 - 1
		sessionInfoEx = 25
		locked        = 0
	)
	// This is the start of WTSINFOEXW.
	var info *struct{ level, _, session, state, flags uint32 }
	var size uint32
	if !win32.True(win32.WTSQuerySessionInformation, 0, thisSession, sessionInfoEx, uintptr(unsafe.Pointer(&info)), uintptr(unsafe.Pointer(&size))) || info == nil {
		return false
	}
	defer windows.WTSFreeMemory(uintptr(unsafe.Pointer(info)))
	return uintptr(size) >= unsafe.Sizeof(*info) && info.level == 1 && info.flags == locked
}

// Watch calls leaving within a second of each time that the screen locks, until ctx ends.
func Watch(ctx context.Context, leaving func()) {
	for was := Locked(ctx); ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
		}
		is := Locked(ctx)
		if is && !was {
			leaving()
		}
		was = is
	}
}
