package clipboard

import (
	"maps"
	"time"

	"github.com/jezek/xgb/xproto"
)

// pieceBytes is as much as fits into one request, with room to spare.
const pieceBytes = 240 << 10

// destination is the property in which a program wants its data.
type destination struct {
	window   xproto.Window
	property xproto.Atom
}

// transfer is data that goes over piece by piece, each when the last has been taken.
type transfer struct {
	kind  xproto.Atom
	rest  []byte
	moved time.Time
}

func (c *Clipboard) put(to destination, kind xproto.Atom, data []byte) {
	xproto.ChangeProperty(c.conn.Conn, xproto.PropModeReplace, to.window, to.property, kind, 8, uint32(len(data)), data)
}

func (c *Clipboard) putNumbers(to destination, kind xproto.Atom, numbers ...uint32) {
	c.conn.PutNumbers(to.window, to.property, kind, numbers...)
}

func (c *Clipboard) send(to destination, kind xproto.Atom, data []byte) {
	// A program may die, or lose interest, in the middle of one.
	maps.DeleteFunc(c.transfers, func(at destination, t *transfer) bool { return at == to || time.Since(t.moved) > time.Minute })
	if len(data) <= pieceBytes {
		c.put(to, kind, data)
		return
	}
	c.transfers[to] = &transfer{kind, data, time.Now()}
	xproto.ChangeWindowAttributes(c.conn.Conn, to.window, xproto.CwEventMask, []uint32{xproto.EventMaskPropertyChange})
	c.putNumbers(to, c.conn.Atom("INCR"), uint32(len(data)))
}

func (c *Clipboard) resume(to destination) {
	t := c.transfers[to]
	if t == nil {
		return
	}
	piece := t.rest[:min(len(t.rest), pieceBytes)]
	c.put(to, t.kind, piece)
	if t.rest, t.moved = t.rest[len(piece):], time.Now(); len(piece) == 0 { // an empty piece ends it
		delete(c.transfers, to)
	}
}
