package overlay

import (
	"github.com/jezek/xgb/xproto"
)

// Activate brings an ordinary window of ours to the front.
func (d *Desktop) Activate(handle uintptr) { _ = d.conn.Activate(xproto.Window(handle)) } // fails only without a display

// EndMapWait tells the toolkit that a window has become visible, whether or not it has.
// GLFW's wait for that never times out while another event is queued.
func (d *Desktop) EndMapWait(handle uintptr) {
	window := xproto.Window(handle)
	xproto.SendEvent(d.conn.Conn, false, window, 0, string(xproto.VisibilityNotifyEvent{Window: window}.Bytes()))
}
