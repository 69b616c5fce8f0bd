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
	// repaintTimeout is how long a program may take to paint the covered parts of its window.
	repaintTimeout = 2 * time.Second
	// A program that has begun to paint is done after repaintPause of silence, or after maxRepaintWait.
	repaintPause   = 60 * time.Millisecond
	maxRepaintWait = 400 * time.Millisecond
)

// GrabWindows returns the own pixels of windows. Under a compositor each has
// storage of its own. Otherwise the covered parts exist nowhere: the window is
// given storage for a moment, and its program is asked to paint them.
func (s *Screen) GrabWindows(ctx context.Context, parts []capture.Part) ([]*image.RGBA, error) {
	if len(parts) == 0 {
		return nil, nil
	}
	return withConn(ctx, s, func() ([]*image.RGBA, error) {
		release, err := s.lockRedirection(ctx)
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
		if err := s.prepareSources(parts, sources); err != nil {
			return nil, err
		}
		deadline := time.Now().Add(repaintTimeout)
		var wg sync.WaitGroup
		for _, src := range sources {
			wg.Go(func() { src.awaitRepaint(deadline) })
		}
		wg.Wait()

		pictures := make([]*image.RGBA, len(parts))
		for i, src := range sources {
			pictures[i], err = s.readSource(src)
			if err != nil {
				return nil, err
			}
		}
		return pictures, nil
	})
}

// lockRedirection keeps Snapfall's processes from redirecting windows at the same time.
// Otherwise one could read storage that another has just created, before it is painted.
func (s *Screen) lockRedirection(ctx context.Context) (release func(), err error) {
	const (
		selection    = "_SNAPFALL_UNCOVERING_S"
		pollInterval = 10 * time.Millisecond
	)
	for ctx.Err() == nil {
		ungrab := s.grabServer()
		free := s.conn.SelectionOwner(selection) == 0
		if free {
			s.conn.SetSelectionOwner(selection, s.conn.OwnWindow())
		}
		ungrab()
		if free {
			return func() { s.conn.SetSelectionOwner(selection, 0) }, nil
		}
		time.Sleep(pollInterval)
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
	// paints is set if its program paints the covered part itself, on top of the background that the server paints.
	paints bool
}

// prepareSources fills in sources, which the caller must close even after an error.
// It grabs the server, so that no window can be covered between the check and the read.
func (s *Screen) prepareSources(parts []capture.Part, sources []*source) error {
	defer s.grabServer()()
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
		hidden := coveredOrOffScreen(stack, src.top.id, part.Region, screen)
		switch {
		case src.top.extent != part.Window.Extent:
			return capture.ErrChanged
		case len(hidden) == 0:
			frame, err := s.readRoot(part.Region.Bounds())
			if err != nil {
				return err
			}
			src.picture = frame.Premultiplied()
		case !canRedirect(s.conn):
			return fmt.Errorf("%s is covered or off the screen, "+
				"and this X server lacks the Composite extension to read it there", part.Window.Name())
		default:
			src.redirect(s.conn, stack, screen)
		}
	}
	return nil
}

// redirect gives the window storage, and watches for the painting of what is hidden of the part.
// The server must be grabbed.
func (src *source) redirect(conn *xconn.Conn, stack []topLevel, screen image.Rectangle) {
	client := xproto.Window(src.Window.ID)
	hidden := coveredOrOffScreen(stack, src.top.id, src.Region, screen)
	contentIsHidden := len(hidden.Within(src.Window.Content)) > 0
	src.paints = contentIsHidden && !hasStorage(conn, client) && paintsItself(conn, client)
	allHidden := coveredOrOffScreen(stack, src.top.id, src.top.shape, screen)
	src.repaints = redirectWindow(conn, src.top, allHidden)
	src.repaints.Exclude(capture.Region{src.top.extent}.Without(hidden...)...)
}

func (src *source) awaitRepaint(deadline time.Time) {
	if src.repaints == nil {
		return
	}
	if src.paints {
		src.repaints.Next(deadline)
	}
	if src.repaints.Await(deadline) {
		src.repaints.AwaitQuiet(repaintPause, maxRepaintWait)
	}
}

func (s *Screen) readSource(src *source) (*image.RGBA, error) {
	if src.picture != nil {
		return src.picture, nil
	}
	// A frame outlives its window for a moment.
	if topLevelOf(s.conn, xproto.Window(src.Window.ID)) != src.top.id {
		return nil, capture.ErrChanged
	}
	pixmap := storageOf(s.conn, src.top.id)
	if pixmap == 0 {
		return nil, capture.ErrChanged
	}
	defer s.conn.FreePixmap(pixmap)
	if src.repaints != nil && len(src.repaints.Remaining()) > 0 {
		return nil, fmt.Errorf("%s did not paint its covered part within %v; "+
			"it may be frozen, so uncover it or leave it out", src.Window.Name(), repaintTimeout)
	}
	if s.oneshot {
		defer s.grabServer()() // so that its program cannot draw between the bands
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
