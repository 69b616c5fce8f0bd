// Package quartz turns what macOS reports about its desktop into Snapfall's displays, windows and pictures.
// It makes no system calls, so it is tested on every system.
//
// macOS counts in points. Snapfall counts in the pixels of the densest display, so that no picture loses any.
package quartz

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"

	"snapfall/capture"
	"snapfall/internal/system/cocoa"
)

// Desktop is what macOS shows at one moment.
type Desktop struct {
	Screens []cocoa.Display
	// Stack holds the windows from front to back.
	Stack []cocoa.Window
	// Self is our own process, and Front the one that has the keyboard.
	Self, Front int
}

// Pixel returns the pixel that holds a point.
func (d Desktop) Pixel(at cocoa.Point) image.Point {
	zoom := cocoa.MaxScale(d.Screens)
	return cocoa.Point{X: at.X * zoom, Y: at.Y * zoom}.Cell()
}

func (d Desktop) pixels(frame cocoa.Rect) image.Rectangle {
	zoom := cocoa.MaxScale(d.Screens)
	round := func(points float64) int { return int(math.Floor(points*zoom + 0.5)) }
	return image.Rect(round(frame.X), round(frame.Y), round(frame.X+frame.Width), round(frame.Y+frame.Height))
}

// distinct returns the screens without those that mirror an earlier one.
func (d Desktop) distinct() []cocoa.Display {
	var screens []cocoa.Display
	for _, screen := range d.Screens {
		mirrors := slices.ContainsFunc(screens, func(s cocoa.Display) bool { return s.Frame == screen.Frame })
		if !mirrors && !d.pixels(screen.Frame).Empty() {
			screens = append(screens, screen)
		}
	}
	return screens
}

// Displays lists mirrored displays once.
func (d Desktop) Displays() (capture.Displays, error) {
	var displays capture.Displays
	for _, screen := range d.distinct() {
		display := capture.Display{
			Name:    fmt.Sprint("display-", slices.Index(d.Screens, screen)+1),
			Bounds:  d.pixels(screen.Frame),
			Primary: screen.Main,
			Scale:   screen.Scale,
		}
		if screen.Scale < cocoa.MaxScale(d.Screens) {
			display.Pixels = image.Pt(int(screen.Frame.Width*screen.Scale), int(screen.Frame.Height*screen.Scale))
		}
		displays = append(displays, display)
	}
	if len(displays) == 0 {
		return nil, errors.New("no monitor is awake in this session; run Snapfall at the Mac's own desktop")
	}
	slices.SortFunc(displays, func(a, b capture.Display) int {
		return cmp.Or(a.Bounds.Min.X-b.Bounds.Min.X, a.Bounds.Min.Y-b.Bounds.Min.Y)
	})
	return displays, nil
}
