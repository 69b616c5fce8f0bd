package picture

import (
	"image"
	"math"
)

// Zoom is the ratio between a fine pixel grid and a coarse one with the same origin.
type Zoom float64

// ZoomBetween returns the zoom between two sizes of one thing. The coarse size was rounded, so
// the nearest 120th, in which Wayland counts scales, is preferred if it explains that size.
func ZoomBetween(fine, coarse image.Point) Zoom {
	f := float64(max(fine.X, fine.Y))
	c := float64(max(coarse.X, coarse.Y))
	if f < 1 || c < 1 {
		return 1
	}
	// Each display in a row may add its own rounding.
	const slack = 2
	if even := math.Round(120*f/c) / 120; math.Abs(f/even-c) <= slack {
		return Zoom(even)
	}
	return Zoom(f / c)
}

// Fine returns a coarse point on the fine grid.
func (z Zoom) Fine(p image.Point) image.Point {
	return image.Pt(int(math.Round(float64(p.X)*float64(z))), int(math.Round(float64(p.Y)*float64(z))))
}

// Coarse returns a fine point on the coarse grid.
func (z Zoom) Coarse(p image.Point) image.Point { return (1 / z).Fine(p) }

// FineArea is Fine for a rectangle.
func (z Zoom) FineArea(r image.Rectangle) image.Rectangle {
	return image.Rectangle{Min: z.Fine(r.Min), Max: z.Fine(r.Max)}
}

// CoarseArea is Coarse for a rectangle.
func (z Zoom) CoarseArea(r image.Rectangle) image.Rectangle { return (1 / z).FineArea(r) }
