// Package cocoa owns the calls into macOS's frameworks, which go through purego.
//
// On macOS the desktop's unit is the point. Quartz counts down from the top left
// corner of the primary display, as Snapfall does; AppKit counts up from its
// bottom left corner.
package cocoa

import (
	"image"
	"math"
)

// Point is NSPoint and CGPoint.
type Point struct{ X, Y float64 }

// Rect is NSRect.
type Rect struct{ X, Y, Width, Height float64 }

// Cell returns the square of the desktop that holds a place given by Quartz.
func (p Point) Cell() image.Point { return image.Pt(int(math.Floor(p.X)), int(math.Floor(p.Y))) }

// In returns a place given by Quartz in the coordinates of a window with those bounds.
func (p Point) In(window image.Rectangle) Point {
	return Point{p.X - float64(window.Min.X), float64(window.Max.Y) - p.Y}
}

// FrameOf returns an area of the desktop as AppKit counts it.
func FrameOf(area image.Rectangle, primaryHeight float64) Rect {
	return Rect{float64(area.Min.X), primaryHeight - float64(area.Max.Y), float64(area.Dx()), float64(area.Dy())}
}

// Area undoes FrameOf.
func (r Rect) Area(primaryHeight float64) image.Rectangle {
	bottom := primaryHeight - r.Y
	return image.Rectangle{Min: Point{r.X, bottom - r.Height}.Cell(), Max: Point{r.X + r.Width, bottom}.Cell()}
}

// EvenCover returns rectangles with even sides that lie on a display and cover
// its share of an area. kbinani/screenshot lengthens an odd side by itself, even
// past the display's edge, and then stretches what it gets.
func EvenCover(area, display image.Rectangle) (pieces []image.Rectangle) {
	if area = area.Intersect(display); area.Empty() {
		return nil
	}
	for _, y := range evenSpans(area.Min.Y, area.Max.Y, display.Min.Y, display.Max.Y) {
		for _, x := range evenSpans(area.Min.X, area.Max.X, display.Min.X, display.Max.X) {
			pieces = append(pieces, image.Rect(x.from, y.from, x.to, y.to))
		}
	}
	return pieces
}

type span struct{ from, to int }

func evenSpans(from, to, least, most int) []span {
	switch {
	case (to-from)%2 == 0:
		return []span{{from, to}}
	case to < most:
		return []span{{from, to + 1}}
	case from > least:
		return []span{{from - 1, to}}
	}
	return []span{{from, to - 1}, {to - 2, to}}
}
