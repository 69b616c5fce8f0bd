package annotate

import "image"

// cropping pulls a handle of the crop, moves it, or spans a new one.
func (e *Editor) cropping(from image.Point, handle int) *drag {
	held := e.doc.crop
	return &drag{follow: func(to image.Point, constrain bool) {
		travel := to.Sub(from)
		switch {
		case handle != none:
			e.setCrop(moveBoxHandle(held, handle, boxHandles(held)[handle].Add(travel), constrain))
		case e.movesCrop(held, from):
			e.moveCrop(held, travel)
		case constrain:
			e.setCrop(image.Rectangle{Min: from, Max: from.Add(square(travel))}.Canon())
		default:
			e.setCrop(image.Rectangle{Min: from, Max: to}.Canon())
		}
	}}
}

func (e *Editor) movesCrop(crop image.Rectangle, p image.Point) bool {
	return p.In(crop) && crop != e.doc.picture.Rect
}

func (e *Editor) setCrop(r image.Rectangle) {
	r = r.Intersect(e.doc.picture.Rect)
	if !r.Empty() {
		e.doc.crop = r
	}
}

func (e *Editor) moveCrop(held image.Rectangle, by image.Point) {
	whole := e.doc.picture.Rect
	e.doc.crop = held.Add(clampPoint(by, image.Rectangle{Min: whole.Min.Sub(held.Min), Max: whole.Max.Sub(held.Max)}))
}
