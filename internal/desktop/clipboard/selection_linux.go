package clipboard

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// selection is the CLIPBOARD selection of an X display.
type selection struct {
	conn   *xconn.Conn
	window xproto.Window
	// takenByManager is told of content in whose place the clipboard manager has put something. It must not block.
	takenByManager func(lost *offered)

	mu sync.Mutex
	// next waits for a time stamp, which the server gives only in an event.
	next, held *offered
	since      xproto.Timestamp
	transfers  map[destination]*transfer
	// asked is when a program last asked for anything.
	asked time.Time
	// answers counts the clipboard manager's replies to what we have asked about the latest offer.
	answers int
}

func openSelection(takenByManager func(*offered)) (*selection, error) {
	s := &selection{takenByManager: takenByManager, transfers: map[destination]*transfer{}}
	s.mu.Lock()
	defer s.mu.Unlock()
	var err error
	s.conn, err = xconn.Dial(s.handle)
	if err != nil {
		return nil, err
	}
	s.window = s.conn.OwnWindow()
	watchProperties(s.conn, s.window)
	return s, nil
}

func watchProperties(conn *xconn.Conn, window xproto.Window) {
	xproto.ChangeWindowAttributes(conn.Conn, window, xproto.CwEventMask, []uint32{xproto.EventMaskPropertyChange})
}

// within runs a job that waits for the X server, which may have stopped, and returns when it or ctx ends.
func within(ctx context.Context, job func()) error {
	done := make(chan struct{})
	go func() {
		defer close(done)
		job()
	}()
	select {
	case <-done:
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

func (s *selection) offer(ctx context.Context, next *offered) error {
	err := within(ctx, func() {
		s.mu.Lock()
		s.next = next
		s.mu.Unlock()
		s.conn.SetText(s.window, "WM_NAME", "Snapfall clipboard")
		s.conn.CatchUp()
	})
	if err == nil && !s.conn.Alive() {
		return errors.New("the connection to the display is lost")
	}
	return err
}

func (s *selection) current() *offered {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.held
}

func (s *selection) release(old *offered) {
	s.mu.Lock()
	defer s.mu.Unlock()
	maps.DeleteFunc(s.transfers, func(_ destination, t *transfer) bool { return t.of == old })
	if s.held == old {
		s.held = nil
		// With our own time stamp, this does nothing if another program has copied since.
		xproto.SetSelectionOwner(s.conn.Conn, xproto.WindowNone, s.conn.Atom("CLIPBOARD"), s.since)
		s.conn.Sync()
	}
}

func (s *selection) close(ctx context.Context) {
	_ = within(ctx, func() { s.handOver(ctx) }) // or else the content goes with us
	s.conn.Close()
}

func (s *selection) ownerOf(name string) xproto.Window {
	reply, err := xproto.GetSelectionOwner(s.conn.Conn, s.conn.Atom(name)).Reply()
	if err != nil {
		return xproto.WindowNone
	}
	return reply.Owner
}

func (s *selection) handle(event xgb.Event) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch e := event.(type) {
	case xproto.PropertyNotifyEvent:
		if e.Window == s.window && s.next != nil {
			s.held = s.next
			s.next = nil
			s.since = e.Time
			xproto.SetSelectionOwner(s.conn.Conn, s.window, s.conn.Atom("CLIPBOARD"), e.Time)
			s.conn.Sync()
		} else if e.State == xproto.PropertyDelete {
			s.resume(destination{e.Window, e.Atom})
		}
	case xproto.SelectionClearEvent:
		s.lose()
	case xproto.SelectionNotifyEvent:
		if e.Time == s.since {
			s.answers++
		}
	case xproto.SelectionRequestEvent:
		s.answer(e)
	}
}

func (s *selection) lose() {
	owner := s.ownerOf("CLIPBOARD")
	lost := s.held
	if owner == s.window || lost == nil { // we may have taken it back since
		return
	}
	s.held = nil
	if s.isManagers(owner) {
		s.takenByManager(lost)
	}
}

func (s *selection) answer(e xproto.SelectionRequestEvent) {
	s.asked = time.Now()
	to := destination{e.Requestor, e.Property}
	if to.property == xproto.AtomNone { // as very old programs ask
		to.property = e.Target
	}
	convert := s.convert
	if e.Target == s.conn.Atom("MULTIPLE") {
		convert = s.convertEach
	}
	answer := xproto.SelectionNotifyEvent{
		Time: e.Time, Requestor: e.Requestor, Selection: e.Selection, Target: e.Target,
	}
	if s.held != nil && convert(e.Target, to) {
		answer.Property = to.property
	}
	xproto.SendEvent(s.conn.Conn, false, e.Requestor, 0, string(answer.Bytes()))
}

// targets lists the forms of what is held.
func (s *selection) targets() []uint32 {
	var list []uint32
	for _, name := range slices.Sorted(maps.Keys(s.held.forms())) {
		list = append(list, uint32(s.conn.Atom(name)))
	}
	return list
}

// convert starts handing over the content in one form, and reports whether it has that form.
func (s *selection) convert(target xproto.Atom, to destination) bool {
	targets := s.conn.Atom("TARGETS")
	timestamp := s.conn.Atom("TIMESTAMP")
	switch target {
	case targets:
		always := []uint32{uint32(targets), uint32(timestamp), uint32(s.conn.Atom("MULTIPLE"))}
		s.putNumbers(to, xproto.AtomAtom, append(always, s.targets()...)...)
		return true
	case timestamp:
		s.putNumbers(to, xproto.AtomInteger, uint32(s.since))
		return true
	}
	for name, form := range s.held.forms() {
		if s.conn.Atom(name) == target {
			s.held.pasted.Store(true)
			s.send(to, target, form())
			return true
		}
	}
	return false
}

// convertEach answers the target MULTIPLE, whose property lists pairs of a target and a property.
func (s *selection) convertEach(_ xproto.Atom, list destination) bool {
	const mostWords = 256
	asked := xproto.GetProperty(s.conn.Conn, false, list.window, list.property, xproto.AtomAny, 0, mostWords)
	reply, err := asked.Reply()
	if err != nil || reply.Format != 32 {
		return false
	}
	var pairs []uint32
	for rest := reply.Value; len(rest) >= 8; rest = rest[8:] {
		target := xgb.Get32(rest)
		property := xgb.Get32(rest[4:])
		if !s.convert(xproto.Atom(target), destination{list.window, xproto.Atom(property)}) {
			property = xproto.AtomNone
		}
		pairs = append(pairs, target, property)
	}
	s.putNumbers(list, reply.Type, pairs...)
	return true
}
