package x11

import (
	"context"
	"fmt"
	"image"
	"slices"
	"sync"
	"time"

	"github.com/jezek/xgb/composite"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
)

const (
	repaintLimit = 2 * time.Second
	// A program that has begun to paint counts as done after a pause, or at the latest after busyLimit.
	quietTime = 60 * time.Millisecond
	busyLimit = 400 * time.Millisecond
)

// GrabWindows returns the own pixels of windows. Under a compositor each has
// storage of its own. Otherwise the covered parts exist nowhere: the window is
// given storage for a moment, and its program is asked to paint them.
func (s *Screen) GrabWindows(ctx context.Context, parts []capture.Part) ([]*image.RGBA, error) {
	if len(parts) == 0 {
		return nil, nil
	}
	return ask(ctx, s, func() ([]*image.RGBA, error) {
		release, err := s.takeTurn(ctx)
		if err != nil {
			return nil, err
		}
		defer release()
		sources := make([]*source, len(parts))
		defer func() {
			for _, src := range sources {
				src.close(s.conn)
			}
		}()
		if err := s.prepare(parts, sources); err != nil {
			return nil, err
		}
		deadline := time.Now().Add(repaintLimit)
		var waiting sync.WaitGroup
		for _, src := range sources {
			waiting.Go(func() { src.await(deadline) })
		}
		waiting.Wait()

		pictures := make([]*image.RGBA, len(parts))
		for i, src := range sources {
			pictures[i], err = s.finish(src)
			if err != nil {
				return nil, err
			}
		}
		return pictures, nil
	})
}

// takeTurn keeps Snapfall's processes from uncovering windows at the same time.
// One would take the storage that another has just given for finished.
func (s *Screen) takeTurn(ctx context.Context) (release func(), err error) {
	const turn = "_SNAPFALL_UNCOVERING_S"
	for ; ctx.Err() == nil; time.Sleep(10 * time.Millisecond) {
		unhold := s.holdServer()
		free := s.conn.SelectionOwner(turn) == 0
		if free {
			s.conn.SetSelectionOwner(turn, s.conn.OwnWindow())
		}
		unhold()
		if free {
			return func() { s.conn.SetSelectionOwner(turn, 0) }, nil
		}
	}
	return nil, context.Cause(ctx)
}

// source is where one window's pixels come from.
type source struct {
	capture.Part
	top topLevel
	// picture is set if the part could be read from the screen.
	picture *image.RGBA
	// repaints is set if we gave the window its storage.
	repaints *xconn.Repaints
	// paints is set if its program paints more than the background that the server does.
	paints bool
}

// prepare runs with the server to itself, so that nothing can come to cover a window between looking and reading.
func (s *Screen) prepare(parts []capture.Part, sources []*source) error {
	defer s.holdServer()()
	stack, err := readStack(s.conn)
	if err != nil {
		return err
	}
	screen, err := s.conn.Bounds()
	if err != nil {
		return err
	}
	for i, part := range parts {
		at := slices.IndexFunc(stack, func(t topLevel) bool { return t.id == xproto.Window(part.Window.Outer) })
		if at < 0 || !stack[at].viewable || stack[at].extent.Size() != part.Window.Extent.Size() {
			return capture.ErrChanged
		}
		src := &source{Part: part, top: stack[at]}
		sources[i] = src
		if hasStorage(s.conn, src.top.id) {
			continue
		}
		hidden := unseen(stack, src.top.id, part.Region, screen)
		switch {
		case src.top.extent != part.Window.Extent:
			return capture.ErrChanged
		case len(hidden) == 0:
			frame, err := s.readRoot(part.Region.Bounds())
			if err != nil {
				return err
			}
			src.picture = frame.Premultiplied()
		case !canUncover(s.conn):
			return fmt.Errorf("%s is covered or off the screen, and this X server lacks the Composite extension to read it there", part.Window.Name())
		default:
			client := xproto.Window(part.Window.ID)
			src.paints = len(hidden.Within(part.Window.Content)) > 0 && !hasStorage(s.conn, client) && paintsItself(s.conn, client)
			src.repaints = giveStorage(s.conn, src.top, unseen(stack, src.top.id, src.top.shape, screen))
			src.repaints.Forgive(capture.Region{src.top.extent}.Without(hidden...)...)
		}
	}
	return nil
}

func (src *source) await(deadline time.Time) {
	if src.repaints == nil {
		return
	}
	if src.paints {
		src.repaints.Next(deadline)
	}
	if src.repaints.Await(deadline) {
		src.repaints.AwaitQuiet(quietTime, busyLimit)
	}
}

func (s *Screen) finish(src *source) (*image.RGBA, error) {
	if src.picture != nil {
		return src.picture, nil
	}
	if outermost(s.conn, xproto.Window(src.Window.ID)) != src.top.id { // a frame outlives its window for a moment
		return nil, capture.ErrChanged
	}
	pixmap := storageOf(s.conn, src.top.id)
	if pixmap == 0 {
		return nil, capture.ErrChanged
	}
	defer s.conn.FreePixmap(pixmap)
	if src.repaints != nil && len(src.repaints.Forgive()) > 0 {
		return nil, fmt.Errorf("%s did not paint its covered part within %v; it may be frozen, so uncover it or leave it out", src.Window.Name(), repaintLimit)
	}
	if s.brief {
		defer s.holdServer()() // its program may not draw between the bands
	}
	corner := src.Window.Extent.Min
	area := src.Region.Bounds()
	rounded := slices.DeleteFunc(slices.Clone(src.Window.Corners), func(r image.Rectangle) bool {
		return !r.Overlaps(area)
	})
	area = area.Union(rounded.Bounds())
	picture, err := s.readStorage(pixmap, src.top, area.Sub(corner), src.top.depth == 32)
	if err != nil {
		return nil, err
	}
	picture.Rect = picture.Rect.Add(corner)
	for _, box := range rounded {
		s.clearCorner(picture, box, src.Window)
	}
	return picture, nil
}

func (src *source) close(conn *xconn.Conn) {
	if src != nil && src.repaints != nil {
		src.repaints.Close()
		composite.UnredirectWindow(conn.Conn, src.top.id, composite.RedirectAutomatic)
	}
}
