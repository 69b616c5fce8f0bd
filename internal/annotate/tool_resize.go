package annotate

import (
	"errors"
	"image"
	"math"
)

// PictureSize returns the size of the result without its backdrop.
func (e *Editor) PictureSize() image.Point { return e.doc.crop.Size() }

// ScaleTo gives the picture a new PictureSize, and scales its marks. What is cropped away is dropped.
func (e *Editor) ScaleTo(size image.Point) error {
	if err := CheckSize(size); err != nil {
		return err
	}
	e.Finish()
	crop := e.doc.crop
	if size == crop.Size() {
		return nil
	}
	change := scaling{origin: crop.Min, x: axisScale{crop.Dx(), size.X}, y: axisScale{crop.Dy(), size.Y}}
	d := e.doc.withCropApplied().withMarksNearCrop()
	for _, m := range d.marks {
		if grown := change.cover(m.bounds()).Size(); max(grown.X, grown.Y) > 2*longestSide {
			return errors.New("a mark that reaches beyond the image would become too large; delete it first")
		}
	}
	e.commitCanvas(d.changed(change))
	e.fitAnew()
	return nil
}

// withMarksNearCrop drops the marks that do not show, and trims redactions to what does. They still count as hidden.
// Scaling would otherwise enlarge marks that lie far outside a small crop.
func (d document) withMarksNearCrop() document {
	shown := d.bounds()
	// A scale of one moves nothing, and only carries the list of what is lost.
	trimmed := &lineage{change: scaling{x: axisScale{1, 1}, y: axisScale{1, 1}}, earlier: d.lineage}
	var marks []mark
	for _, m := range d.marks {
		area := m.bounds().Intersect(shown)
		if m.tool.redacts && area != m.bounds() {
			trimmed.recordLoss(m.bounds(), area)
			m = m.withBox(area)
		}
		if !area.Empty() {
			marks = append(marks, m)
		}
	}
	d.marks = marks
	d.lineage = trimmed
	return d
}

// scaling changes the size of the picture, and moves its origin to zero.
type scaling struct {
	origin image.Point
	x, y   axisScale
}

func (s scaling) point(p image.Point) image.Point {
	p = p.Sub(s.origin)
	return image.Pt(s.x.nearest(p.X), s.y.nearest(p.Y))
}

func (s scaling) cover(area image.Rectangle) image.Rectangle {
	r := area.Sub(s.origin)
	return image.Rect(s.x.down(r.Min.X), s.y.down(r.Min.Y), s.x.up(r.Max.X), s.y.up(r.Max.Y))
}

func (s scaling) source(area image.Rectangle) image.Rectangle {
	x := s.x.inverse()
	y := s.y.inverse()
	low := image.Pt(x.up(area.Min.X), y.up(area.Min.Y))
	high := image.Pt(max(low.X, x.down(area.Max.X)), max(low.Y, y.down(area.Max.Y)))
	return image.Rectangle{Min: low, Max: high}.Add(s.origin)
}

func (s scaling) growth() float64 {
	return math.Sqrt(float64(s.x.to) / float64(s.x.from) * float64(s.y.to) / float64(s.y.from))
}

func (s scaling) pixels(from *image.NRGBA) *image.NRGBA {
	area := mapRect(s, from.Rect)
	if area.Empty() {
		area = s.cover(from.Rect)
	}
	return s.part(from, area)
}

// part returns an area, which is not empty, of the scaled picture.
func (s scaling) part(from *image.NRGBA, area image.Rectangle) *image.NRGBA {
	source := movedPicture(from, from.Rect.Min.Sub(s.origin))
	across := s.x.areaTaps(area.Min.X, area.Max.X, source.Rect.Min.X, source.Rect.Max.X)
	down := s.y.areaTaps(area.Min.Y, area.Max.Y, source.Rect.Min.Y, source.Rect.Max.Y)
	to := image.NewNRGBA(area)
	resample(to, source, across, down)
	return to
}
