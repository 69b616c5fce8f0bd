// Package annotate owns the editor's document and its rules: input goes in, and
// the pixels to show or to save come out of one renderer. It has no windows.
//
// An Editor and all that it holds serve one goroutine.
package annotate

import (
	"image"
	"slices"
)

// document is one state of the work. It is a value: a change makes a new list
// of marks, so that the history and the screen can keep the old one.
type document struct {
	// picture is never written to.
	picture  *image.NRGBA
	crop     image.Rectangle
	marks    []mark
	backdrop Backdrop
}

// bounds returns the extent of the result, in the picture's coordinates.
func (d document) bounds() image.Rectangle {
	if d.backdrop.Fill == NoFill {
		return d.crop
	}
	return d.crop.Inset(-d.backdrop.Padding)
}

func (d document) equal(other document) bool {
	return d.crop == other.crop && d.backdrop == other.backdrop && slices.Equal(d.marks, other.marks)
}

// splice puts marks in the place of those from one index up to another, and numbers the steps anew.
func (d *document) splice(from, to int, marks ...mark) {
	d.marks = slices.Concat(d.marks[:from], marks, d.marks[to:])
	count := 0
	for i, m := range d.marks {
		if m.tool != Step {
			continue
		}
		count++
		if m.number != count {
			d.marks[i] = m.edited(func(f *markSpec) { f.number = count })
		}
	}
}

// markAt returns the index of the topmost mark within reach of p, or none.
func (d document) markAt(p image.Point, reach int) int {
	for i, m := range slices.Backward(d.marks) {
		if m.touches(p, reach) {
			return i
		}
	}
	return none
}

// changedAreas returns the areas in which marks differ from those of an earlier state.
func (d document) changedAreas(earlier document) (areas []image.Rectangle) {
	was := earlier.marks
	is := d.marks
	for len(was) > 0 && len(is) > 0 && was[0] == is[0] {
		was = was[1:]
		is = is[1:]
	}
	for len(was) > 0 && len(is) > 0 && was[len(was)-1] == is[len(is)-1] {
		was = was[:len(was)-1]
		is = is[:len(is)-1]
	}
	for _, m := range slices.Concat(was, is) {
		areas = append(areas, m.bounds())
	}
	return areas
}

// render draws the part of the result that dst covers, which must lie inside bounds.
// It is the only renderer: the screen and the saved file both come from it.
func (d document) render(dst *image.NRGBA) {
	inside := dst.Rect.Intersect(d.crop)
	for y := inside.Min.Y; y < inside.Max.Y; y++ {
		copy(row(dst, inside.Min.X, inside.Max.X, y), row(d.picture, inside.Min.X, inside.Max.X, y))
	}
	if d.backdrop.Fill != NoFill {
		d.backdrop.drawAround(dst, d.crop)
	}
	for _, m := range d.marks {
		if m.bounds().Overlaps(dst.Rect) {
			m.rendered().multiplyLayer.paint(dst, m.at, multiply)
			for _, layer := range m.rendered().layers {
				layer.paint(dst, m.at, blend)
			}
			for _, emoji := range m.rendered().emoji {
				blendPicture(dst, emoji, m.at)
			}
		}
	}
}

func row(picture *image.NRGBA, from, to, y int) []byte {
	return picture.Pix[picture.PixOffset(from, y):][:4*(to-from)]
}
