package annotate

import "image"

func newCropTool() *toolImpl {
	return &toolImpl{
		handler:           cropHandler{},
		temporary:         true,
		showsWholePicture: true,
	}
}

// cropHandler edits the document's crop.
type cropHandler struct{}

var (
	_ editTarget = cropHandler{}
	_ decorator  = cropHandler{}
)

// press starts resizing the crop by a handle, moving it, or dragging out a new one.
func (cropHandler) press(e *Editor, c click) *drag {
	original := e.doc.crop
	handle := e.handleUnderPointer()
	moves := e.doc.canMoveCropFrom(c.at)
	return &drag{
		move: func(to image.Point, constrain bool) {
			delta := to.Sub(c.at)
			switch {
			case handle != none:
				handleAt := boxHandles(original)[handle].Add(delta)
				e.doc.setCrop(moveBoxHandle(original, handle, handleAt, constrain))
			case moves:
				e.doc.moveCrop(original, delta)
			case constrain:
				e.doc.setCrop(image.Rectangle{Min: c.at, Max: c.at.Add(square(delta))}.Canon())
			default:
				e.doc.setCrop(image.Rectangle{Min: c.at, Max: to}.Canon())
			}
		},
	}
}

func (cropHandler) confirm(e *Editor) { e.choosePreviousTool() }

func (cropHandler) handles(e *Editor) []image.Point { return boxHandles(e.doc.crop) }

func (cropHandler) nudge(e *Editor, by image.Point) { e.doc.moveCrop(e.doc.crop, by) }

func (cropHandler) stretch(e *Editor, by image.Point) {
	e.doc.setCrop(image.Rectangle{Min: e.doc.crop.Min, Max: e.doc.crop.Max.Add(by)})
}

func (cropHandler) remove(e *Editor) { e.doc.crop = e.doc.extent() }

func (cropHandler) decorate(e *Editor, f *Frame) {
	f.Handles = e.handlesInView() // also during a drag
	f.Crop = e.view.rectToView(e.doc.crop)
	f.Size = e.doc.crop.Size()
	f.Grabs = f.Grabs || e.doc.canMoveCropFrom(e.pointerInPicture())
}

// canMoveCropFrom reports whether a drag from p moves the crop. While nothing is cropped, it starts a new one.
func (d document) canMoveCropFrom(p image.Point) bool {
	return p.In(d.crop) && d.crop != d.whole()
}

// setCrop crops to the part of r that lies in the picture, unless that is empty.
func (d *document) setCrop(r image.Rectangle) {
	r = r.Intersect(d.whole())
	if !r.Empty() {
		d.crop = r
	}
}

// moveCrop crops to r moved by delta, or by as much of it as keeps r in the picture.
func (d *document) moveCrop(r image.Rectangle, delta image.Point) {
	d.crop = movedWithin(r, delta, d.whole())
}
