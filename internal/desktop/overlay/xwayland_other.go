//go:build !linux

package overlay

import (
	"image"

	"snapfall/capture"
)

// Zoom is 1, since windows are placed in the pixels that are captured.
func (*Desktop) Zoom(image.Rectangle) capture.Zoom { return 1 }

// Float does nothing, since any window may choose its place.
func (*Desktop) Float(uintptr) {}
