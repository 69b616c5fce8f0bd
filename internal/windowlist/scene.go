package windowlist

import (
	"context"
	"image"
	"time"

	"snapfall/internal/picture"
)

// Scene is a Wayland desktop at one moment, with what it takes to tell whether the screen shows it so.
type Scene struct {
	Windows  Windows
	Displays picture.Displays
	// Pointer is nil if the compositor does not tell where it is.
	Pointer *image.Point
	// Locked is set while the compositor tells nothing, because the screen is locked.
	Locked bool
	// Animating is set while the compositor may draw a window on its way somewhere, or one that has closed.
	Animating bool
	// Lag is how long the screen may take to follow the list, on a compositor that does not tell when it animates.
	Lag time.Duration
	// ReadsAll is set if all that the screen shows is among the windows, and each has pixels of its own.
	ReadsAll bool
}

// Changes is what has happened to the windows in a span of time, even if it has been undone since.
type Changes struct {
	// Touched are the windows that have opened, closed, moved or got the focus.
	Touched []WindowID
	// Rearranged is set if other windows may have shown or moved too, as when the workspace has changed.
	Rearranged bool
}

// ChangeLog tells what two lists of windows cannot. One goroutine at a time may use it.
type ChangeLog interface {
	// Take returns all that has happened before the call, since the last one. A failure ends the log.
	Take(ctx context.Context) (Changes, error)
	Close()
}
