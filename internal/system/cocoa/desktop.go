package cocoa

import (
	"errors"
	"math"
)

// OverlayLevel is NSScreenSaverWindowLevel, above the Dock and the menu bar. Our overlays lie there or just above.
const OverlayLevel = 1000

// Why ScreenCaptureKit gives no picture.
var (
	ErrTooOld   = errors.New("taking screenshots needs macOS 14 or later")
	ErrDeclined = errors.New("screen recording is not allowed")
)

// Display is an active display. Its frame is in points, in Quartz coordinates.
type Display struct {
	ID    uint32
	Frame Rect
	// Scale is the pixels per point: 2 on a Retina display.
	Scale float64
	Main  bool
}

// MaxScale returns the largest scale of the displays, and at least 1.
func MaxScale(displays []Display) float64 {
	densest := 1.0
	for _, d := range displays {
		densest = math.Max(densest, d.Scale)
	}
	return densest
}

// Window is a window on the screen. Its frame is in points, in Quartz coordinates, and leaves out its shadow.
type Window struct {
	ID    uint32
	Frame Rect
	Level int
	Alpha float64
	Title string
	// Unshared is set if its program keeps it out of screenshots.
	Unshared bool

	Process int
	// Program is the name that the user sees. Bundle is the bundle identifier, if there is one.
	Program, Bundle string
}
