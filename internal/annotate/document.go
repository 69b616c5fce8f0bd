package annotate

import (
	"image"
	"slices"
)

// document is one state of the edited picture. It is a value: a change makes a new list of marks,
// so that the history and the tiles can keep the old one.
type document struct {
	// picture is never written to.
	picture  *image.NRGBA
	crop     image.Rectangle
	marks    []mark
	backdrop Backdrop
}

// newDocument shares the picture's pixels, with its corner moved to zero.
func newDocument(picture *image.NRGBA) document {
	rebased := *picture
	rebased.Rect = picture.Rect.Sub(picture.Rect.Min)
	return document{
		picture:  &rebased,
		crop:     rebased.Rect,
		backdrop: defaultBackdrop(rebased.Rect.Size()),
	}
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

// splice replaces d.marks[from:to] with marks, and renumbers the numbered ones.
func (d *document) splice(from, to int, marks ...mark) {
	d.marks = slices.Concat(d.marks[:from], marks, d.marks[to:])
	count := 0
	for i, m := range d.marks {
		if !m.tool.numbered {
			continue
		}
		count++
		if m.number != count {
			d.marks[i] = m.edited(func(spec *markSpec) { spec.number = count })
		}
	}
}

// markAt returns the index of the topmost mark within tolerance of p, or none.
func (d document) markAt(p image.Point, tolerance int) int {
	for i, m := range slices.Backward(d.marks) {
		if m.touches(p, tolerance) {
			return i
		}
	}
	return none
}

// changedAreas returns the areas in which the marks differ from those of an earlier state.
func (d document) changedAreas(earlier document) (areas []image.Rectangle) {
	before := earlier.marks
	after := d.marks
	for len(before) > 0 && len(after) > 0 && before[0] == after[0] {
		before = before[1:]
		after = after[1:]
	}
	for len(before) > 0 && len(after) > 0 && before[len(before)-1] == after[len(after)-1] {
		before = before[:len(before)-1]
		after = after[:len(after)-1]
	}
	for _, m := range slices.Concat(before, after) {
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
			m.paint(dst)
		}
	}
}
