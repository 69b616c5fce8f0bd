package capture

import (
	"context"
	"errors"
	"fmt"
	"image"
	"time"

	"snapfall/capture/internal/live"
)

// windowSource shows the own pixels of a window and of its menus, on black.
type windowSource struct {
	windowFeed
	guard guard
	id    WindowID
	// frame is the picture's bounds.
	frame image.Rectangle
	// current is the part of the desktop in which the picture is up to date with the composition.
	current Region
	retryAt time.Time
	begun   bool
	// cursor is the pointer on the last picture.
	cursor *image.RGBA
	// ended is why there are no more frames.
	ended error
}

func openWindowSource(ctx context.Context, feed windowFeed, req StreamRequest) (*windowSource, error) {
	survey, err := feed.Survey(ctx)
	if err != nil {
		return nil, err
	}
	w, err := capturable(survey.Windows, req.Window, View{Protected: req.Protected})
	if err != nil {
		return nil, err
	}
	if w.Content.Empty() {
		return nil, rolledUpError(w)
	}
	if !survey.Covered {
		return nil, errors.New("this desktop cannot read a window that is covered, so choose a region instead")
	}
	s := &windowSource{windowFeed: feed, guard: guard{classes: req.Protected}, id: w.ID}
	s.frame = image.Rectangle{Max: ownArea(w).Size()}
	s.guard.update(survey, time.Now())
	return s, nil
}

func (s *windowSource) Wait(ctx context.Context, _ <-chan time.Time) error {
	if s.ended != nil {
		return s.ended
	}
	return waitUntil(ctx, s.windowFeed, earlier(s.guard.due(), s.retryAt))
}

func (s *windowSource) Read(ctx context.Context, dst *image.RGBA) (changed Region, err error) {
	read := func() error {
		changed, err = s.read(ctx, dst)
		return err
	}
	s.retryAt = time.Now().Add(retryDelay)
	if s.begun {
		err = read()
	} else {
		err = untilSettled(ctx, read)
	}
	var unreadable unreadableError
	switch {
	case err == nil:
		s.begun = true
		s.retryAt = time.Time{}
		return changed, nil
	case s.begun && errors.As(err, &unreadable) && ctx.Err() == nil:
		return nil, nil
	default:
		return nil, err
	}
}

// unreadableError says that an open window gives no picture for now. The stream then holds the last one.
type unreadableError struct{ error }

func (e unreadableError) Unwrap() error { return e.error }

func (s *windowSource) read(ctx context.Context, dst *image.RGBA) (Region, error) {
	w, err := s.look(ctx)
	if err != nil {
		return nil, err
	}
	current := s.current
	s.current = nil
	// A window that is hidden but still drawn may be shrinking into the taskbar.
	if !w.Visible() && (s.begun || !w.MayShow) {
		_, _, err := s.ReadWindows(ctx, nil, nil)
		return nil, err
	}
	corner := ownArea(w).Min
	area := s.frame.Add(corner)
	region := Region{area}.Without(s.guard.held()...)
	layers, err := readComposition(ctx, s.windowFeed, s.layers(w), region, Windows{w})
	if err != nil {
		return nil, unreadableError{err}
	}
	stale := region.Without(current.Without(layers.changed...)...)
	layers.paint(&image.RGBA{Pix: dst.Pix, Stride: dst.Stride, Rect: area}, image.Black, stale)
	s.current = region

	s.cursor = nil
	back := image.Point{}.Sub(corner)
	if cursor := s.windowFeed.Cursor(); cursor != nil {
		s.cursor = &image.RGBA{Pix: cursor.Pix, Stride: cursor.Stride, Rect: cursor.Rect.Add(back)}
	}
	return live.Shift(live.Merge(stale), back), nil
}

// look returns the window as it is now.
func (s *windowSource) look(ctx context.Context) (Window, error) {
	if _, err := s.windowFeed.Read(ctx, nil); err != nil {
		return Window{}, err
	}
	survey, err := s.Survey(ctx)
	if err != nil {
		return Window{}, err
	}
	if survey.Changed {
		s.current = nil
	}
	now := time.Now()
	moves := s.guard.update(survey, now)
	w, open := survey.Windows.ByID(s.id)
	switch {
	case !open:
		s.ended = fmt.Errorf("window %s %w", s.id, ErrClosed)
	case s.guard.protects(w):
		s.ended = fmt.Errorf("%s %w", w.Name(), ErrProtected)
	case moves[w.Outer].Unpainted:
		// Until it is painted, it may hold the pixels of the windows over it.
		for _, l := range s.guard.stack {
			if l.Window.Z > w.Z {
				s.guard.hold(l.Region.Within(w.Extent), moves[w.Outer].At, paintTime/2)
			}
		}
	}
	s.guard.expire(now, func(Region) Region { return nil })
	return w, s.ended
}

// layers returns the window and its open menus and tooltips.
func (s *windowSource) layers(w Window) layerStack {
	survey := s.guard.survey
	w.Opacity = 1
	body := layerOf(w, survey.Blended)
	body.Region = body.Region.Within(ownArea(w))
	layers := layerStack{body}
	for _, popup := range survey.Windows.PopupsOf(w) {
		if !s.guard.protects(popup) {
			layers = append(layers, layerOf(popup, survey.Blended))
		}
	}
	return layers
}

func (s *windowSource) Cursor() *image.RGBA { return s.cursor }
