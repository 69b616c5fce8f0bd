package annotate

import "image"

// Rotate turns the picture and its marks by a quarter. Texts and steps stay upright.
func (e *Editor) Rotate(clockwise bool) {
	e.Finish()
	e.commitCanvas(e.doc.changed(rotation{clockwise}))
	e.fitAnew()
}

// rotation is a quarter turn about the point zero.
type rotation struct{ clockwise bool }

// turnsAfter adds a change to a count of clockwise quarter turns, which stays between 0 and 3.
func turnsAfter(turns int, change canvasChange) int {
	switch change {
	case rotation{clockwise: true}:
		return (turns + 1) % 4
	case rotation{clockwise: false}:
		return (turns + 3) % 4
	default:
		return turns
	}
}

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
	// Both pictures' parts of a square stay in the processor's cache, which whole columns of a long picture do not.
	const side = 128
	for y := from.Rect.Min.Y; y < from.Rect.Max.Y; y += side {
		for x := from.Rect.Min.X; x < from.Rect.Max.X; x += side {
			r.turnArea(to, from, image.Rect(x, y, x+side, y+side).Intersect(from.Rect))
		}
	}
	return to
}

func (r rotation) turnArea(to, from *image.NRGBA, area image.Rectangle) {
	// Each row becomes a column, which is written downward or upward.
	step := -to.Stride
	if r.clockwise {
		step = to.Stride
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		first := r.cover(pixelAt(image.Pt(area.Min.X, y))).Min
		offset := to.PixOffset(first.X, first.Y)
		pixels := row(from, area.Min.X, area.Max.X, y)
		for i := 0; i < len(pixels); i += 4 {
			*(*[4]byte)(to.Pix[offset:]) = [4]byte(pixels[i:])
			offset += step
		}
	}
}
