package annotate

import (
	"image"
	"slices"
)

// pictureReader is a shape whose pixels are made from the picture, such as a mosaic or a magnifier.
// It reads nothing outside the result, and nothing that a redaction hides.
type pictureReader interface {
	// reads returns the area that the mark's pixels depend on. It is empty if they depend on none.
	reads(m mark) image.Rectangle
	// sees reports whether another mark in that area matters. IsBelow is set if that one was drawn earlier.
	sees(other mark, isBelow bool) bool
	// paint draws what dst covers of the mark at an index, over its rendering.
	paint(d document, index int, dst *image.NRGBA)
}

// conceals reports whether a mark is meant to cover what lies under it, or may be.
func (m mark) conceals() bool { return m.tool.redacts || m.tool.fills && m.variant == filledShape }

// seenBy returns the marks that the pictureReader at an index sees, wherever they lie.
func (d document) seenBy(index int) (marks []mark) {
	reader := d.marks[index].tool.shape.(pictureReader)
	for i, other := range d.marks {
		if reader.sees(other, i < index) {
			marks = append(marks, other)
		}
	}
	return marks
}

// inputsOf returns the marks on which the pixels of the mark at an index depend, directly or through another reader.
func (d document) inputsOf(index int) (inputs []mark) {
	m := d.marks[index]
	reader, ok := m.tool.shape.(pictureReader)
	if !ok {
		return nil
	}
	area := reader.reads(m)
	for i, other := range d.marks {
		if !other.bounds().Overlaps(area) || !reader.sees(other, i < index) {
			continue
		}
		inputs = append(inputs, other)
		// One redaction sees only where another lies, and not how that looks.
		if !m.tool.redacts {
			inputs = append(inputs, d.inputsOf(i)...)
		}
	}
	return inputs
}

// staleReaders returns the areas of the marks that are as in an earlier state, but whose inputs are not.
func (d document) staleReaders(earlier document) (areas []image.Rectangle) {
	for i, m := range d.marks {
		if _, ok := m.tool.shape.(pictureReader); !ok {
			continue
		}
		before := slices.Index(earlier.marks, m)
		if before >= 0 && !slices.Equal(d.inputsOf(i), earlier.inputsOf(before)) {
			areas = append(areas, m.bounds())
		}
	}
	return areas
}
