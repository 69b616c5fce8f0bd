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

// x11Selection is the CLIPBOARD selection of an X display.
type x11Selection struct {
	conn   *xconn.Conn
	window xproto.Window
	// takenByManager is called when the clipboard manager has replaced our content. It must not block.
	takenByManager func(lost *offered)

	mu sync.Mutex
	// next becomes held once there is a time stamp for it, which the server gives only in an event.
	next, held *offered
	// since is the server's time when we became the owner.
	since     xproto.Timestamp
	transfers map[destination]*transfer
	// lastRequest is when a program last asked for anything.
	lastRequest time.Time
	// answers counts the clipboard manager's replies to what we have asked about the latest offer.
	answers int
}

func openX11Selection(takenByManager func(*offered)) (*x11Selection, error) {
	s := &x11Selection{takenByManager: takenByManager, transfers: map[destination]*transfer{}}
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

// runUntilCancelled returns when job or ctx ends. xgb cannot be interrupted, so if the X server hangs, the job
// runs on until its connection is closed.
func runUntilCancelled(ctx context.Context, job func()) error {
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

func (s *x11Selection) offer(ctx context.Context, next *offered) error {
	err := runUntilCancelled(ctx, func() {
		s.mu.Lock()
		s.next = next
		s.mu.Unlock()
		s.conn.SetText(s.window, "WM_NAME", "Snapfall clipboard")
		s.conn.CatchUp()
	})
	if err == nil && !s.conn.Alive() {
		return errors.New("the connection to the X display is lost")
	}
	return err
}

func (s *x11Selection) current() *offered {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.held
}

func (s *x11Selection) release(old *offered) {
	s.mu.Lock()
	defer s.mu.Unlock()
	maps.DeleteFunc(s.transfers, func(_ destination, t *transfer) bool { return t.content == old })
	if s.held == old {
		s.held = nil
		// With our own time stamp, this does nothing if another program has copied since.
		xproto.SetSelectionOwner(s.conn.Conn, xproto.WindowNone, s.conn.Atom("CLIPBOARD"), s.since)
		s.conn.Sync()
	}
}

func (s *x11Selection) close(ctx context.Context) {
	_ = runUntilCancelled(ctx, func() { s.handOver(ctx) }) // on a timeout the content is lost
	s.conn.Close()
}

func (s *x11Selection) ownerOf(name string) xproto.Window {
	reply, err := xproto.GetSelectionOwner(s.conn.Conn, s.conn.Atom(name)).Reply()
	if err != nil {
		return xproto.WindowNone
	}
	return reply.Owner
}

func (s *x11Selection) handle(event xgb.Event) {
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
			s.sendNextChunk(destination{e.Window, e.Atom})
		}
	case xproto.SelectionClearEvent:
		s.handleOwnerChange()
	case xproto.SelectionNotifyEvent:
		if e.Time == s.since {
			s.answers++
		}
	case xproto.SelectionRequestEvent:
		s.answer(e)
	}
}

func (s *x11Selection) handleOwnerChange() {
	owner := s.ownerOf("CLIPBOARD")
	lost := s.held
	if owner == s.window || lost == nil { // we may have taken it back since
		return
	}
	s.held = nil
	if s.isManagerWindow(owner) {
		s.takenByManager(lost)
	}
}

func (s *x11Selection) answer(e xproto.SelectionRequestEvent) {
	s.lastRequest = time.Now()
	to := destination{e.Requestor, e.Property}
	if to.property == xproto.AtomNone { // very old programs name no property
		to.property = e.Target
	}
	convert := s.convert
	if e.Target == s.conn.Atom("MULTIPLE") {
		convert = s.convertEach
	}
	answer := xproto.SelectionNotifyEvent{
		Time:      e.Time,
		Requestor: e.Requestor,
		Selection: e.Selection,
		Target:    e.Target,
	}
	if s.held != nil && convert(e.Target, to) {
		answer.Property = to.property
	}
	xproto.SendEvent(s.conn.Conn, false, e.Requestor, 0, string(answer.Bytes()))
}

// targets lists the types that the content can be pasted as.
func (s *x11Selection) targets() []uint32 {
	var list []uint32
	for _, name := range slices.Sorted(maps.Keys(s.held.formats())) {
		list = append(list, uint32(s.conn.Atom(name)))
	}
	return list
}

// convert starts sending the content as one type, and reports whether it has that type.
func (s *x11Selection) convert(target xproto.Atom, to destination) bool {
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
	for name, encode := range s.held.formats() {
		if s.conn.Atom(name) == target {
			s.held.pasted.Store(true)
			s.send(to, target, encode())
			return true
		}
	}
	return false
}

// convertEach answers the target MULTIPLE, whose property lists pairs of a target and a property.
func (s *x11Selection) convertEach(_ xproto.Atom, list destination) bool {
	const maxWords = 256
	cookie := xproto.GetProperty(s.conn.Conn, false, list.window, list.property, xproto.AtomAny, 0, maxWords)
	reply, err := cookie.Reply()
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
