package annotate

import "image"

// Rotate turns the picture and its marks by a quarter. Texts and steps stay upright.
func (e *Editor) Rotate(clockwise bool) {
	e.Finish()
	e.commitCanvas(e.doc.changed(rotation{clockwise}))
	e.Fit()
}

// rotation is a quarter turn about the point zero.
type rotation struct{ clockwise bool }

func (r rotation) point(p image.Point) image.Point {
	if r.clockwise {
		return image.Pt(-p.Y, p.X)
	}
	return image.Pt(p.Y, -p.X)
}

func (r rotation) cover(area image.Rectangle) image.Rectangle { return mapRect(r, area) }

func (r rotation) source(area image.Rectangle) image.Rectangle {
	return mapRect(rotation{!r.clockwise}, area)
}

func (rotation) growth() float64 { return 1 }

func (r rotation) pixels(from *image.NRGBA) *image.NRGBA {
	to := image.NewNRGBA(r.cover(from.Rect))
	// Each row becomes a column, which is written downward or upward.
	step := -to.Stride
	if r.clockwise {
		step = to.Stride
	}
	for y := from.Rect.Min.Y; y < from.Rect.Max.Y; y++ {
		first := r.cover(pixelAt(image.Pt(from.Rect.Min.X, y))).Min
		offset := to.PixOffset(first.X, first.Y)
		pixels := row(from, from.Rect.Min.X, from.Rect.Max.X, y)
		for i := 0; i < len(pixels); i += 4 {
			*(*[4]byte)(to.Pix[offset:]) = [4]byte(pixels[i:])
			offset += step
		}
	}
	return to
}
