// Package capture owns the words for what is on a desktop (displays, regions,
// frames) and the Screen interface that each back end implements.
//
// All coordinates are device pixels on the desktop.
package capture

import (
	"context"
	"image"
)

// Screen is a desktop that can be photographed.
type Screen interface {
	// Displays lists the displays as they are now.
	Displays(ctx context.Context) (Displays, error)
	// Pointer returns where the pointer is.
	Pointer(ctx context.Context) (image.Point, error)
	// Grab returns the pixels of an area inside the desktop. The frame is
	// opaque, has that area as its bounds and belongs to the caller.
	Grab(ctx context.Context, area image.Rectangle, opts GrabOptions) (Frame, error)
}

// GrabOptions says what a grab holds beyond the plain screen.
type GrabOptions struct {
	Pointer bool
}
