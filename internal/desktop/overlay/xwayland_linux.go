package overlay

import (
	"image"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/picture"
)

// Zoom returns the number of captured pixels in one unit of window
// coordinates. Most compositors give XWayland logical pixels, and enlarge its windows.
func (d *Desktop) Zoom(desktop image.Rectangle) picture.Zoom {
	if !d.xwayland {
		return 1
	}
	root, _ := d.conn.Bounds() // an empty one gives 1
	return picture.ZoomBetween(desktop.Max, root.Max)
}

// Float lets a window that has not been shown yet choose its position, instead of being tiled or centered.
func (d *Desktop) Float(handle uintptr) {
	if d.onWlroots() {
		xproto.ChangeWindowAttributes(d.conn.Conn, xproto.Window(handle), xproto.CwOverrideRedirect, []uint32{1})
		d.conn.Sync()
	}
}

// onWlroots reports whether the compositor is of the family that gives the focus to unmanaged windows too.
func (d *Desktop) onWlroots() bool {
	if !d.xwayland {
		return false
	}
	manager := d.conn.Numbers(d.conn.Root, "_NET_SUPPORTING_WM_CHECK")
	if len(manager) == 0 {
		return false
	}
	name := string(d.conn.Property(xproto.Window(manager[0]), "_NET_WM_NAME"))
	return name == "wlroots wm" || name == "Hyprland :D"
}

// newPixelWindow makes a window of one pixel, without showing it.
func (d *Desktop) newPixelWindow() xproto.Window {
	c := d.conn
	window, _ := xproto.NewWindowId(c.Conn) // fails only on a lost connection
	xproto.CreateWindow(c.Conn, 0, window, c.Root, 0, 0, 1, 1, 0, xproto.WindowClassInputOutput, 0,
		xproto.CwBackPixel, []uint32{0})
	return window
}

// awaitCompositor returns when the compositor has drawn what we have asked of XWayland
// so far. DAMAGE sees none of that. But the compositor is also the window manager, which
// gets requests in order: once it has granted a new one, it has seen all the earlier ones.
func (d *Desktop) awaitCompositor() {
	c := d.conn.Conn
	window := d.newPixelWindow()
	defer xproto.DestroyWindow(c, window)
	xproto.ConfigureWindow(c, window, xproto.ConfigWindowWidth|xproto.ConfigWindowHeight, []uint32{2, 2})
	deadline := time.Now().Add(compositorTimeout)
	for time.Now().Before(deadline) {
		geometry, err := xproto.GetGeometry(c, xproto.Drawable(window)).Reply()
		if err != nil || geometry.Width > 1 {
			break
		}
		time.Sleep(2 * time.Millisecond)
	}
	time.Sleep(quietTime) // a portal may read the last frame instead of drawing one
}
