// Package capture owns the words for what is on a desktop (displays, windows,
// regions, frames), the Screen interface that each back end implements, and
// making a picture of a screen's layers.
//
// All coordinates are device pixels on the desktop. Where a compositor scales
// displays differently, they are the pixels of the densest; see Display.Pixels.
package capture

import (
	"context"
	"errors"
	"image"
)

// Screen is a desktop that can be photographed. Every picture that it returns
// has its place on the desktop as its bounds, and belongs to the caller.
type Screen interface {
	Abilities(ctx context.Context) (Abilities, error)
	// Displays lists the displays as they are now.
	Displays(ctx context.Context) (Displays, error)
	// Pointer returns where the pointer is, and Cursor what it looks like.
	Pointer(ctx context.Context) (image.Point, error)
	Cursor(ctx context.Context) (*image.RGBA, error)
	// Grab returns what the screen shows in an area inside the desktop. It is opaque.
	Grab(ctx context.Context, area image.Rectangle) (Frame, error)

	// Windows lists all windows but our overlays. It needs Abilities.Windows, as the rest do.
	Windows(ctx context.Context) (Windows, error)
	// GrabWindows returns the own pixels of each part's window, whatever covers
	// it. A picture is right only inside its part.
	GrabWindows(ctx context.Context, parts []Part) ([]*image.RGBA, error)
	// Wallpaper returns what lies behind all windows.
	Wallpaper(ctx context.Context, area image.Rectangle) (Frame, error)
}

// PointerGrabber is a Screen that cannot tell what the pointer looks like, but can leave it in a picture.
type PointerGrabber interface {
	GrabWithPointer(ctx context.Context, area image.Rectangle) (Frame, error)
}

// Abilities is what a back end can do on this desktop, now.
type Abilities struct {
	// Windows is set if it knows where the windows are, which protecting one takes.
	Windows bool
	// Covered is set if it can read a window that is covered or off the screen.
	Covered bool
	// Blended is set if a compositor draws the screen, so that windows can be
	// seen through and may linger after they have closed.
	Blended bool
	// SeeThrough is set if that compositor may make any window or frame translucent, by rules that nobody else knows.
	SeeThrough bool
}

// Part is some of a window.
type Part struct {
	Window Window
	Region Region
}

// ErrChanged is returned by GrabWindows when a window has closed or changed its size since it was listed.
var ErrChanged = errors.New("a window closed or changed while it was being captured; try again")
