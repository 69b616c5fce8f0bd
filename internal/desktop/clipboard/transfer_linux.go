package clipboard

import (
	"maps"
	"time"

	"github.com/jezek/xgb/xproto"
)

// chunkBytes is as much as fits into one request, with room to spare.
const chunkBytes = 240 << 10

// destination is the property in which a program wants its data.
type destination struct {
	window   xproto.Window
	property xproto.Atom
}

// transfer is data that is sent in chunks, each when the receiver has taken the one before.
type transfer struct {
	content      *offered
	dataType     xproto.Atom
	remaining    []byte
	lastProgress time.Time
}

func (s *x11Selection) put(to destination, dataType xproto.Atom, data []byte) {
	size := uint32(len(data))
	xproto.ChangeProperty(s.conn.Conn, xproto.PropModeReplace, to.window, to.property, dataType, 8, size, data)
}

func (s *x11Selection) putNumbers(to destination, dataType xproto.Atom, numbers ...uint32) {
	s.conn.PutNumbers(to.window, to.property, dataType, numbers...)
}

func (s *x11Selection) send(to destination, dataType xproto.Atom, data []byte) {
	// Drop old transfers: a program may die or stop reading in the middle of one.
	maps.DeleteFunc(s.transfers, func(at destination, t *transfer) bool {
		return at == to || time.Since(t.lastProgress) > time.Minute
	})
	if len(data) <= chunkBytes {
		s.put(to, dataType, data)
		return
	}
	s.transfers[to] = &transfer{
		content:      s.held,
		dataType:     dataType,
		remaining:    data,
		lastProgress: time.Now(),
	}
	watchProperties(s.conn, to.window)
	s.putNumbers(to, s.conn.Atom("INCR"), uint32(len(data)))
}

// sendNextChunk sends the next chunk of a transfer, if there is one to that destination.
func (s *x11Selection) sendNextChunk(to destination) {
	t := s.transfers[to]
	if t == nil {
		return
	}
	chunk := t.remaining[:min(len(t.remaining), chunkBytes)]
	s.put(to, t.dataType, chunk)
	t.remaining = t.remaining[len(chunk):]
	t.lastProgress = time.Now()
	if len(chunk) == 0 { // an empty chunk ends it
		delete(s.transfers, to)
	}
}

// isSending reports whether a transfer is under way that its receiver has not given up.
func (s *x11Selection) isSending() bool {
	for _, t := range s.transfers {
		if time.Since(t.lastProgress) < peerTimeout {
			return true
		}
	}
	return false
}
