package overlay

import (
	"image"

	"snapfall/internal/picture"
	"snapfall/internal/system/cocoa"
)

// Zoom returns the number of captured pixels in a point, the unit of window coordinates.
func (*Desktop) Zoom(image.Rectangle) picture.Zoom {
	return picture.Zoom(cocoa.MaxScale(cocoa.Displays()))
}
