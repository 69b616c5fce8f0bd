package capture

import (
	"context"
	"errors"
	"fmt"
	"image"
)

// takeOrCrop takes a window's own pixels where the compositor gives them, and else cuts it out of the screen.
func (s windowCapture) takeOrCrop(ctx context.Context, scene SceneReader, framed bool) (Frame, error) {
	own := s
	if s.view.Pointer && !s.hasCursor(ctx) {
		// Only the screen can have the pointer in it.
		pointer, found := scene.FindPointer(ctx)
		isOverWindow := found && pointer.In(areaOf(s.window, framed))
		if isOverWindow && s.checkInPlainView(ctx, s.all, framed) == nil {
			return s.crop(ctx, scene, framed)
		}
		own.view.Pointer = false
	}
	frame, err := own.take(ctx, framed)
	if errors.Is(err, ErrScreenOnly) {
		return s.crop(ctx, scene, framed)
	}
	return frame, err
}

func (s windowCapture) hasCursor(ctx context.Context) bool {
	_, err := s.screen.Cursor(ctx)
	return err == nil
}

// crop cuts the window out of the screen.
func (s windowCapture) crop(ctx context.Context, scene SceneReader, framed bool) (Frame, error) {
	if err := s.checkInPlainView(ctx, s.all, framed); err != nil {
		return Frame{}, err
	}
	view := View{Pointer: s.view.Pointer, Protected: s.view.Protected}
	frame, err := grabPatched(ctx, s.screen, scene, areaOf(s.window, framed), view)
	if err != nil {
		return Frame{}, err
	}
	after, err := s.screen.Windows(ctx)
	if err != nil {
		return Frame{}, err
	}
	now, _ := after.ByID(s.window.ID)
	if !showAlike(s.window, now) || s.checkInPlainView(ctx, after, framed) != nil {
		return Frame{}, ErrChanged
	}
	return frame, nil
}

// checkInPlainView returns the reason if the screen does not show the whole window, and that alone.
func (s windowCapture) checkInPlainView(ctx context.Context, ws Windows, framed bool) error {
	w, _ := ws.ByID(s.window.ID)
	area := areaOf(w, framed)
	displays, err := s.screen.Displays(ctx)
	if err != nil {
		return err
	}
	refuse := func(problem, remedy string) error {
		return fmt.Errorf("%s %s, and %w; %s", w.Name(), problem, ErrScreenOnly, remedy)
	}
	switch {
	case w.Mirrored:
		return refuse("is in an overview or a magnifier", "close that first")
	case area.Empty() || !isOnDisplays(area, displays):
		return refuse("reaches off the screen", "move it first")
	}
	for _, other := range ws {
		switch {
		case other.ID == w.ID || !other.Visible() || !other.Bounds.Overlaps(area):
		case other.Z > w.Z:
			return refuse("is covered by "+other.Name(), "raise it first")
		case ws.Protects(other, s.view.Protected):
			return refuse("lies over a protected window that may show through", "move them apart")
		}
	}
	return nil
}

func isOnDisplays(area image.Rectangle, displays Displays) bool {
	return len(offDisplays(Region{area}, displays)) == 0
}

// offDisplays returns the part of a region that no display shows.
func offDisplays(region Region, displays Displays) Region {
	for _, display := range displays {
		region = region.Without(display.Bounds)
	}
	return region
}
