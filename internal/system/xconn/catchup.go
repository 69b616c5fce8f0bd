package xconn

import (
	"sync"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// markers are events that we send to ourselves, to learn when the event loop has handled all earlier ones.
type markers struct {
	mu      sync.Mutex
	window  xproto.Window
	waiting []chan struct{}
}

// OwnWindow returns a window that is never shown, for messages and selections.
func (c *Conn) OwnWindow() xproto.Window {
	m := &c.markers
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.window == 0 {
		m.window, _ = xproto.NewWindowId(c.Conn) // fails only on a lost connection
		xproto.CreateWindow(c.Conn, 0, m.window, c.Root, 0, 0, 1, 1, 0,
			xproto.WindowClassInputOnly, 0, xproto.CwOverrideRedirect, []uint32{1})
	}
	return m.window
}

// CatchUp returns once every event that the server has sent so far has been
// handled. A reply alone does not show that, since replies overtake events in
// xgb. The event handler must not call it.
func (c *Conn) CatchUp() {
	reached := make(chan struct{})
	m := &c.markers
	c.OwnWindow()
	m.mu.Lock()
	m.waiting = append(m.waiting, reached)
	data := xproto.ClientMessageDataUnionData32New(make([]uint32, 5))
	marker := xproto.ClientMessageEvent{Format: 32, Window: m.window, Data: data}
	xproto.SendEvent(c.Conn, false, m.window, 0, string(marker.Bytes()))
	m.mu.Unlock()
	select {
	case <-reached:
	case <-c.lost:
	}
}

func (m *markers) handle(event xgb.Event) {
	if e, ok := event.(xproto.ClientMessageEvent); ok {
		m.mu.Lock()
		defer m.mu.Unlock()
		if e.Window == m.window && len(m.waiting) > 0 {
			close(m.waiting[0])
			m.waiting = m.waiting[1:]
		}
	}
}
