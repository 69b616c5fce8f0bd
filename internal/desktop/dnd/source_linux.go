package dnd

import (
	"image"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// source is our side of one drag. All of it runs on the goroutine that called Drag.
type source struct {
	conn   *xconn.Conn
	window xproto.Window
	events chan xgb.Event
	closed chan struct{}

	offers []offer
	// time is the server's at the last tick, and since is when we took the selection.
	time, since      xproto.Timestamp
	ticking, escaped bool

	at    image.Point
	visit visit
}

func newSource(path string) (*source, error) {
	s := &source{events: make(chan xgb.Event), closed: make(chan struct{})}
	conn, err := xconn.Dial(func(event xgb.Event) {
		select {
		case s.events <- event:
		case <-s.closed:
		}
	})
	if err != nil {
		return nil, err
	}
	s.conn, s.window = conn, conn.OwnWindow()
	xproto.ChangeWindowAttributes(conn.Conn, s.window, xproto.CwEventMask, []uint32{xproto.EventMaskPropertyChange})
	s.tick()
	s.own(path)
	return s, nil
}

func (s *source) close() {
	s.enter(target{})
	close(s.closed)
	s.conn.Sync()
	s.conn.Close()
}

// tick learns the server's time, which it gives only in an event.
func (s *source) tick() {
	s.ticking = true
	s.conn.SetText(s.window, "WM_NAME", "Snapfall drag")
	s.serve(time.Second, func() bool { return !s.ticking })
}

// serve handles events until done, and reports false if the time or the connection ends first.
func (s *source) serve(limit time.Duration, done func() bool) bool {
	timeout := time.After(limit)
	for !done() {
		select {
		case event := <-s.events:
			s.handle(event)
		case <-timeout:
			return false
		case <-s.conn.Lost():
			return false
		}
	}
	return true
}

func (s *source) handle(event xgb.Event) {
	switch e := event.(type) {
	case xproto.PropertyNotifyEvent:
		if e.Atom == xproto.AtomWmName {
			s.time = e.Time
			s.ticking = false
		}
	case xproto.KeyPressEvent:
		s.escaped = true
	case xproto.SelectionRequestEvent:
		s.answer(e)
	case xproto.ClientMessageEvent:
		s.hear(e)
	}
}
