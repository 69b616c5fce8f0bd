// Package x11 owns capturing on an X server: displays through RandR, windows
// through EWMH and Composite, and pixels through shared memory on a connection that is kept.
package x11

import (
	"context"
	"errors"
	"fmt"
	"image"

	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/raster"
	"snapfall/internal/system/xconn"
)

// Screen is the X display named by DISPLAY. It connects on first use, and not
// again once the connection was lost: a new server of that name is another session's.
type Screen struct {
	// turn holds a token while nobody uses the fields below.
	turn    chan struct{}
	conn    *xconn.Conn
	segment *segment
	// spare is a picture of the desktop's size for the next grab to fill.
	spare *image.RGBA
	// warmed is the desktop for which the segment has been filled once.
	warmed image.Rectangle
	holds  int
	brief  bool
}

var _ capture.Screen = (*Screen)(nil)

// New returns a screen that has not connected yet.
func New() *Screen {
	s := &Screen{turn: make(chan struct{}, 1)}
	s.turn <- struct{}{}
	return s
}

// NewBrief returns a screen for a process that takes one picture and exits. It
// reads in bands through a small segment, since faulting in a large one would
// take longer than all the rest.
func NewBrief() *Screen {
	s := New()
	s.brief = true
	return s
}

// ask runs job with the connection to itself. xgb cannot be interrupted, so a
// server that does not answer is left behind on a goroutine that keeps the turn.
func ask[T any](ctx context.Context, s *Screen, job func() (T, error)) (T, error) {
	type answer struct {
		value T
		err   error
	}
	var a answer
	select {
	case <-s.turn:
	case <-ctx.Done():
		return a.value, context.Cause(ctx)
	}
	answered := make(chan answer, 1)
	go func() {
		defer func() { s.turn <- struct{}{} }()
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
	if s.conn != nil && s.conn.Alive() {
		return nil
	} else if s.conn != nil {
		return xconn.ErrLost
	}
	conn, err := xconn.Dial(nil)
	if err != nil {
		return err
	}
	if conn.IsXwayland() {
		conn.Close()
		return errors.New("this is a Wayland session, whose windows an X11 capture cannot see; set WAYLAND_DISPLAY as the session does")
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
	case <-s.turn:
		s.disconnect()
		s.turn <- struct{}{}
	default:
	}
}

// Displays lists the monitors as they are now.
func (s *Screen) Displays(ctx context.Context) (capture.Displays, error) {
	return ask(ctx, s, func() (capture.Displays, error) { return listDisplays(s.conn) })
}

// Pointer returns where the pointer is.
func (s *Screen) Pointer(ctx context.Context) (image.Point, error) {
	return ask(ctx, s, func() (image.Point, error) { return s.conn.Pointer() })
}

// Abilities says what the server offers.
func (s *Screen) Abilities(ctx context.Context) (capture.Abilities, error) {
	return ask(ctx, s, func() (capture.Abilities, error) {
		wm := readManager(s.conn)
		return capture.Abilities{
			Windows:    true,
			Covered:    canUncover(s.conn),
			Blended:    wm.composited,
			SeeThrough: wm.composited && wm.family == otherFamily, // picom and xfwm4 have such settings
		}, nil
	})
}

// Grab returns the pixels of an area.
func (s *Screen) Grab(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return ask(ctx, s, func() (capture.Frame, error) {
		frame, err := s.readRoot(area)
		if err != nil {
			return capture.Frame{}, fmt.Errorf("the X server did not give the pixels of %s: %w", capture.FormatGeometry(area), err)
		}
		return frame, nil
	})
}

// holdServer keeps all other programs waiting until release. Holds nest.
func (s *Screen) holdServer() (release func()) {
	s.holds++
	if s.holds == 1 {
		xproto.GrabServer(s.conn.Conn)
	}
	return func() {
		s.holds--
		if s.holds == 0 {
			xproto.UngrabServer(s.conn.Conn)
		}
	}
}

// Warm readies the memory for the next shot. Filling new memory costs many times
// more than a grab, nearly all of it in page faults.
func (s *Screen) Warm(ctx context.Context) error {
	displays, err := s.Displays(ctx)
	if err != nil {
		return err
	}
	desktop := displays.Bounds()
	_, err = ask(ctx, s, func() (_ struct{}, err error) {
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
