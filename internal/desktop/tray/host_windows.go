package tray

import (
	"runtime"

	"fyne.io/systray"
	"github.com/lxn/win"
)

// host puts up the icon that build describes. Its window has to exist first, and
// to share a thread with its loop, which systray's own way to start does not see to.
func (*Tray) host(build func()) (remove func()) {
	built := make(chan struct{})
	go func() {
		runtime.LockOSThread()
		systray.Register(nil, nil)
		build()
		close(built)
		var m win.MSG
		for win.GetMessage(&m, 0, 0, 0) > 0 { // until remove
			win.DispatchMessage(&m)
		}
	}()
	<-built
	// An icon that is not removed stays until the pointer touches it.
	return systray.Quit
}
