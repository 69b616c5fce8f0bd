// Package cocoa calls macOS's frameworks through purego.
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

// Rect is NSRect and CGRect.
type Rect struct{ X, Y, Width, Height float64 }

// Cell rounds a place in Quartz coordinates down to whole points.
func (p Point) Cell() image.Point { return image.Pt(int(math.Floor(p.X)), int(math.Floor(p.Y))) }

// In returns a place in Quartz coordinates in those of a window with those bounds.
func (p Point) In(window image.Rectangle) Point {
	return Point{p.X - float64(window.Min.X), float64(window.Max.Y) - p.Y}
}

// FrameOf returns an area of the desktop in AppKit coordinates.
func FrameOf(area image.Rectangle, primaryHeight float64) Rect {
	return Rect{float64(area.Min.X), primaryHeight - float64(area.Max.Y), float64(area.Dx()), float64(area.Dy())}
}

// Area undoes FrameOf.
func (r Rect) Area(primaryHeight float64) image.Rectangle {
	bottom := primaryHeight - r.Y
	return image.Rectangle{Min: Point{r.X, bottom - r.Height}.Cell(), Max: Point{r.X + r.Width, bottom}.Cell()}
}
