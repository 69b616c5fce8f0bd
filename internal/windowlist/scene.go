package windowlist

import (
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
