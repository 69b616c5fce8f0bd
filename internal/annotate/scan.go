package annotate

import (
	"image"
	"image/color"
	"slices"

	"snapfall/internal/picture"
)

// Scan is a state of the document that is to be read by OCR. It never changes, so another goroutine may render it
// while the editing goes on.
type Scan struct {
	// doc has no backdrop, and only the marks that the reader is to see.
	doc document
}

// newScan rasterises the marks now, so that rendering them later writes nothing that is shared.
func newScan(d document, marks []mark) Scan {
	for _, m := range marks {
		m.rendered()
	}
	return Scan{document{picture: d.picture, crop: d.crop, marks: marks, lineage: d.lineage}}
}

// ScanPictures returns the picture and those added to it, as far as they lie in the crop. It leaves out all other
// marks, which could keep a secret from being recognised without hiding it.
func (e *Editor) ScanPictures() Scan { return newScan(e.doc, e.doc.layer(pictureLayer)) }

// ScanShown returns what the result shows, without the backdrop and the dimming of spotlights.
// It holds nothing of what is redacted, covered or cropped away.
func (e *Editor) ScanShown() Scan {
	drawn := e.doc.marks[e.doc.layerStart(drawingLayer):]
	return newScan(e.doc, slices.Concat(e.doc.layer(pictureLayer), drawn))
}

// Steady reports whether the document is between two changes: no drag goes on, and no text is open.
// A drag that only selects text does not count.
func (e *Editor) Steady() bool { return !e.Typing() && (e.drag == nil || e.tool.id == SelectText) }

// Equal reports whether two scans have the same pixels at the same place.
func (s Scan) Equal(other Scan) bool { return s.doc.equal(other.doc) }

// Area returns the crop, in the document's coordinates.
func (s Scan) Area() image.Rectangle { return s.doc.crop }

// Render returns the pixels, with their corner at zero. They must not be written to.
func (s Scan) Render() picture.Frame { return frameOf(s.pixels()) }

func frameOf(pixels *image.NRGBA) picture.Frame {
	return picture.Frame{NRGBA: movedPicture(pixels, image.Point{}), Alpha: !pixels.Opaque()}
}

// pixels has the document's coordinates.
func (s Scan) pixels() *image.NRGBA {
	d := s.doc
	if len(d.marks) == 0 && d.crop.In(d.picture.Rect) {
		return partOf(d.picture, d.crop)
	}
	// OCR would find words in a mosaic or a blur, also through a magnifier.
	d.marks = slices.Clone(d.marks)
	var redacted []image.Rectangle
	for i, m := range d.marks {
		if m.tool.redacts {
			d.marks[i] = m.edited(func(spec *markSpec) { spec.variant = blackRedaction })
			redacted = append(redacted, m.bounds())
		}
	}
	pixels := image.NewNRGBA(d.crop)
	d.render(pixels)
	// It would take a black box for a letter, or for the background of the line.
	for _, area := range redacted {
		border := picture.Region{area.Inset(-1).Intersect(d.crop)}.Without(redacted...)
		fillPixels(partOf(pixels, area), commonestColor(pixels, border))
	}
	return pixels
}

// commonestColor returns white for an empty region.
func commonestColor(pixels *image.NRGBA, region picture.Region) color.NRGBA {
	counts := map[color.NRGBA]int{}
	commonest := rgb(0xFFFFFF)
	for _, area := range region {
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				c := pixels.NRGBAAt(x, y)
				counts[c]++
				if counts[c] > counts[commonest] {
					commonest = c
				}
			}
		}
	}
	return commonest
}

// Search gives the pixels to find, and returns the areas that it reports, in the document's coordinates.
// OCR reads only upright text, so after a rotation find also gets the pixels as they stood before.
func (s Scan) Search(find func(picture.Frame) ([]image.Rectangle, error)) ([]image.Rectangle, error) {
	var areas []image.Rectangle
	pixels := s.pixels()
	turned := 0
	for _, turns := range s.orientations() {
		for ; turned < turns; turned++ {
			pixels = rotation{clockwise: false}.pixels(pixels)
		}
		found, err := find(frameOf(pixels))
		if err != nil {
			return nil, err
		}
		for _, area := range found {
			area = area.Add(pixels.Rect.Min)
			for range turns {
				area = rotation{clockwise: true}.cover(area)
			}
			areas = append(areas, area)
		}
	}
	return areas, nil
}

// orientations lists zero, and the clockwise quarter turns that each picture has made, from 0 to 3 and in order.
func (s Scan) orientations() []int {
	original := 0
	for l := s.doc.lineage; l != nil; l = l.earlier {
		original = turnsAfter(original, l.change)
	}
	all := []int{0, original}
	for _, m := range s.doc.layer(pictureLayer) {
		all = append(all, m.turns)
	}
	slices.Sort(all)
	return slices.Compact(all)
}
