package overlay

import (
	"image"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/xconn"
)

// Zoom returns how many of a desktop's pixels go to one of those in which windows
// are placed. Most compositors give XWayland logical pixels, and enlarge its windows.
func (d *Desktop) Zoom(desktop image.Rectangle) capture.Zoom {
	if !d.xwayland {
		return 1
	}
	root, _ := d.conn.Bounds() // an empty one gives 1
	return capture.ZoomBetween(desktop.Max, root.Max)
}

// Float lets a window that has not been shown yet choose its place, where the window manager would tile or centre it.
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

// seenPointer is Pointer on XWayland, which goes on reporting the place at which the pointer left its windows.
func (d *Desktop) seenPointer() (image.Point, error) {
	reply, err := xproto.QueryPointer(d.conn.Conn, d.conn.Root).Reply()
	if err != nil || reply.Child == xproto.WindowNone {
		return Nowhere(), err
	}
	return image.Pt(int(reply.RootX), int(reply.RootY)), nil
}

func (d *Desktop) newSpeck() xproto.Window {
	c := d.conn
	window, _ := xproto.NewWindowId(c.Conn) // fails only on a lost connection
	xproto.CreateWindow(c.Conn, 0, window, c.Root, 0, 0, 1, 1, 0, xproto.WindowClassInputOutput, 0, xproto.CwBackPixel, []uint32{0})
	return window
}

// takeFocus shows a window of one pixel, since XWayland gets keys only while a window of its has the focus.
func (d *Desktop) takeFocus() (release func()) {
	c, window := d.conn, d.newSpeck()
	c.SetText(window, "WM_CLASS", "snapfall\x00"+xconn.OwnClass+"\x00")
	c.SetText(window, "WM_NAME", "Snapfall keys")
	const decorations, userPlaceAndFixedSize = 2, 1 | 16 | 32
	c.SetNumbers(window, "_MOTIF_WM_HINTS", c.Atom("_MOTIF_WM_HINTS"), decorations, 0, 0, 0, 0)
	c.SetNumbers(window, "WM_NORMAL_HINTS", xproto.AtomWmSizeHints, userPlaceAndFixedSize, 0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0)
	c.SetNumbers(window, "_NET_WM_STATE", xproto.AtomAtom, uint32(c.Atom("_NET_WM_STATE_SKIP_TASKBAR")))
	d.Float(uintptr(window))
	xproto.MapWindow(c.Conn, window)
	if !d.onWlroots() {
		d.Activate(uintptr(window))
	}
	return func() {
		xproto.DestroyWindow(c.Conn, window)
		d.leave(d.awaitCompositor)
	}
}

// awaitCompositor returns when the compositor has drawn what we have asked of XWayland
// so far. DAMAGE sees none of that. But the compositor is also the window manager, which
// hears of requests in order: once it grants one more, it knows of all before.
func (d *Desktop) awaitCompositor() {
	c, window := d.conn.Conn, d.newSpeck()
	defer xproto.DestroyWindow(c, window)
	xproto.ConfigureWindow(c, window, xproto.ConfigWindowWidth|xproto.ConfigWindowHeight, []uint32{2, 2})
	for limit := time.Now().Add(compositorLimit); time.Now().Before(limit); time.Sleep(2 * time.Millisecond) {
		if g, err := xproto.GetGeometry(c, xproto.Drawable(window)).Reply(); err != nil || g.Width > 1 {
			break
		}
	}
	time.Sleep(quietTime) // a portal may read the last frame instead of drawing one
}
