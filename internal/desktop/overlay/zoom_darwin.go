package overlay

import (
	"image"

	"snapfall/internal/picture"
	"snapfall/internal/system/cocoa"
)

// Zoom returns how many captured pixels go to a point, in which windows are placed.
func (*Desktop) Zoom(image.Rectangle) picture.Zoom {
	return picture.Zoom(cocoa.Densest(cocoa.Displays()))
}
