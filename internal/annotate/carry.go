package annotate

import (
	"image"
	"slices"
)

// placed returns a picture or a redaction with the time at which it has come to its place.
func (e *Editor) placed(m mark) mark {
	e.placements++
	return m.edited(func(spec *markSpec) {
		spec.placedAt = e.placements
		spec.carrier = nil
	})
}

// movePicture gives the selected picture a new box, and takes the redactions on it along.
// It starts from the last recorded state, so that a drag over other redactions does not pick them up.
func (e *Editor) movePicture(moved mark) {
	d := e.history.states[e.history.current]
	before := d.marks[e.selected]
	if moved.bounds() == before.bounds() {
		e.doc = d
		return
	}
	moved = e.placed(moved)
	start := d
	d.splice(e.selected, e.selected+1, moved)
	for i, m := range start.marks {
		if !start.isLaidOn(m, before) {
			continue
		}
		area := carriedArea(m.bounds().Intersect(before.bounds()), before, moved)
		carried := e.placed(m.withBox(area)).edited(func(spec *markSpec) { spec.carrier = moved.picture })
		if start.hidesOnly(m, before) {
			d.splice(i, i+1, carried)
		} else {
			d.insert(carried)
		}
	}
	if CheckSize(d.extent().Size()) == nil {
		e.doc = d
	}
}

// isLaidOn reports whether a mark is a redaction that was put over an added picture where that lies now.
func (d document) isLaidOn(m, picture mark) bool {
	if !m.tool.redacts || !m.bounds().Overlaps(picture.bounds()) {
		return false
	}
	carries := func(other mark) bool { return other.picture == m.carrier }
	if slices.ContainsFunc(d.layer(pictureLayer), carries) {
		return carries(picture)
	}
	return m.placedAt > picture.placedAt
}

// hidesOnly reports whether a redaction hides nothing but an added picture, and so need not stay behind too.
func (d document) hidesOnly(redaction, picture mark) bool {
	area := redaction.bounds()
	if redaction.carrier == picture.picture {
		return true
	}
	isAlsoThere := func(other mark) bool { return other != picture && other.bounds().Overlaps(area) }
	return area.In(picture.bounds()) && picture.scaledPicture(area).Opaque() &&
		!slices.ContainsFunc(d.layer(pictureLayer), isAlsoThere)
}

// carriedArea returns all pixels of a moved or resized picture that show something of an area of it before.
func carriedArea(area image.Rectangle, before, after mark) image.Rectangle {
	area = area.Sub(before.bounds().Min)
	own := before.picture.Rect.Size()
	if from, to := before.bounds().Size(), after.bounds().Size(); from != to {
		area = scalingBetween(own, to).cover(scalingBetween(from, own).cover(area))
	}
	return area.Add(after.bounds().Min)
}

func scalingBetween(from, to image.Point) scaling {
	return scaling{x: axisScale{from.X, to.X}, y: axisScale{from.Y, to.Y}}
}
