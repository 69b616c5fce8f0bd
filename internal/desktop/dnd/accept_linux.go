package dnd

import (
	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// acceptsProperty marks a window of ours that uses dropped files. GLFW sets XdndAware on all of them.
const acceptsProperty = "_SNAPFALL_ACCEPTS_DROPS"

// AcceptOwnDrags lets Drag drop on a window of ours, given its native handle. It may block.
func AcceptOwnDrags(window uintptr) error {
	conn, err := xconn.Dial(func(xgb.Event) {})
	if err != nil {
		return err
	}
	defer conn.Close()
	conn.SetNumbers(xproto.Window(window), acceptsProperty, xproto.AtomCardinal, 1)
	conn.Sync()
	return nil
}
