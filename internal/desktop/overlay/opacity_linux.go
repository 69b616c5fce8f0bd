package overlay

import (
	"math"

	"github.com/jezek/xgb/xproto"
)

// SetOpacity lets what is behind an ordinary window of ours show through, from 0 for all to 1 for nothing.
// It reports false if the desktop cannot do that, which takes a compositor.
func (d *Desktop) SetOpacity(handle uintptr, opacity float64) bool {
	const property = "_NET_WM_WINDOW_OPACITY"
	if opacity < 1 && !d.Translucent() {
		return false
	}
	// Not every window manager copies the property to its frame, where some compositors look for it.
	for _, window := range []xproto.Window{xproto.Window(handle), d.frameOf(xproto.Window(handle))} {
		if opacity < 1 {
			d.conn.SetNumbers(window, property, xproto.AtomCardinal, uint32(opacity*math.MaxUint32))
		} else {
			xproto.DeleteProperty(d.conn.Conn, window, d.conn.Atom(property))
		}
	}
	return true
}

// frameOf returns the child of the root that holds a window, which may be the window itself.
func (d *Desktop) frameOf(window xproto.Window) xproto.Window {
	for {
		tree, err := xproto.QueryTree(d.conn.Conn, window).Reply()
		if err != nil || tree == nil || tree.Parent == tree.Root || tree.Parent == xproto.WindowNone {
			return window
		}
		window = tree.Parent
	}
}

// CtrlHeld reports whether a Ctrl key is down. On XWayland that is known only while an X11 window has the focus.
func (d *Desktop) CtrlHeld() bool {
	reply, err := xproto.QueryPointer(d.conn.Conn, d.conn.Root).Reply()
	return err == nil && reply != nil && reply.Mask&xproto.KeyButMaskControl != 0
}
