package overlay

import (
	"image"

	"github.com/jezek/xgb/xproto"
)

// Activate brings an ordinary window of ours to the front.
func (d *Desktop) Activate(handle uintptr) {
	_ = d.conn.Activate(xproto.Window(handle)) // fails only without a display
}

// DragPointer returns where the pointer is during a drag, and false once the button is up.
// Both come from one reply, since the toolkit may not have heard of the release yet.
func (d *Desktop) DragPointer() (image.Point, bool) {
	reply, err := xproto.QueryPointer(d.conn.Conn, d.conn.Root).Reply()
	if err != nil {
		return image.Point{}, false
	}
	return image.Pt(int(reply.RootX), int(reply.RootY)), reply.Mask&xproto.KeyButMaskButton1 != 0
}

// EndMapWait tells the toolkit that a window has become visible, whether or not it has.
// GLFW's wait for that never times out while another event is queued.
func (d *Desktop) EndMapWait(handle uintptr) {
	window := xproto.Window(handle)
	xproto.SendEvent(d.conn.Conn, false, window, 0, string(xproto.VisibilityNotifyEvent{Window: window}.Bytes()))
}

// PlaceBorderless makes a window that has not been shown yet appear at a given position, without a border.
func (d *Desktop) PlaceBorderless(handle uintptr, corner image.Point) {
	c := d.conn
	window := xproto.Window(handle)
	d.removeDecorations(window)
	// Tiling window managers float a dialog. They also float a utility window, but other managers hide that type
	// or deny it the focus.
	c.SetNumbers(window, "_NET_WM_WINDOW_TYPE", xproto.AtomAtom, uint32(c.Atom("_NET_WM_WINDOW_TYPE_DIALOG")))
	if hints := c.Numbers(window, "WM_NORMAL_HINTS"); len(hints) > 2 {
		const userPosition = 1
		hints[0] |= userPosition
		hints[1] = uint32(corner.X)
		hints[2] = uint32(corner.Y)
		c.SetNumbers(window, "WM_NORMAL_HINTS", xproto.AtomWmSizeHints, hints...)
	}
	position := []uint32{uint32(corner.X), uint32(corner.Y)}
	xproto.ConfigureWindow(c.Conn, window, xproto.ConfigWindowX|xproto.ConfigWindowY, position)
	c.Sync()
}

// removeDecorations asks the window manager to draw no title bar or border.
func (d *Desktop) removeDecorations(window xproto.Window) {
	const hasDecorationsField = 2
	d.conn.SetNumbers(window, "_MOTIF_WM_HINTS", d.conn.Atom("_MOTIF_WM_HINTS"), hasDecorationsField, 0, 0, 0, 0)
}
