package capture

import (
	"context"
	"errors"
	"image"
	"image/draw"
)

// View says what a picture holds.
type View struct {
	Pointer bool
	Filter  Filter
	// Protected lists the window classes that must not show.
	Protected []string
}

// Photograph takes an area of the screen.
func Photograph(ctx context.Context, screen Screen, area image.Rectangle, view View) (Frame, error) {
	can, err := screen.Abilities(ctx)
	if err != nil {
		return Frame{}, err
	}
	var frame Frame
	plain := view.Filter.IsZero() && len(view.Protected) == 0
	switch grabber, grabsPointer := screen.(PointerGrabber); {
	case plain && view.Pointer && grabsPointer:
		return grabber.GrabWithPointer(ctx, area)
	case plain:
		frame, err = screen.Grab(ctx, area)
	case !can.Windows && len(view.Protected) > 0:
		err = errors.New("this desktop does not tell where windows are, so privacy.protected cannot be honoured; empty that setting to capture here")
	case !can.Windows:
		err = errors.New("this desktop does not tell where windows are, so none can be left out")
	case view.Filter.IsZero():
		frame, err = retry(func() (Frame, error) { return grabProtected(ctx, screen, area, view, can) })
	default:
		frame, err = retry(func() (Frame, error) { return grabComposed(ctx, screen, area, view, can) })
	}
	if err == nil && view.Pointer {
		err = addPointer(ctx, screen, frame.Premultiplied())
	}
	return frame, err
}

// retry starts over when the windows have changed under an attempt.
func retry(attempt func() (Frame, error)) (frame Frame, err error) {
	for range 5 {
		frame, err = attempt()
		if !errors.Is(err, ErrChanged) {
			break
		}
	}
	return frame, err
}

func addPointer(ctx context.Context, screen Screen, dst *image.RGBA) error {
	cursor, err := screen.Cursor(ctx)
	if err == nil {
		draw.Draw(dst, cursor.Rect, cursor, cursor.Rect.Min, draw.Over)
	}
	return err
}

func grabComposed(ctx context.Context, screen Screen, area image.Rectangle, view View, can Abilities) (Frame, error) {
	windows, err := screen.Windows(ctx)
	if err == nil {
		err = view.Filter.check(windows)
	}
	if err != nil {
		return Frame{}, err
	}
	view.Filter = view.Filter.among(windows)
	frame := Frame{NRGBA: image.NewNRGBA(area)}
	kept := stackOf(windows, view, can.Blended)
	if err := kept.compose(ctx, screen, frame.Premultiplied(), Region{area}); err != nil {
		return Frame{}, err
	}
	decorations := kept.decorations(area).Without(unwanted(windows, view, area)...)
	if len(decorations) == 0 {
		return frame, nil
	}
	shown, err := grabDecorations(ctx, screen, decorations.Bounds(), decorations, view, can)
	if err != nil {
		return Frame{}, err
	}
	copyRegion(frame.Premultiplied(), shown, decorations)
	return frame, nil
}
