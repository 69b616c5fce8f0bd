package picture

import (
	"fmt"
	"image"
	"math"

	"golang.org/x/image/draw"
)

// MaxPixels bounds every picture, so that a small file or flag cannot ask for all memory.
const MaxPixels = 250_000_000

// maxSide bounds the filter's tables, which grow with each side. libpng reads no more either.
const maxSide = 1_000_000

// Transform is what happens to a picture after the crop. The zero value is nothing.
type Transform struct {
	// Turn comes first, so that Size is the size of the result.
	Turn Orientation
	// Scale is a factor and Size an exact size. At most one is set.
	// If one side of Size is 0, it follows from the other and the picture's proportions.
	Scale float64
	Size  image.Point
}

// Apply returns the transformed frame.
func (t Transform) Apply(f Frame) (Frame, error) {
	f = f.Oriented(t.Turn)
	width, height := t.resize(f.Rect.Size())
	switch {
	case width*height > MaxPixels || max(width, height) > maxSide:
		return Frame{}, fmt.Errorf("a result of %.0fx%.0f is over the limit of %d megapixels, or of %d pixels a side",
			width, height, MaxPixels/1_000_000, maxSide)
	// The filter works on the new width by the old height, in four 8-byte channels.
	case width*float64(f.Rect.Dy()) > MaxPixels/4:
		return Frame{}, fmt.Errorf("a width of %.0f is over the limit of %d for resizing an image of this height",
			width, MaxPixels/4/f.Rect.Dy())
	}
	size := image.Pt(int(width), int(height))
	if size.X < 1 || size.Y < 1 || size == f.Rect.Size() {
		return f, nil
	}
	out := image.NewRGBA(image.Rectangle{Max: size})
	draw.CatmullRom.Scale(out, out.Rect, f.Premultiplied(), f.Rect, draw.Src, nil)
	if out.Opaque() {
		return Opaque(out), nil
	}
	return FrameOf(out), nil
}

// resize returns the size that a picture gets, which is 0 by 0 if it stays as it is.
func (t Transform) resize(from image.Point) (width, height float64) {
	scale := t.Scale
	switch {
	case scale > 0:
	case (t.Size.X > 0) == (t.Size.Y > 0) || from.X < 1 || from.Y < 1:
		return float64(t.Size.X), float64(t.Size.Y)
	case t.Size.X > 0:
		scale = float64(t.Size.X) / float64(from.X)
	default:
		scale = float64(t.Size.Y) / float64(from.Y)
	}
	return max(1, math.Round(float64(from.X)*scale)), max(1, math.Round(float64(from.Y)*scale))
}
