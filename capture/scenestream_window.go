package capture

import (
	"context"
	"errors"
	"image"
	"image/draw"
)

// checkWindow refuses a window of which there could be no screenshot either.
func (s *sceneStream) checkWindow(ctx context.Context, view sceneView) error {
	w, err := capturable(view.Windows, s.req.Window, View{Protected: s.req.Protected})
	if err != nil {
		return err
	}
	shot := s.windowCapture(view, w)
	s.hasCursor = s.req.Pointer && shot.hasCursor(ctx)
	_, err = retry(func() (Frame, error) { return shot.take(ctx, isFramedInStreams(w)) })
	switch {
	case errors.Is(err, ErrScreenOnly):
		s.screenOnlyEpoch = view.epoch
		return shot.checkInPlainView(ctx, view.Windows, isFramedInStreams(w))
	case errors.Is(err, ErrChanged):
		return nil
	default:
		return err
	}
}

func (s *sceneStream) windowCapture(view sceneView, w Window) windowCapture {
	return windowCapture{
		screen:    s.screen,
		abilities: Abilities{Blended: true},
		view:      View{Pointer: s.hasCursor, Protected: s.req.Protected},
		all:       view.Windows,
		window:    w,
		popups:    unprotectedPopups(view.Windows, w, s.req.Protected),
	}
}

// prefersOwnPixels reports whether the window's own pixels are worth asking for. The screen is better only where it
// alone has the pointer, and shows the window plainly.
func (s *sceneStream) prefersOwnPixels(view sceneView) bool {
	if s.req.Window == 0 || view.err != nil || s.screenOnlyEpoch == view.epoch {
		return false
	}
	wantsScreen := s.req.Pointer && !s.hasCursor
	return !wantsScreen || !view.isSettled() || !view.inPlainView
}

// paintWindow paints the window's own pixels over black. While it has none, the last picture stays.
func (s *sceneStream) paintWindow(ctx context.Context) error {
	view := s.watcher.look(ctx)
	if view.err != nil || view.Locked || view.area.Empty() {
		return view.err
	}
	w, _ := view.Windows.ByID(s.req.Window)
	shot, err := s.windowCapture(view, w).take(ctx, isFramedInStreams(w))
	if errors.Is(err, ErrChanged) {
		return nil
	}
	if err != nil {
		return err
	}
	s.closeSource()
	s.coveredEpoch = 0
	shot = view.Displays.OwnPixels(shot.Crop(view.area))
	flat := image.NewRGBA(s.frame.Rect)
	draw.Draw(flat, flat.Rect, image.Black, image.Point{}, draw.Src)
	draw.Draw(flat, flat.Rect, shot.Premultiplied(), shot.Rect.Min, draw.Over)
	s.paste(flat, Region{flat.Rect})
	return nil
}
