package streams

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/scrolling"
	"snapfall/internal/sleep"
	"snapfall/internal/store/library"
)

var errLocked = errors.New("the screen was locked")

// Scroll implements flow.Streams.
func (r *Runner) Scroll(ctx context.Context, req flow.Request, shot flow.Shot) (flow.Streamed, error) {
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	var cancelled atomic.Bool
	spec := ControlSpec{
		Area:     shot.From.Intersect(shot.Displays.Bounds()),
		Displays: shot.Displays,
		Done:     func() { end(nil) },
		Cancel: func() {
			cancelled.Store(true)
			end(nil)
		},
	}
	if err := r.uncover(ctx, shot.Window); err != nil {
		return flow.Streamed{}, err
	}
	v, err := r.open(ctx, req, spec, capture.StreamRequest{Protected: shot.Settings.Protected})
	if err != nil {
		return flow.Streamed{}, err
	}
	defer v.close()

	limit := lengthLimitOf(req, shot.Settings.Format)
	options := scrolling.Options{
		Horizontal:    req.Scroll.Horizontal,
		MaxLength:     limit.pixels,
		Progress:      v.control.ShowProgress,
		ThumbnailSize: v.control.ThumbnailSize(),
	}
	if !req.Scroll.Manual {
		// The frame before the pointer moves there has no hover effect.
		first, err := v.stream.Next(ctx)
		if err != nil {
			return flow.Streamed{}, err
		}
		options.First = first.Frame
		closeWheel, err := r.addWheel(ctx, req, v.area, shot.Displays, &options)
		if err != nil {
			return flow.Streamed{}, err
		}
		defer closeWheel()
	}

	var wg sync.WaitGroup
	wg.Go(func() { r.watchLock(ctx, func(bool) { end(errLocked) }) })
	result, err := scrolling.Capture(ctx, v.stream, options)
	end(nil)
	wg.Wait()
	if cancelled.Load() {
		return flow.Streamed{}, flow.ErrCancelled
	}
	if errors.Is(context.Cause(ctx), errLocked) || result.Stopped != nil && r.isLocked(context.WithoutCancel(ctx)) {
		result.Stopped = errLocked
	}
	return longPicture(result, v, limit), err
}

// uncover brings a window to the front if another lies over it, since the wheel goes to what is on top.
func (r *Runner) uncover(ctx context.Context, window capture.Window) error {
	activator, canActivate := r.Screen.(capture.WindowActivator)
	if window.ID == 0 || !canActivate {
		return nil
	}
	ctx, cancel := flow.WithTimeout(ctx)
	defer cancel()
	const attempts = 10
	for attempt := range attempts {
		windows, err := r.Screen.Windows(ctx)
		if err != nil {
			return err
		}
		current, isOpen := windows.ByID(window.ID)
		switch {
		case !isOpen:
			return capture.ErrClosed
		case !windows.Covers(current):
			return nil
		case attempt == 0:
			if err := activator.Activate(ctx, window.ID); err != nil {
				return err
			}
		}
		_ = sleep.For(ctx, lockInterval/attempts) // the next call fails if ctx has ended
	}
	return nil // what still covers it is on top of all windows, and is on the screen for the user too
}

// addWheel has the middle of an area scrolled. Where that cannot be done, it leaves the scrolling to the user.
func (r *Runner) addWheel(
	ctx context.Context, req flow.Request, area image.Rectangle, displays capture.Displays, options *scrolling.Options,
) (closeWheel func(), err error) {
	ctx, cancel := flow.WithTimeout(ctx)
	defer cancel()
	middle := area.Min.Add(area.Size().Div(2))
	wheel, err := capture.OpenWheel(ctx, r.Screen, middle)
	if errors.Is(err, capture.ErrNoWheel) {
		if req.Target != nil && r.Hint != nil {
			r.Hint(err.Error() + `; scroll by hand, and end with Ctrl+C or "snapfall stop"`)
		}
		return func() {}, nil
	}
	if err != nil {
		return nil, err
	}
	closeWheel = sync.OnceFunc(wheel.Close)
	options.Wheel = wheel
	options.Pointer = ownSize(displays, area).Div(2)
	options.FollowsAfter = func(err error) bool {
		closeWheel()
		// The pointer is on its way to the control, or to the scroll bar.
		return req.Target == nil && errors.Is(err, capture.ErrPointerMoved)
	}
	return closeWheel, nil
}

// ownSize returns the size of an area's frames.
func ownSize(displays capture.Displays, area image.Rectangle) image.Point {
	display := displays.At(area.Min)
	if !area.In(display.Bounds) || display.Pixels == (image.Point{}) {
		return area.Size()
	}
	return area.Size().Mul(display.Pixels.X).Div(display.Bounds.Dx())
}

// lengthLimit is the most pixels that a long picture may have, or zero, and the words for reaching that.
type lengthLimit struct {
	pixels int
	reason string
}

func lengthLimitOf(req flow.Request, setting library.Format) lengthLimit {
	format := cmp.Or(req.Format, setting)
	asked := req.Scroll.MaxLength
	side := format.MaxSide()
	if side > 0 && !req.NoSave && (asked == 0 || side < asked) {
		const reason = "it ends at %d pixels, the most that %s holds; PNG holds more"
		return lengthLimit{side, fmt.Sprintf(reason, side, strings.ToUpper(string(format)))}
	}
	return lengthLimit{asked, fmt.Sprintf("it ends at %d pixels, as --max-length says", asked)}
}

// longPicture tells the ends that the user has caused from the faults.
func longPicture(result scrolling.Result, v view, limit lengthLimit) flow.Streamed {
	long := flow.Streamed{Frame: result.Frame, From: v.area, Exact: result.Exact}
	var inexact, early string
	if !result.Exact {
		inexact = "it is not exact: " + result.Inexact
	}
	switch stopped := result.Stopped; {
	case errors.Is(stopped, scrolling.ErrMaxLength) && limit.pixels > 0:
		early = limit.reason
	case errors.Is(stopped, capture.ErrPointerMoved), errors.Is(stopped, capture.ErrEscapePressed),
		errors.Is(stopped, scrolling.ErrLost):
		early = "it may end before the page does, since " + stopped.Error()
	default:
		long.Failure = stopped
	}
	long.Warning = joinWarnings(inexact, early, v.warning())
	return long
}

func joinWarnings(warnings ...string) string {
	return strings.Join(slices.DeleteFunc(warnings, func(warning string) bool { return warning == "" }), "; ")
}
