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
	// time is the server's time at the last updateTime, and since is when we took the selection.
	time, since  xproto.Timestamp
	awaitingTime bool
	// escaped is set once Escape has been pressed.
	escaped bool

	at      image.Point
	session session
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
	s.conn = conn
	s.window = conn.OwnWindow()
	xproto.ChangeWindowAttributes(conn.Conn, s.window, xproto.CwEventMask, []uint32{xproto.EventMaskPropertyChange})
	s.updateTime()
	s.ownSelection(path)
	return s, nil
}

func (s *source) close() {
	s.setTarget(target{})
	close(s.closed)
	s.conn.Sync()
	s.conn.Close()
}

// updateTime fetches the server's time, which it gives only in an event.
func (s *source) updateTime() {
	s.awaitingTime = true
	s.conn.SetText(s.window, "WM_NAME", "Snapfall drag")
	s.handleEventsUntil(time.Second, func() bool { return !s.awaitingTime })
}

// handleEventsUntil handles events until done, and reports false if the time or the connection ends first.
func (s *source) handleEventsUntil(timeout time.Duration, done func() bool) bool {
	expired := time.After(timeout)
	for !done() {
		select {
		case event := <-s.events:
			s.handle(event)
		case <-expired:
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
			s.awaitingTime = false
		}
	case xproto.KeyPressEvent:
		s.escaped = true
	case xproto.SelectionRequestEvent:
		s.answer(e)
	case xproto.ClientMessageEvent:
		s.handleMessage(e)
	}
}
