package capture

import (
	"context"
	"errors"
	"image"
)

// Why there is no automatic scrolling, or no more of it.
var (
	ErrNoWheel       = errors.New("this desktop does not let Snapfall scroll other programs")
	ErrPointerMoved  = errors.New("the pointer was moved")
	ErrEscapePressed = errors.New("the Esc key was pressed")
	ErrRegionCovered = errors.New("another window came over the region")
)

// Wheel sends wheel events to one point of the screen, and nothing else.
type Wheel interface {
	// Turn sends clicks of the wheel: X to the right, and Y down. It sends none, and returns ErrPointerMoved,
	// ErrEscapePressed or ErrRegionCovered, once one of those has happened since the wheel was opened.
	// Without clicks it only checks for them.
	Turn(ctx context.Context, clicks image.Point) error
	// Close puts the pointer back where it was, unless the user has moved it.
	Close()
}

// Scroller is a back end that can scroll other programs.
type Scroller interface {
	// OpenWheel moves the pointer to a point of the desktop. It may fail with ErrNoWheel. ctx limits only the opening.
	OpenWheel(ctx context.Context, at image.Point) (Wheel, error)
}

// OpenWheel asks a Scroller, or refuses with ErrNoWheel.
func OpenWheel(ctx context.Context, screen Screen, at image.Point) (Wheel, error) {
	scroller, ok := backendOf(screen).(Scroller)
	if !ok {
		return nil, ErrNoWheel
	}
	return scroller.OpenWheel(ctx, at)
}
