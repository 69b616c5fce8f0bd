// Package x11 takes screenshots on an X server: displays through RandR, windows
// through EWMH and Composite, and pixels through shared memory on a connection that is kept.
package x11

import (
	"context"
	"errors"
	"fmt"
	"image"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/raster"
	"snapfall/internal/system/xconn"
)

// Screen is the capture back end for the X display named by DISPLAY. It connects on first use. It does not reconnect
// after losing the connection, because a new server of that name belongs to another session.
type Screen struct {
	// idle is a lock that can be waited for with a context. It holds a token while nobody uses the fields below.
	idle    chan struct{}
	conn    *xconn.Conn
	segment *xconn.Segment
	// spare is a picture of the desktop's size for the next grab to fill.
	spare *image.RGBA
	// warmed is the desktop area for which the segment has been filled once.
	warmed image.Rectangle
	// serverGrabs counts the nested calls of grabServer.
	serverGrabs int
	// oneshot is set by NewBrief.
	oneshot bool
	// handler gets the connection's events. It may be nil.
	handler eventHandler
}

type eventHandler interface{ handleEvent(xgb.Event) }

var _ capture.Screen = (*Screen)(nil)

// New returns a screen that has not connected yet.
func New() *Screen {
	s := &Screen{idle: make(chan struct{}, 1)}
	s.idle <- struct{}{}
	return s
}

// NewBrief returns a screen for a process that takes one picture and exits. It
// reads in bands through a small segment, since faulting in a large one would
// take longer than all the rest.
func NewBrief() *Screen {
	s := New()
	s.oneshot = true
	return s
}

// newListening returns a screen for a stream or a wheel, which needs the events of a connection of its own.
func newListening(handler eventHandler) *Screen {
	s := New()
	s.handler = handler
	return s
}

// closeAfter runs last and ends the connection, once the call that may be stuck on it has returned.
// It waits for that only briefly, since the server may never answer.
func (s *Screen) closeAfter(last func()) {
	const timeout = 2 * time.Second
	closed := make(chan struct{})
	go func() {
		defer close(closed)
		<-s.idle
		defer func() { s.idle <- struct{}{} }()
		if s.conn == nil {
			return
		}
		last()
		s.dropSegment()
		s.conn.Close()
		<-s.conn.Lost()
	}()
	select {
	case <-closed:
	case <-time.After(timeout):
	}
}

// withConn runs job with exclusive use of the connection. xgb cannot be interrupted, so if ctx ends first,
// the job is left running on its goroutine, and keeps the lock until the server answers.
func withConn[T any](ctx context.Context, s *Screen, job func() (T, error)) (T, error) {
	type answer struct {
		value T
		err   error
	}
	var a answer
	select {
	case <-s.idle:
	case <-ctx.Done():
		return a.value, context.Cause(ctx)
	}
	answered := make(chan answer, 1)
	go func() {
		defer func() { s.idle <- struct{}{} }()
		var a answer
		a.err = s.connect()
		if a.err == nil {
			a.value, a.err = job()
		}
		answered <- a
	}()
	select {
	case a = <-answered:
		return a.value, a.err
	case <-ctx.Done():
		return a.value, context.Cause(ctx)
	}
}

func (s *Screen) connect() error {
	if s.conn != nil {
		if !s.conn.Alive() {
			return xconn.ErrLost
		}
		return nil
	}
	var handle func(xgb.Event)
	if s.handler != nil {
		handle = s.handler.handleEvent
	}
	conn, err := xconn.Dial(handle)
	if err != nil {
		return err
	}
	if conn.IsXwayland() {
		conn.Close()
		return errors.New("this is a Wayland session, whose windows an X11 capture cannot see; " +
			"set WAYLAND_DISPLAY as the session does")
	}
	s.conn = conn
	return nil
}

func (s *Screen) disconnect() {
	s.dropSegment()
	if s.conn != nil {
		s.conn.Close()
		s.conn = nil
	}
}

// Close ends the connection, unless a call is stuck on it.
func (s *Screen) Close() {
	select {
	case <-s.idle:
		s.disconnect()
		s.idle <- struct{}{}
	default:
	}
}

// Displays lists the monitors as they are now.
func (s *Screen) Displays(ctx context.Context) (capture.Displays, error) {
	return withConn(ctx, s, func() (capture.Displays, error) { return listDisplays(s.conn) })
}

// Pointer returns where the pointer is.
func (s *Screen) Pointer(ctx context.Context) (image.Point, error) {
	return withConn(ctx, s, func() (image.Point, error) { return s.conn.Pointer() })
}

// Abilities says what the server offers.
func (s *Screen) Abilities(ctx context.Context) (capture.Abilities, error) {
	return withConn(ctx, s, func() (capture.Abilities, error) { return abilitiesOf(s.conn), nil })
}

func abilitiesOf(conn *xconn.Conn) capture.Abilities {
	wm := readWindowManager(conn)
	return capture.Abilities{
		Windows:    true,
		Covered:    canRedirect(conn),
		Blended:    wm.composited,
		SeeThrough: wm.composited && wm.family == otherFamily, // picom and xfwm4 have such settings
	}
}

// Grab returns the pixels of an area.
func (s *Screen) Grab(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return withConn(ctx, s, func() (capture.Frame, error) {
		frame, err := s.readRoot(area)
		if err != nil {
			geometry := capture.FormatGeometry(area)
			return capture.Frame{}, fmt.Errorf("the X server did not give the pixels of %s: %w", geometry, err)
		}
		return frame, nil
	})
}

// grabServer makes the server ignore all other programs until release. Calls may nest.
func (s *Screen) grabServer() (release func()) {
	s.serverGrabs++
	if s.serverGrabs == 1 {
		xproto.GrabServer(s.conn.Conn)
	}
	return func() {
		s.serverGrabs--
		if s.serverGrabs == 0 {
			xproto.UngrabServer(s.conn.Conn)
		}
	}
}

// Warm prepares the memory for the next shot. Filling new memory costs many times
// more than a grab, nearly all of it in page faults.
func (s *Screen) Warm(ctx context.Context) error {
	displays, err := s.Displays(ctx)
	if err != nil {
		return err
	}
	desktop := displays.Bounds()
	_, err = withConn(ctx, s, func() (_ struct{}, err error) {
		if s.warmed != desktop {
			s.warmed = desktop
			_, err = s.readRoot(desktop)
		}
		if s.spare == nil || s.spare.Rect != desktop {
			s.spare = raster.NewPicture(desktop)
		}
		return struct{}{}, err
	})
	return err
}
