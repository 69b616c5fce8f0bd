package tray

import (
	"runtime"
	"time"
	"unsafe"

	"fyne.io/systray"
	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// retryTime is how often a taskbar that is not ready is asked again.
const retryTime = time.Second

// start shows the icon that build sets up, as soon as the taskbar accepts icons. At login it may not yet, and systray
// gives up for good if its first try fails. The icon's window must exist before build, and be on the thread of its
// message loop, which systray's own start functions do not ensure.
func (t *Tray) start(build func()) (remove func()) {
	removed := make(chan struct{})
	late := make(chan struct{})
	settled := make(chan struct{})
	go func() {
		runtime.LockOSThread()
		if !taskbarReady() {
			close(late)
			if !awaitTaskbar(removed) {
				close(settled)
				return
			}
		}
		systray.Register(nil, nil)
		build()
		t.applyLabels()
		close(settled)
		var m win.MSG
		for win.GetMessage(&m, 0, 0, 0) > 0 { // until remove
			win.DispatchMessage(&m)
		}
	}()
	select { // the first notifications come from the icon
	case <-settled:
	case <-late:
	}
	return func() {
		close(removed)
		<-settled
		if t.built.Load() {
			systray.Quit() // an icon that is not removed stays until the pointer touches it
		}
	}
}

// applyLabels applies the calls of Relabel that came before the menu was built.
func (t *Tray) applyLabels() {
	t.mu.Lock()
	defer t.mu.Unlock()
	for i, item := range t.items {
		if item != nil {
			item.SetTitle(t.menu[i].Label)
		}
	}
}

// awaitTaskbar waits until the taskbar accepts icons. It reports false if it was stopped first.
func awaitTaskbar(stop <-chan struct{}) bool {
	for {
		select {
		case <-time.After(retryTime):
		case <-stop:
			return false
		}
		if taskbarReady() {
			return true
		}
	}
}

// taskbarReady tries to add a hidden icon, since the taskbar's window exists before it is ready.
func taskbarReady() bool {
	window := win.CreateWindowEx(0, win32.Text("STATIC"), nil, win.WS_POPUP, 0, 0, 0, 0, 0, 0, 0, nil)
	defer win.DestroyWindow(window)
	probe := win.NOTIFYICONDATA{HWnd: window, UFlags: win.NIF_STATE}
	probe.DwState = win.NIS_HIDDEN
	probe.DwStateMask = win.NIS_HIDDEN
	probe.CbSize = uint32(unsafe.Sizeof(probe))
	defer win.Shell_NotifyIcon(win.NIM_DELETE, &probe) // a request that has timed out may still be carried out
	return win.Shell_NotifyIcon(win.NIM_ADD, &probe)
}
