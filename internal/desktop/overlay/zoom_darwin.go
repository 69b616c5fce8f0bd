package overlay

import (
	"image"

	"snapfall/capture"
	"snapfall/internal/system/cocoa"
)

// Zoom returns how many captured pixels go to a point, in which windows are placed.
func (*Desktop) Zoom(image.Rectangle) capture.Zoom {
	return capture.Zoom(cocoa.Densest(cocoa.Displays()))
}
