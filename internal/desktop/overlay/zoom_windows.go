package overlay

import (
	"image"

	"snapfall/internal/picture"
)

// Zoom is 1, since windows are placed in the pixels that are captured.
func (*Desktop) Zoom(image.Rectangle) picture.Zoom { return 1 }
