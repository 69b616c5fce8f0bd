package wayland

import (
	"context"
	"errors"
	"fmt"
	"image"

	"snapfall/capture"
	"snapfall/internal/compositor"
	"snapfall/internal/compositor/sway"
)

// wheel is a compositor's wheel, which stops when another window comes to its point.
type wheel struct {
	compositor.Wheel
	// isCovered is nil where the windows are not known.
	isCovered func(ctx context.Context) (bool, error)
	stopped   compositor.Interruption
}

// OpenWheel implements capture.Scroller.
func (Desktop) OpenWheel(ctx context.Context, at image.Point) (capture.Wheel, error) {
	point, err := logicalPoint(ctx, at)
	if err != nil {
		return nil, err
	}
	virtual, err := openVirtualWheel(ctx, point, false)
	if err != nil {
		return nil, err
	}
	return &wheel{Wheel: virtual}, nil
}

// OpenWheel implements capture.Scroller.
func (d direct) OpenWheel(ctx context.Context, at image.Point) (capture.Wheel, error) {
	target, err := d.windowAt(ctx, at)
	if errors.Is(err, compositor.ErrUnavailable) {
		return d.Desktop.OpenWheel(ctx, at)
	}
	if err != nil {
		return nil, err
	}
	point, err := logicalPoint(ctx, at)
	if err != nil {
		return nil, err
	}
	w := &wheel{isCovered: func(ctx context.Context) (bool, error) {
		now, err := d.windowAt(ctx, at)
		if errors.Is(err, compositor.ErrLocked) {
			return true, nil
		}
		return now != target, err
	}}
	if scroller, ok := d.compositor.(compositor.Scroller); ok {
		w.Wheel, err = scroller.OpenWheel(ctx, point)
	} else {
		// Hyprland gives a surface that holds the keyboard the pointer too.
		_, hearsEscape := d.compositor.(sway.Sway)
		w.Wheel, err = openVirtualWheel(ctx, point, hearsEscape)
	}
	if errors.Is(err, compositor.ErrUnavailable) {
		return nil, fmt.Errorf("%w: %w", capture.ErrNoWheel, err)
	}
	if err != nil {
		return nil, err
	}
	return w, nil
}

// windowAt returns the topmost window at a point, or 0.
func (d direct) windowAt(ctx context.Context, at image.Point) (capture.WindowID, error) {
	windows, err := d.Windows(ctx)
	w, _ := windows.At(at)
	return w.ID, err
}

func logicalPoint(ctx context.Context, at image.Point) (image.Point, error) {
	monitors, err := currentLayout(ctx)
	if err != nil {
		return image.Point{}, err
	}
	pixel := monitors.logicalRegion(capture.Region{{Min: at, Max: at.Add(image.Pt(1, 1))}})
	if len(pixel) == 0 {
		return image.Point{}, fmt.Errorf("%w: the middle of the region lies on no monitor", capture.ErrNoWheel)
	}
	return pixel[0].Min, nil
}

// Turn implements capture.Wheel.
func (w *wheel) Turn(ctx context.Context, clicks image.Point) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if w.stopped == "" {
		if err := w.send(ctx, clicks); err != nil {
			return err
		}
	}
	switch w.stopped {
	case "":
		return nil
	case compositor.PointerMoved:
		return capture.ErrPointerMoved
	case compositor.EscapePressed:
		return capture.ErrEscapePressed
	default:
		return capture.ErrRegionCovered
	}
}

func (w *wheel) send(ctx context.Context, clicks image.Point) (err error) {
	covered := false
	if w.isCovered != nil {
		covered, err = w.isCovered(ctx)
	}
	if err != nil {
		return err
	}
	if covered {
		// If the user has done something, that is the better reason.
		clicks = image.Point{}
	}
	w.stopped, err = w.Wheel.Turn(ctx, clicks)
	if covered && w.stopped == "" {
		w.stopped = compositor.PointCovered
	}
	return err
}
