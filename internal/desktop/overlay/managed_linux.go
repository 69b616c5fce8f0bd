package overlay

import (
	"github.com/jezek/xgb/xproto"
)

// Activate brings an ordinary window of ours to the front.
func (d *Desktop) Activate(handle uintptr) { _ = d.conn.Activate(xproto.Window(handle)) } // fails only without a display
