package annotate

import (
	"image"
	"slices"
	"sort"
)

// document is one state of the edited picture. It is a value: a change makes a new list of marks,
// so that the history and the tiles can keep the old one.
type document struct {
	// picture is never written to.
	picture *image.NRGBA
	crop    image.Rectangle
	// marks is sorted by layer.
	marks    []mark
	backdrop Backdrop
	// lineage is nil while the picture has the original's coordinates.
	lineage *lineage
	// decoys is shared by all states of one editor.
	decoys decoyCache
}

// newDocument shares the picture's pixels, with its corner moved to zero.
func newDocument(picture *image.NRGBA) document {
	rebased := movedPicture(picture, image.Point{})
	return document{
		picture:  rebased,
		crop:     rebased.Rect,
		backdrop: defaultBackdrop(rebased.Rect.Size()),
		decoys:   decoyCache{},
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
	return d.sameCanvas(other) && slices.Equal(d.marks, other.marks)
}

// sameCanvas reports whether two states differ in their marks at most.
func (d document) sameCanvas(other document) bool {
	return d.picture == other.picture && d.crop == other.crop && d.backdrop == other.backdrop
}

// layerStart returns the index of the first mark in a layer or above it.
func (d document) layerStart(l layer) int {
	return sort.Search(len(d.marks), func(i int) bool { return d.marks[i].tool.layer >= l })
}

// layer returns the marks of one layer.
func (d document) layer(l layer) []mark { return d.marks[d.layerStart(l):d.layerStart(l+1)] }

// insert adds a mark at the top of its layer, and returns its index.
func (d *document) insert(m mark) int {
	index := d.layerStart(m.tool.layer + 1)
	d.splice(index, index, m)
	return index
}

// splice replaces d.marks[from:to] with marks. Unless it is cropped, the canvas follows the added pictures.
func (d *document) splice(from, to int, marks ...mark) {
	cropped := d.isCropped()
	d.marks = slices.Concat(d.marks[:from], marks, d.marks[to:])
	renumber(d.marks)
	if !cropped {
		d.crop = d.extent()
	}
}

// renumber counts the numbered marks from 1.
func renumber(marks []mark) {
	count := 0
	for i, m := range marks {
		if !m.tool.numbered {
			continue
		}
		count++
		if m.number != count {
			marks[i] = m.edited(func(spec *markSpec) { spec.number = count })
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
	if len(areas) > 0 {
		areas = append(areas, d.staleReaders(earlier)...)
	}
	return areas
}

// render draws the part of the result that dst covers, which must lie inside bounds.
// It is the only renderer: the screen and the saved file both come from it.
func (d document) render(dst *image.NRGBA) {
	d.renderPictures(dst)
	d.dim(dst)
	if d.backdrop.Fill != NoFill {
		d.backdrop.drawAround(dst, d.crop)
	}
	for i := d.layerStart(drawingLayer); i < len(d.marks); i++ {
		m := d.marks[i]
		if !m.bounds().Overlaps(dst.Rect) {
			continue
		}
		m.paint(dst)
		if reader, ok := m.tool.shape.(pictureReader); ok {
			reader.paint(d, i, dst)
		}
	}
}

// renderPictures draws the picture and those added to it, as far as they lie in the crop.
func (d document) renderPictures(dst *image.NRGBA) {
	inside := partOf(dst, d.crop)
	if !inside.Rect.In(d.picture.Rect) {
		clearPixels(inside)
	}
	copyPixels(inside, d.picture)
	for _, m := range d.layer(pictureLayer) {
		if area := m.bounds().Intersect(inside.Rect); !area.Empty() {
			blendPicture(inside, m.scaledPicture(area), image.Point{})
		}
	}
}
