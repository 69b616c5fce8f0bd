package annotate

import (
	"image"
	"image/color"
)

func newPickerTool() *toolImpl {
	return &toolImpl{
		handler:            pickerHandler{},
		temporary:          true,
		keepsSelection:     true,
		colorsPreviousTool: true,
	}
}

// pickerHandler takes the colour under the pointer, and returns to the previous tool.
// The arrow keys move the pointer, and Delete still removes the selected mark.
type pickerHandler struct{ selectionTarget }

var (
	_ activator  = pickerHandler{}
	_ editTarget = pickerHandler{}
	_ decorator  = pickerHandler{}
)

// activate gives the keyboard a point on the picture to start from.
func (pickerHandler) activate(e *Editor) {
	if _, ok := e.colorUnderPointer(); !ok {
		e.pointer = e.Centre()
	}
}

func (h pickerHandler) press(e *Editor, _ click) *drag {
	h.confirm(e)
	return nil
}

func (pickerHandler) confirm(e *Editor) {
	if c, ok := e.colorUnderPointer(); ok {
		e.SetColor(c)
		e.tool = e.previousTool
	}
}

func (pickerHandler) handles(*Editor) []image.Point { return nil }

func (pickerHandler) nudge(e *Editor, by image.Point) {
	pixelSize := max(1, round(e.view.zoom))
	e.pointer = clampPoint(e.pointer.Add(by.Mul(pixelSize)), e.view.bounds())
}

func (pickerHandler) stretch(*Editor, image.Point) {}

func (pickerHandler) decorate(e *Editor, f *Frame) {
	if c, ok := e.colorUnderPointer(); ok {
		f.Color = c
		f.Probe = pixelAt(e.pointer)
	}
}

// colorUnderPointer reads the result and not the original picture, so that it cannot see through a redaction.
// It reports false outside the result and on a transparent pixel.
func (e *Editor) colorUnderPointer() (color.NRGBA, bool) {
	at := e.view.toPictureExact(e.pointer).floored()
	if !at.In(e.doc.bounds()) {
		return color.NRGBA{}, false
	}
	pixel := image.NewNRGBA(pixelAt(at))
	e.doc.render(pixel)
	c := pixel.NRGBAAt(at.X, at.Y)
	visible := c.A > 0
	c.A = 0xff
	return c, visible
}
