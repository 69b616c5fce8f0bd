// Package wheel decides when a click of the wheel may be sent. The X11 and Windows back ends share it.
package wheel

import (
	"context"
	"errors"
	"fmt"
	"image"
	"time"

	"snapfall/capture"
)

// State is what a device finds just before a click.
type State struct {
	Pointer image.Point
	// Escaped is set once Esc has been pressed.
	Escaped bool
	// Covered is set if the window under the pointer is not the one that was there at first.
	Covered bool
	// Held is set while a modifier key or a mouse button is down, which would give the wheel another meaning.
	Held bool
}

// Device is a desktop's pointer, which has been moved to the point to scroll at.
type Device interface {
	// Click reads the state, and sends one click in a direction if allow accepts that state.
	Click(ctx context.Context, direction image.Point, allow func(State) bool) error
	// Close puts the pointer back where it was, if restore accepts the place where it is.
	Close(restore func(pointer image.Point) bool)
}

// Wheel is a capture.Wheel on a Device.
type Wheel struct {
	device Device
	at     image.Point
	// stopped is why no more clicks are sent.
	stopped error
	closed  bool
}

// CheckPoint refuses a point that the pointer cannot be moved to.
func CheckPoint(at image.Point, displays capture.Displays) error {
	if !at.In(displays.At(at).Bounds) {
		return fmt.Errorf("%w at %d,%d, which lies on no monitor", capture.ErrNoWheel, at.X, at.Y)
	}
	return nil
}

// New returns a wheel for a device whose pointer is at a point.
func New(device Device, at image.Point) *Wheel { return &Wheel{device: device, at: at} }

// Turn sends clicks, the vertical ones first. With no clicks, it only checks whether scrolling must stop.
func (w *Wheel) Turn(ctx context.Context, clicks image.Point) error {
	const releasePoll = 20 * time.Millisecond
	for w.stopped == nil {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		direction := firstOf(clicks)
		state, err := w.click(ctx, direction)
		if err != nil {
			return err
		}
		w.stopped = w.reasonToStop(state)
		if !state.Held {
			clicks = clicks.Sub(direction)
		}
		if clicks == (image.Point{}) {
			break
		}
		if state.Held && w.stopped == nil {
			time.Sleep(releasePoll)
		}
	}
	return w.stopped
}

// click sends a click if the state allows it, and returns that state.
func (w *Wheel) click(ctx context.Context, direction image.Point) (State, error) {
	// The device may still call back after ctx has ended.
	found := make(chan State, 1)
	err := w.device.Click(ctx, direction, func(state State) bool {
		found <- state
		return direction != image.Point{} && ctx.Err() == nil && !state.Held && w.reasonToStop(state) == nil
	})
	if err != nil {
		return State{}, err
	}
	return <-found, context.Cause(ctx)
}

func firstOf(clicks image.Point) image.Point {
	if clicks.Y != 0 {
		return image.Pt(0, max(-1, min(clicks.Y, 1)))
	}
	return image.Pt(max(-1, min(clicks.X, 1)), 0)
}

func (w *Wheel) reasonToStop(state State) error {
	switch {
	case state.Escaped:
		return capture.ErrEscapePressed
	case !w.isInPlace(state.Pointer):
		return capture.ErrPointerMoved
	case state.Covered:
		return capture.ErrRegionCovered
	default:
		return nil
	}
}

func (w *Wheel) isInPlace(pointer image.Point) bool {
	// A hand that lets go of the mouse nudges it.
	const slack = 2
	off := pointer.Sub(w.at)
	return max(off.X, -off.X, off.Y, -off.Y) <= slack
}

// Close puts the pointer back where it was, unless the user has moved it.
func (w *Wheel) Close() {
	if w.closed {
		return
	}
	moved := errors.Is(w.stopped, capture.ErrPointerMoved)
	w.closed = true
	w.stopped = errors.New("the wheel is closed")
	w.device.Close(func(pointer image.Point) bool { return !moved && w.isInPlace(pointer) })
}
