package overlay

import (
	"context"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// ForwardStrayKeys forwards keys to a window that was given to Float, until ctx ends. wlroots gives such a window
// the keyboard but not X's focus, so while the pointer is elsewhere its keys go to the root window.
// Under any other window manager it returns at once.
func (d *Desktop) ForwardStrayKeys(ctx context.Context, handle uintptr) {
	if !d.onWlroots() {
		return
	}
	window := xproto.Window(handle)
	listener, err := xconn.Dial(func(event xgb.Event) {
		var data []byte
		switch e := event.(type) {
		case xproto.KeyPressEvent:
			data = e.Bytes()
		case xproto.KeyReleaseEvent:
			data = e.Bytes()
			data[0] = xproto.KeyRelease // xgb writes it as a press
		}
		const (
			windowField = 12
			childField  = 16
		)
		// With a child, the key was typed over some window that does not want keys.
		if data != nil && ctx.Err() == nil && xgb.Get32(data[childField:]) == xproto.WindowNone {
			xgb.Put32(data[windowField:], uint32(window))
			xproto.SendEvent(d.conn.Conn, false, window, 0, string(data))
		}
	})
	if err != nil {
		return // the window still gets keys while the pointer is on it
	}
	defer listener.Close()
	const keys = xproto.EventMaskKeyPress | xproto.EventMaskKeyRelease
	xproto.ChangeWindowAttributes(listener.Conn, listener.Root, xproto.CwEventMask, []uint32{keys})
	// Once the last managed X window has closed, nothing has the focus, and all keys are dropped.
	focus, err := xproto.GetInputFocus(listener.Conn).Reply()
	if err == nil && focus.Focus == xproto.InputFocusNone {
		const root = xproto.InputFocusPointerRoot
		xproto.SetInputFocus(listener.Conn, root, root, xproto.TimeCurrentTime)
	}
	<-ctx.Done()
}
