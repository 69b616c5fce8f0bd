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
	of    *offered
	kind  xproto.Atom
	rest  []byte
	moved time.Time
}

func (s *selection) put(to destination, kind xproto.Atom, data []byte) {
	xproto.ChangeProperty(s.conn.Conn, xproto.PropModeReplace, to.window, to.property, kind, 8, uint32(len(data)), data)
}

func (s *selection) putNumbers(to destination, kind xproto.Atom, numbers ...uint32) {
	s.conn.PutNumbers(to.window, to.property, kind, numbers...)
}

func (s *selection) send(to destination, kind xproto.Atom, data []byte) {
	// A program may die, or lose interest, in the middle of one.
	maps.DeleteFunc(s.transfers, func(at destination, t *transfer) bool {
		return at == to || time.Since(t.moved) > time.Minute
	})
	if len(data) <= pieceBytes {
		s.put(to, kind, data)
		return
	}
	s.transfers[to] = &transfer{of: s.held, kind: kind, rest: data, moved: time.Now()}
	watchProperties(s.conn, to.window)
	s.putNumbers(to, s.conn.Atom("INCR"), uint32(len(data)))
}

func (s *selection) resume(to destination) {
	t := s.transfers[to]
	if t == nil {
		return
	}
	piece := t.rest[:min(len(t.rest), pieceBytes)]
	s.put(to, t.kind, piece)
	t.rest = t.rest[len(piece):]
	t.moved = time.Now()
	if len(piece) == 0 { // an empty piece ends it
		delete(s.transfers, to)
	}
}

// isSending reports whether a transfer is under way that its receiver has not given up.
func (s *selection) isSending() bool {
	for _, t := range s.transfers {
		if time.Since(t.moved) < peerTimeout {
			return true
		}
	}
	return false
}
