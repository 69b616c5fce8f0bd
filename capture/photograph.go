package capture

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"slices"
	"time"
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
		if frame, err = attempt(); !errors.Is(err, ErrChanged) {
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
	frame := Frame{NRGBA: image.NewNRGBA(area)}
	return frame, stackOf(windows, view, can.Blended).compose(ctx, screen, frame.Premultiplied(), Region{area})
}

// fadeProbe is long enough for a window that is fading out to change.
const fadeProbe = 100 * time.Millisecond

// grabProtected takes the screen as it is, and paints anew wherever a protected window may show.
func grabProtected(ctx context.Context, screen Screen, area image.Rectangle, view View, can Abilities) (Frame, error) {
	before, err := screen.Windows(ctx)
	if err != nil {
		return Frame{}, err
	}
	frame, err := screen.Grab(ctx, area)
	if err != nil {
		return Frame{}, err
	}
	// A compositor goes on showing a window that has closed, and no list has it.
	// It gives itself away by changing, so whatever moves is composed instead.
	var moving Region
	if can.Blended {
		time.Sleep(fadeProbe)
		later, err := screen.Grab(ctx, area)
		if err != nil {
			return Frame{}, err
		}
		moving = changedTiles(frame, later)
	}
	after, err := screen.Windows(ctx)
	if err != nil {
		return Frame{}, err
	}
	now := stackOf(after, view, can.Blended)
	were, are := stackOf(before, view, can.Blended).secrets(area), now.secrets(area)
	if err := now.compose(ctx, screen, frame.Premultiplied(), are.With(moving)); err != nil {
		return Frame{}, err
	}
	if !slices.Equal(were, are) { // it was somewhere on its way
		copyRegion(frame.Premultiplied(), image.NewUniform(CardColour), Region{were.Bounds().Union(are.Bounds())})
	}
	return frame, nil
}

// changedTiles returns a coarse region around the pixels in which two frames differ.
func changedTiles(a, b Frame) Region {
	const size = 64
	differs := func(tile image.Rectangle) bool {
		for y := tile.Min.Y; y < tile.Max.Y; y++ {
			if i := a.PixOffset(tile.Min.X, y); !bytes.Equal(a.Pix[i:][:4*tile.Dx()], b.Pix[i:][:4*tile.Dx()]) {
				return true
			}
		}
		return false
	}
	var changed Region
	for y := a.Rect.Min.Y; y < a.Rect.Max.Y; y += size {
		for x := a.Rect.Min.X; x < a.Rect.Max.X; x += size {
			tile := image.Rect(x, y, x+size, y+size).Intersect(a.Rect)
			if !differs(tile) {
				continue
			}
			if last := len(changed) - 1; last >= 0 && changed[last].Max == image.Pt(x, tile.Max.Y) {
				changed[last].Max = tile.Max
			} else {
				changed = append(changed, tile)
			}
		}
	}
	return changed
}

// Reasons why a window is not captured.
var (
	ErrProtected = errors.New("is protected by the setting privacy.protected")
	ErrClosed    = errors.New("closed before it could be captured")
)

// PhotographWindow takes one window's own pixels, transparent outside its shape.
// With framed, the decoration is in the picture.
func PhotographWindow(ctx context.Context, screen Screen, id WindowID, framed bool, view View) (Frame, error) {
	return retry(func() (Frame, error) {
		windows, err := screen.Windows(ctx)
		if err != nil {
			return Frame{}, err
		}
		w, open := windows.ByID(id)
		switch {
		case !open:
			return Frame{}, fmt.Errorf("window %s %w", id, ErrClosed)
		case windows.Protects(w, view.Protected):
			return Frame{}, fmt.Errorf("%s %w", w.Name(), ErrProtected)
		case !w.Visible():
			return Frame{}, fmt.Errorf("%s is minimised or on another workspace, where it has no pixels; show it first", w.Name())
		}
		area := w.Content
		if framed {
			area = w.Bounds
		}
		part := Part{w, w.Shape.Within(area)}
		if len(part.Region) == 0 {
			return Frame{}, fmt.Errorf("%s shows nothing", w.Name())
		}
		pictures, err := screen.GrabWindows(ctx, []Part{part})
		if err != nil {
			return Frame{}, err
		}
		out := image.NewRGBA(area)
		copyRegion(out, pictures[0], part.Region)
		if view.Pointer {
			err = addPointer(ctx, screen, out)
		}
		return FrameOf(out), err
	})
}
