package capture

import (
	"context"
	"errors"
	"fmt"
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

var errWindowsUnknown = errors.New("this desktop does not tell where windows are")

// refusal says that a view cannot be honoured, since the windows are not known.
func (v View) refusal(cause error) error {
	if len(v.Protected) > 0 {
		return fmt.Errorf("%w, so privacy.protected cannot be honoured; empty that setting to capture here", cause)
	}
	return fmt.Errorf("%w, so none can be left out", cause)
}

// Photograph takes a screenshot of an area. It refuses a view that the screen cannot honour.
func Photograph(ctx context.Context, screen Screen, area image.Rectangle, view View) (Frame, error) {
	abilities, err := screen.Abilities(ctx)
	if err != nil {
		return Frame{}, err
	}
	var frame Frame
	plain := view.Filter.IsZero() && len(view.Protected) == 0
	grabber, grabsPointer := screen.(PointerGrabber)
	scene, readsScene := backendOf(screen).(SceneReader)
	switch {
	case plain && view.Pointer && grabsPointer:
		return grabber.GrabWithPointer(ctx, area)
	case plain:
		frame, err = screen.Grab(ctx, area)
	case readsScene:
		return retry(func() (Frame, error) { return grabPatched(ctx, screen, scene, area, view) })
	case !abilities.Windows:
		err = view.refusal(errWindowsUnknown)
	case view.Filter.IsZero():
		frame, err = retry(func() (Frame, error) { return grabProtected(ctx, screen, area, view, abilities) })
	default:
		frame, err = retry(func() (Frame, error) { return grabComposed(ctx, screen, area, view, abilities) })
	}
	if err == nil && view.Pointer {
		err = addPointer(ctx, screen, frame.Premultiplied())
	}
	return frame, err
}

// maxAttempts is how often a picture is tried while the windows keep changing.
const maxAttempts = 5

// retry repeats an attempt that fails with ErrChanged.
func retry(attempt func() (Frame, error)) (frame Frame, err error) {
	for range maxAttempts {
		frame, err = attempt()
		if !errors.Is(err, ErrChanged) {
			break
		}
	}
	return frame, err
}

func addPointer(ctx context.Context, screen Screen, dst *image.RGBA) error {
	cursor, err := screen.Cursor(ctx)
	if err != nil {
		return err
	}
	draw.Draw(dst, cursor.Rect, cursor, cursor.Rect.Min, draw.Over)
	return nil
}

// grabComposed builds the picture from the wallpaper and the windows that the filter keeps.
func grabComposed(
	ctx context.Context, screen Screen, area image.Rectangle, view View, abilities Abilities,
) (Frame, error) {
	windows, err := screen.Windows(ctx)
	if err != nil {
		return Frame{}, err
	}
	if err := view.Filter.check(windows); err != nil {
		return Frame{}, err
	}
	view.Filter = view.Filter.resolve(windows)
	frame := Frame{NRGBA: image.NewNRGBA(area)}
	kept := stackOf(windows, view, abilities.Blended)
	if err := kept.compose(ctx, screen, frame.Premultiplied(), Region{area}); err != nil {
		return Frame{}, err
	}
	decorations := kept.decorations(area).Without(unwantedRegion(windows, view, area)...)
	if len(decorations) == 0 {
		return frame, nil
	}
	shown, err := grabDecorations(ctx, screen, decorations.Bounds(), decorations, view)
	if err != nil {
		return Frame{}, err
	}
	copyRegion(frame.Premultiplied(), shown, decorations)
	return frame, nil
}
