package annotate

import (
	"image"

	"snapfall/internal/picture"
)

// AddRedactions covers areas of the picture with black boxes, as one step of the history. It returns the number
// of new boxes. An area that is redacted already gets none, and a box that nearly matches one only grows.
func (e *Editor) AddRedactions(areas []image.Rectangle) (added int) {
	if !e.Steady() {
		e.Finish()
	}
	for _, area := range areas {
		area = area.Intersect(e.doc.crop)
		if e.doc.redacts(area) {
			continue
		}
		if i := e.doc.blackBoxLike(area); i != none {
			box := e.doc.marks[i]
			e.doc.splice(i, i+1, e.placed(box.withBox(box.bounds().Union(area))))
			continue
		}
		blank := mark{markSpec: &markSpec{tool: e.tools[Redact], variant: blackRedaction}}
		e.doc.insert(e.placed(blank.withBox(area)))
		added++
	}
	e.history.record(e.doc, ungrouped)
	return added
}

// redacts reports whether redactions cover all of an area.
func (d document) redacts(area image.Rectangle) bool {
	if area.Empty() {
		return true
	}
	shown := picture.Region{area}
	for _, m := range d.marks {
		if m.tool.redacts {
			shown = shown.Without(m.bounds())
		}
	}
	return len(shown) == 0
}

// blackBoxLike returns the index of a black box that shares most of its pixels with an area, or none.
// After a crop or a resize, OCR puts the same word a pixel or two beside where it did before.
func (d document) blackBoxLike(area image.Rectangle) int {
	pixels := func(r image.Rectangle) int { return r.Dx() * r.Dy() }
	for i, m := range d.marks {
		if !m.tool.redacts || m.variant != blackRedaction {
			continue
		}
		box := m.bounds().Intersect(d.crop)
		if 2*pixels(box.Intersect(area)) > pixels(box.Union(area)) {
			return i
		}
	}
	return none
}
