package annotate

import (
	"fmt"
	"image"
	"slices"

	"snapfall/internal/picture"
)

// canvasChange turns the whole picture into another: a rotation, a new size, or a strip cut out.
type canvasChange interface {
	// point returns where a corner of a pixel goes.
	point(p image.Point) image.Point
	// cover returns all new pixels that depend on an area.
	cover(area image.Rectangle) image.Rectangle
	// source is the reverse of cover: it returns the old pixels on which nothing outside a new area depends.
	source(area image.Rectangle) image.Rectangle
	// pixels returns a picture as it is after the change, at its new place. That may be empty.
	pixels(from *image.NRGBA) *image.NRGBA
	// growth returns the factor by which lengths change.
	growth() float64
}

// lineage leads back from a changed picture to the original.
type lineage struct {
	change canvasChange
	// lost holds the parts of redactions that the change has removed, in the original's coordinates.
	lost []image.Rectangle
	// earlier is nil for the first change.
	earlier *lineage
}

// toOriginal returns the pixels of the original that covering an area hides.
func (l *lineage) toOriginal(area image.Rectangle) image.Rectangle {
	for ; l != nil; l = l.earlier {
		area = l.change.source(area)
	}
	return area
}

// recordLoss notes that only a part of a redaction is kept. Both are in the coordinates from before the change.
func (l *lineage) recordLoss(redacted, kept image.Rectangle) {
	for _, part := range (picture.Region{redacted}).Without(kept) {
		l.lost = append(l.lost, l.earlier.toOriginal(part))
	}
}

// mapRect returns the rectangle between the places that a change gives to two corners.
func mapRect(change canvasChange, r image.Rectangle) image.Rectangle {
	return image.Rectangle{Min: change.point(r.Min), Max: change.point(r.Max)}.Canon()
}

// extent returns the area of the picture and of those that are added to it.
func (d document) extent() image.Rectangle {
	extent := d.picture.Rect
	for _, m := range d.layer(pictureLayer) {
		extent = extent.Union(m.bounds())
	}
	return extent
}

// whole returns what the crop can be set to.
func (d document) whole() image.Rectangle { return d.extent().Union(d.crop) }

func (d document) isCropped() bool { return d.crop != d.extent() }

// changed returns the document after a change. Its marks move with the picture, and stay editable.
func (d document) changed(change canvasChange) document {
	after := d
	after.lineage = &lineage{change: change, earlier: d.lineage}
	after.crop = mapRect(change, d.crop)
	after.picture = change.pixels(d.picture)
	if after.picture.Rect.Empty() { // only added pictures are left
		after.picture = image.NewNRGBA(after.crop)
	}
	after.marks = nil
	for _, m := range d.marks {
		moved, remains := m.changed(change)
		if remains {
			after.marks = append(after.marks, moved)
		}
		if m.tool.redacts {
			after.lineage.recordLoss(m.bounds(), change.source(change.cover(m.bounds())))
		}
	}
	renumber(after.marks)
	if !d.isCropped() {
		after.crop = after.extent()
	}
	return after
}

// follower is a shape that does more than move its points when the canvas changes.
type follower interface {
	// follow returns the mark after a change, and false if nothing is left of it.
	follow(m mark, change canvasChange) (mark, bool)
}

func (m mark) changed(change canvasChange) (mark, bool) {
	if shape, ok := m.tool.shape.(follower); ok {
		return shape.follow(m, change)
	}
	return m.withPointsChanged(change)
}

// withPointsChanged moves each of the mark's points, and scales its width. It reports false if they are all cut out.
func (m mark) withPointsChanged(change canvasChange) (mark, bool) {
	at := change.point(m.at)
	moved := m.edited(func(spec *markSpec) {
		for i, p := range spec.points {
			spec.points[i] = change.point(m.at.Add(p)).Sub(at)
		}
		spec.tip = change.point(m.at.Add(spec.tip)).Sub(at)
		spec.width = m.grownWidth(change)
	})
	moved.at = at
	span := boundingBox(m.points).Add(m.at)
	span.Max = span.Max.Add(image.Pt(1, 1))
	return moved, !change.cover(span).Empty()
}

// grownWidth returns the width at which the mark keeps its size in proportion to the picture.
func (m mark) grownWidth(change canvasChange) int {
	base := m.tool.widthAtZero
	return clampWidth(round((float64(m.width)+base)*change.growth() - base))
}

// withCropApplied drops what is cropped away, so that it stays out when the canvas grows or is scaled.
func (d document) withCropApplied() document {
	if !d.isCropped() {
		return d
	}
	kept := image.NewNRGBA(d.crop)
	copyPixels(kept, d.picture)
	d.picture = kept
	pictures := d.layer(pictureLayer)
	var clipped []mark
	for _, m := range pictures {
		if area := m.bounds().Intersect(d.crop); !area.Empty() {
			clipped = append(clipped, m.withPicture(m.scaledPicture(area)))
		}
	}
	d.marks = slices.Concat(clipped, d.marks[len(pictures):])
	return d
}

// commitCanvas makes a document with new pixels the current one, as one step of the history.
func (e *Editor) commitCanvas(d document) {
	e.doc = d
	e.selected = none
	e.Finish()
	e.history.limitPixels(maxHistoryBytes)
}

// longestSide is the most pixels that a JPEG file holds in a row.
const longestSide = 65535

// CheckSize returns an error for the user if a picture cannot have a size.
func CheckSize(size image.Point) error {
	switch {
	case size.X < 1 || size.Y < 1:
		return fmt.Errorf("an image of %d × %d has no pixels", size.X, size.Y)
	case max(size.X, size.Y) > longestSide || size.X > picture.MaxPixels/size.Y:
		return fmt.Errorf("an image of %d × %d pixels would be too large", size.X, size.Y)
	default:
		return nil
	}
}
