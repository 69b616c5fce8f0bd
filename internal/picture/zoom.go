package picture

import (
	"image"
	"math"
)

// Zoom is how many pixels of one grid go to a pixel of a coarser one with the same origin.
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

// Stretch paints src over place, as far as that lies in dst, without blending any pixels.
func Stretch(dst *image.RGBA, place image.Rectangle, src *image.RGBA) {
	part := place.Intersect(dst.Rect)
	from := src.Rect.Size()
	to := place.Size()
	columns := make([]int, part.Dx())
	for i := range columns {
		columns[i] = 4 * nearest(part.Min.X-place.Min.X+i, to.X, from.X)
	}
	for y := part.Min.Y; y < part.Max.Y; y++ {
		in := src.Pix[nearest(y-place.Min.Y, to.Y, from.Y)*src.Stride:]
		out := dst.Pix[dst.PixOffset(part.Min.X, y):]
		for i, column := range columns {
			*(*[4]byte)(out[4*i:]) = [4]byte(in[column:])
		}
	}
}

// nearest returns which of m pixels lies under the middle of pixel i of n.
func nearest(i, n, m int) int { return (2*i + 1) * m / (2 * n) }

// OwnPixels undoes the enlarging of a frame that lies wholly on a display with
// fewer pixels than its bounds. Any other frame is returned as it is.
func (ds Displays) OwnPixels(f Frame) Frame {
	var on Display
	for _, d := range ds {
		if f.Rect.In(d.Bounds) && (on.Bounds.Empty() || d.Bounds == f.Rect) {
			on = d
		}
	}
	if on.Pixels == (image.Point{}) {
		return f
	}
	size := on.Bounds.Size()
	part := f.Rect.Sub(on.Bounds.Min)
	columns := firsts(part.Min.X, part.Max.X, size.X, on.Pixels.X)
	rows := firsts(part.Min.Y, part.Max.Y, size.Y, on.Pixels.Y)
	out := image.NewNRGBA(image.Rect(0, 0, len(columns), len(rows)).Add(f.Rect.Min))
	for y, row := range rows {
		for x, column := range columns {
			*(*[4]byte)(out.Pix[y*out.Stride+4*x:]) = [4]byte(f.Pix[row*f.Stride+4*column:])
		}
	}
	return Frame{NRGBA: out, Alpha: f.Alpha}
}

// firsts returns where, counted from low, each pixel begins that Stretch has spread from m to n.
func firsts(low, high, n, m int) (offsets []int) {
	for i := low; i < high; i++ {
		if i == low || nearest(i, n, m) != nearest(i-1, n, m) {
			offsets = append(offsets, i-low)
		}
	}
	return offsets
}
