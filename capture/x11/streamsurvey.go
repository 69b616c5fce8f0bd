package x11

import (
	"context"
	"image"
	"slices"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/internal/live"
)

// Watch starts following the windows. X has no way to keep an overlay out of the screen's pixels.
func (s *screenSource) Watch(ctx context.Context, withScreen bool, _ image.Rectangle) error {
	return s.do(ctx, func() error {
		if !withScreen {
			s.shown = nil
			s.unread = nil
			s.rootDamage.Store(0)
		}
		s.survey.Gap = true
		s.survey.Moves = live.Moves{}
		return s.events.start(s.conn)
	})
}

// Survey lists the windows again only if an event has told of a change.
func (s *screenSource) Survey(ctx context.Context) (live.Survey, error) {
	if err := s.do(ctx, s.updateSurvey); err != nil {
		return live.Survey{}, err
	}
	survey := s.survey
	s.survey.Changed = false
	s.survey.Gap = false
	s.survey.Moves = live.Moves{}
	return survey, nil
}

func (s *screenSource) updateSurvey() error {
	s.conn.CatchUp()
	if !s.events.hasChanged() {
		return nil
	}
	moves, shown, frames := s.events.take()
	windows, err := listWindows(s.conn)
	if err != nil {
		return err
	}
	// Nothing tells whose a new frame was once it is empty, so it counts as closed. It may instead be a program's
	// window that has embedded another, so the windows are listed again for the next picture.
	isEmptyFrame := func(w capture.Window) bool { return frames[xproto.Window(w.Outer)] && w.ID == w.Outer }
	if slices.ContainsFunc(windows, isEmptyFrame) {
		windows = slices.DeleteFunc(windows, isEmptyFrame)
		s.events.markChanged()
	}
	before := s.survey.Windows
	for id, move := range moves {
		isDrawn := func(w capture.Window) bool { return w.Outer == id && live.IsDrawn(w) }
		_, listed := windows.ByID(id)
		wasShown := shown[xproto.Window(id)] && (listed || !s.isNeverListed(xproto.Window(id)))
		if wasShown || slices.ContainsFunc(before, isDrawn) || slices.ContainsFunc(windows, isDrawn) {
			s.survey.Moves.Add(id, move)
			s.markUnread(capture.Region{move.Path}) // what it has left must be read, even if DAMAGE misses it
		}
	}
	for _, w := range windows {
		if old, _ := before.ByID(w.Outer); old.ID != w.ID || s.survey.Moves[w.Outer].Unpainted && !old.Visible() {
			listenTo(s.conn, w)
			s.events.markChanged() // it may have changed before we listened
		}
	}
	abilities := abilitiesOf(s.conn)
	s.survey.Windows = windows
	s.survey.Changed = true
	s.survey.Blended = abilities.Blended
	s.survey.SeeThrough = abilities.SeeThrough
	s.survey.Covered = abilities.Covered && reportsDamage(s.conn)
	s.windows.forget(s.conn, s.survey)
	return nil
}

// isNeverListed reports whether a window that is in no list is left out on purpose, as our overlays are.
// Otherwise it has closed before it could be listed, though its frame may still show.
func (s *screenSource) isNeverListed(id xproto.Window) bool {
	top, isDrawable := readTopLevel(s.conn, id)
	if !isDrawable {
		return exists(s.conn, id) // then it only takes input
	}
	return top.viewable && (s.conn.HasOwnClass(id) || !top.extent.Overlaps(s.displays.Bounds()))
}

// Wallpaper reads the background again after a second, since no event tells of every change of it.
func (s *screenSource) Wallpaper(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	if s.wallpaper.NRGBA != nil && area.In(s.wallpaper.Rect) && time.Since(s.wallpaperRead) < time.Second {
		return s.wallpaper, nil
	}
	if s.wallpaper.NRGBA != nil && !area.In(s.wallpaper.Rect) {
		area = s.shown.Bounds() // it grows with every frame while a protected window moves
	}
	wallpaper, err := s.screen.Wallpaper(ctx, area)
	if err == nil {
		s.wallpaper = wallpaper
		s.wallpaperRead = time.Now()
	}
	return wallpaper, err
}
