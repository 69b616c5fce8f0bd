package overlay

import (
	"image"
	"sync/atomic"
	"time"

	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// foreignFadeTime is how long a menu takes to fade, or a notification to slide away.
const foreignFadeTime = 400 * time.Millisecond

// Desktop is the desktop that surfaces lie on. Any goroutine may use it.
type Desktop struct {
	pendingHides
	input atomic.Pointer[input]
}

// Connect cannot fail here.
func Connect() (*Desktop, error) { return &Desktop{}, nil }

// Close has nothing to free: the windows are the toolkit's.
func (*Desktop) Close() {}

// Translucent is false. OpenGL windows with alpha turn black on some drivers, and a region works on all.
func (*Desktop) Translucent() bool { return false }

// Pointer returns where the pointer is.
func (*Desktop) Pointer() (image.Point, error) { return win32.Pointer() }

// Activate brings an ordinary window of ours to the front.
func (*Desktop) Activate(handle uintptr) { win32.Activate(win.HWND(handle)) }

// FreeArea returns the part of a display that the taskbar leaves free.
func (*Desktop) FreeArea(display image.Rectangle) image.Rectangle {
	for _, m := range win32.Monitors() {
		if m.Bounds == display {
			return m.Work
		}
	}
	return display
}

// ExpectForeign makes Settle also wait for the tray menu or a notification to go.
func (d *Desktop) ExpectForeign() { d.trackHide(func() { time.Sleep(foreignFadeTime) }) }
