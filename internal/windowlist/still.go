package windowlist

import (
	"image"

	"snapfall/internal/picture"
)

// Still is a window as a tracker reports it for a snapshot.
// Its functions work only during the call that it is passed to.
type Still struct {
	Window Window
	// Family is as Windows.Family returns it.
	Family []string
	// Torn is set if it has closed in a way that may have erased parts of its pixels.
	Torn bool
	// Pixels returns what it last showed, without its frame, even if it has just been minimised or closed.
	Pixels func() (picture.Frame, error)
	// Icon returns its icon, or nil.
	Icon func() image.Image
}
