package native

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"sync"
	"time"

	"github.com/lxn/win"

	"snapfall/capture"
	"snapfall/capture/internal/live"
	"snapfall/internal/sleep"
	"snapfall/internal/system/win32"
)

// minPollInterval keeps a caller that sets no rate from reading the screen more often than it is drawn.
const minPollInterval = 15 * time.Millisecond

// screenSource follows an area by reading all of it for each frame, since GDI does not tell what has changed.
type screenSource struct {
	area     image.Rectangle
	pointer  bool
	displays capture.Displays
	hdr      bool
	lastRead time.Time

	// mu is held by each job, which may outlast its caller's context.
	// The fields below are used only in a job, or right after one has returned.
	mu     sync.Mutex
	closed bool
	// shown is the part of the area that a monitor shows, and latest holds its pixels.
	shown  capture.Region
	latest image.RGBA
	bitmap bitmap
	cursor *image.RGBA
	windowWatch
}

// Stream follows an area. It reads the screen once for each frame that is asked for, and compares.
func (d Desktop) Stream(ctx context.Context, area image.Rectangle, pointer bool) (capture.Stream, error) {
	displays, err := d.Displays(ctx)
	if err != nil {
		return nil, err
	}
	if err := live.CheckArea(area, displays); err != nil {
		return nil, err
	}
	s := &screenSource{area: area, pointer: pointer, displays: displays, shown: live.Shown(area, displays)}
	s.hdr = len(win32.HDRWhites()) > 0
	return &live.Stream{Source: s, Area: area}, nil
}

func (s *screenSource) do(ctx context.Context, job func() error) error {
	_, err := win32.OnThread(ctx, func() (none struct{}, _ error) {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.closed {
			return none, errors.New("the stream is closed")
		}
		if ctx.Err() != nil {
			return none, context.Cause(ctx)
		}
		return none, job()
	})
	return err
}

// Wait returns as soon as the screen may have been drawn again.
func (s *screenSource) Wait(ctx context.Context, _ <-chan time.Time) error {
	return sleep.For(ctx, time.Until(s.lastRead.Add(minPollInterval)))
}

// Read reads the screen, and copies what differs.
func (s *screenSource) Read(ctx context.Context, dst *image.RGBA) (capture.Region, error) {
	s.lastRead = time.Now()
	displays, err := Desktop{}.Displays(ctx)
	if err != nil || !live.SameMonitors(displays, s.displays) {
		return nil, live.ErrMonitorsChanged
	}
	if err := s.do(ctx, s.poll); err != nil {
		return nil, err
	}
	changed := live.Differences(&s.latest, dst, s.shown)
	for _, r := range changed {
		draw.Draw(dst, r, &s.latest, r.Min, draw.Src)
	}
	return changed, nil
}

func (s *screenSource) poll() error {
	if s.pointer {
		var err error
		s.cursor, err = cursor()
		if err != nil {
			return err
		}
	}
	if len(s.shown) == 0 {
		return nil
	}
	if s.bitmap.handle == 0 {
		var err error
		s.bitmap, err = newBitmap(s.area)
		if err != nil {
			return err
		}
		live.Reshape(&s.latest, s.area)
	}
	// The secure desktop gives no pixels. The last ones stay, since a recording pauses then, and does not end.
	if !s.copyScreen() && !showsSecureDesktop() {
		return fmt.Errorf("cannot read %s of the screen; restore the window of the remote session",
			capture.FormatGeometry(s.area))
	}
	s.bitmap.decode(&s.latest, false)
	if s.hdr {
		repaintHDR(&s.latest)
	}
	return nil
}

func (s *screenSource) copyScreen() (copied bool) {
	screen := win.GetDC(0)
	defer win.ReleaseDC(0, screen)
	size := s.area.Size()
	s.bitmap.paint(func(dc win.HDC) {
		copied = win.BitBlt(dc, 0, 0, int32(size.X), int32(size.Y),
			screen, int32(s.area.Min.X), int32(s.area.Min.Y), win.SRCCOPY)
	})
	return copied
}

// Cursor returns the pointer as it was at the last Read.
func (s *screenSource) Cursor() *image.RGBA { return s.cursor }

// Close waits only briefly for a job that is stuck on another program's window, and leaves the rest to follow it.
func (s *screenSource) Close() {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	_, _ = win32.OnThread(ctx, func() (none struct{}, _ error) {
		s.mu.Lock()
		defer s.mu.Unlock()
		if !s.closed {
			s.closed = true
			s.bitmap.free()
			s.includeOverlays()
		}
		return none, nil
	})
}
