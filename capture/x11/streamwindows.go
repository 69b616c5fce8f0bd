package x11

import (
	"context"
	"errors"
	"image"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/jezek/xgb/composite"
	"github.com/jezek/xgb/damage"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/internal/live"
	"snapfall/internal/system/xconn"
)

var errNoComposite = errors.New("this X server lacks the Composite extension, which is needed to read covered windows")

// windowCopies holds a stream's copies of parts of windows, and knows which windows it has given storage.
type windowCopies struct {
	// redirected holds the outer IDs of the listed windows that have storage until the stream ends.
	redirected map[capture.WindowID]bool
	// begun is set once the first frame's windows have been redirected.
	begun bool

	// mu guards copies, and in each copy the fields watched and painted, against the event handler.
	mu     sync.Mutex
	copies map[capture.WindowID]*windowCopy
}

// windowCopy is a part of a window's storage, in the coordinates of that storage.
type windowCopy struct {
	top     topLevel
	log     damageLog
	picture image.RGBA
	// unread is where picture is out of date, and unreported where it has changed without the caller's knowledge.
	unread, unreported capture.Region
	// watched is the picture's bounds as damage is counted, inside the window's border.
	watched image.Rectangle
	painted bool
}

// noteDamage reports whether an event tells of a change in a copy.
func (c *windowCopies) noteDamage(e damage.NotifyEvent) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	w := c.copies[capture.WindowID(e.Drawable)]
	if w == nil || w.log.id != e.Damage {
		return false
	}
	w.painted = w.painted || xconn.Rect(e.Area.X, e.Area.Y, e.Area.Width, e.Area.Height).Overlaps(w.watched)
	return w.painted
}

func (c *windowCopies) anyPainted() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, w := range c.copies {
		if w.painted {
			return true
		}
	}
	return false
}

// drop ends the copies that are no longer wanted.
func (c *windowCopies) drop(conn *xconn.Conn, unwanted func(capture.WindowID) bool) {
	for id, w := range c.copies {
		if unwanted(id) {
			w.log.close(conn)
			c.mu.Lock()
			delete(c.copies, id)
			c.mu.Unlock()
		}
	}
}

// forget drops what is known of the windows that are hidden or have new storage.
func (c *windowCopies) forget(conn *xconn.Conn, survey live.Survey) {
	c.drop(conn, func(id capture.WindowID) bool {
		w, listed := survey.Windows.ByID(id)
		return !listed || !live.IsDrawn(w) || survey.Moves[id].Unpainted
	})
	maps.DeleteFunc(c.redirected, func(id capture.WindowID, _ bool) bool {
		if _, listed := survey.Windows.ByID(id); listed {
			return false
		}
		composite.UnredirectWindow(conn.Conn, xproto.Window(id), composite.RedirectAutomatic)
		return true
	})
}

// ReadWindows reads what has changed in parts of the windows' storage.
func (s *screenSource) ReadWindows(
	ctx context.Context, parts []capture.Part, kept capture.Windows,
) (pictures []*image.RGBA, changed capture.Region, _ error) {
	if err := s.do(ctx, func() error { return s.updateCopies(parts, kept) }); err != nil {
		return nil, nil, err
	}
	for _, part := range parts {
		w := s.windows.copies[part.Window.Outer]
		corner := part.Window.Extent.Min
		picture := w.picture
		picture.Rect = picture.Rect.Add(corner)
		pictures = append(pictures, &picture)
		changed = append(changed, live.Shift(w.unreported, corner)...)
		w.unreported = nil
	}
	return pictures, live.Merge(changed), nil
}

func (s *screenSource) updateCopies(parts []capture.Part, kept capture.Windows) error {
	s.windows.drop(s.conn, func(id capture.WindowID) bool {
		return !slices.ContainsFunc(parts, func(part capture.Part) bool { return part.Window.Outer == id })
	})
	wanted := slices.Clone(parts)
	for _, w := range kept {
		wanted = append(wanted, capture.Part{Window: w})
	}
	if len(wanted) == 0 {
		s.windows.begun = true
		return nil
	}
	if !s.survey.Covered {
		return errNoComposite
	}
	if err := s.giveStorage(wanted); err != nil {
		return err
	}
	for _, part := range parts {
		if err := s.updateCopy(part); err != nil {
			return err
		}
	}
	// Storage that is newer than the caller's survey may hold anything.
	s.conn.CatchUp()
	for _, part := range parts {
		if s.events.lostPixels(part.Window) || s.shown == nil && s.isEmptyFrame(part.Window) {
			return capture.ErrChanged
		}
	}
	return nil
}

// isEmptyFrame reports whether only a window's frame shows, as it does for a moment when it is minimised or closed.
func (s *screenSource) isEmptyFrame(w capture.Window) bool {
	return w.ID != w.Outer && w.Visible() && !w.Content.Empty() && !isViewable(s.conn, xproto.Window(w.ID))
}

// giveStorage redirects the windows that this stream has not redirected yet, and lets them paint the wanted parts.
func (s *screenSource) giveStorage(wanted []capture.Part) error {
	wanted = slices.DeleteFunc(wanted, func(part capture.Part) bool { return s.windows.redirected[part.Window.Outer] })
	begun := s.windows.begun
	s.windows.begun = true
	if len(wanted) == 0 {
		return nil
	}
	sources, err := s.redirectAll(wanted)
	var wg sync.WaitGroup
	for _, src := range sources {
		wg.Go(func() {
			defer src.repaints.Close()
			if begun {
				// Later frames must not stall for long.
				src.repaints.Await(time.Now().Add(repaintPause))
			} else if len(src.repaints.Remaining()) > 0 || src.paints {
				src.awaitRepaint(time.Now().Add(maxRepaintWait))
			}
		})
	}
	wg.Wait()
	return err
}

// redirectAll returns a source for each window that had no storage.
func (s *screenSource) redirectAll(wanted []capture.Part) (sources []*source, _ error) {
	defer s.screen.grabServer()()
	stack, err := readStack(s.conn)
	if err != nil {
		return nil, err
	}
	screen, err := s.conn.Bounds()
	if err != nil {
		return nil, err
	}
	for _, part := range wanted {
		at := slices.IndexFunc(stack, func(t topLevel) bool { return t.id == xproto.Window(part.Window.Outer) })
		if at < 0 || !stack[at].viewable || s.windows.redirected[part.Window.Outer] {
			continue
		}
		s.windows.redirected[part.Window.Outer] = true
		s.stored.checkLater(stack[at].id)
		src := &source{Part: part, top: stack[at]}
		if hasStorage(s.conn, src.top.id) {
			// Whoever gave it storage may take it away.
			composite.RedirectWindow(s.conn.Conn, src.top.id, composite.RedirectAutomatic)
			continue
		}
		src.redirect(s.conn, stack, screen)
		sources = append(sources, src)
	}
	return sources, nil
}

func (s *screenSource) updateCopy(part capture.Part) error {
	w, err := s.copyOf(part)
	if err != nil {
		return err
	}
	s.windows.mu.Lock()
	painted := w.painted
	w.painted = false
	s.windows.mu.Unlock()
	if painted {
		region, err := w.log.take(s.conn)
		if err != nil {
			return capture.ErrChanged
		}
		region = live.Shift(region, w.top.inner.Min.Sub(w.top.extent.Min)).Within(w.picture.Rect)
		w.unread = live.Merge(append(region, w.unread...))
	}
	if len(w.unread) == 0 {
		return nil
	}
	format, err := formatOf(s.conn, w.top.visual)
	if err != nil {
		return err
	}
	format.Alpha = part.Window.Alpha && s.survey.Blended
	pixmap := storageOf(s.conn, w.top.id)
	defer s.conn.FreePixmap(pixmap)
	pieces, err := s.screen.fetchRegion(xproto.Drawable(pixmap), w.unread, format)
	if err != nil {
		return capture.ErrChanged
	}
	decodeRegion(&w.picture, w.unread, pieces, format)
	w.unreported = live.Merge(append(w.unread, w.unreported...))
	w.unread = nil
	return nil
}

// copyOf returns the copy of a part's window, with room for the part.
func (s *screenSource) copyOf(part capture.Part) (*windowCopy, error) {
	id := part.Window.Outer
	w := s.windows.copies[id]
	if w == nil {
		top, open := readTopLevel(s.conn, xproto.Window(id))
		if !open {
			return nil, capture.ErrChanged
		}
		w = &windowCopy{top: top, log: newDamageLog(s.conn, top.id), painted: true}
	}
	s.windows.mu.Lock()
	defer s.windows.mu.Unlock()
	s.windows.copies[id] = w
	if area := part.Region.Bounds().Sub(part.Window.Extent.Min); area != w.picture.Rect {
		live.Reshape(&w.picture, area)
		w.unread = capture.Region{area}
		w.watched = area.Sub(w.top.inner.Min.Sub(w.top.extent.Min))
		w.painted = true
	}
	return w, nil
}
