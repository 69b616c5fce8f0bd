package overlay

import (
	"image"

	"github.com/jezek/xgb/xproto"
)

// Activate brings an ordinary window of ours to the front.
func (d *Desktop) Activate(handle uintptr) { _ = d.conn.Activate(xproto.Window(handle)) } // fails only without a display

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
