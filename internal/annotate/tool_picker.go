package annotate

import (
	"image"
	"image/color"
)

// colorAt reads the result and not the picture, so that it cannot see through a redaction.
func (e *Editor) colorAt(at image.Point) (c color.NRGBA, ok bool) {
	exact := e.view.toPictureExact(at)
	pixel := image.NewNRGBA(image.Rect(0, 0, 1, 1).Add(image.Pt(floor(exact.x), floor(exact.y))))
	if !pixel.Rect.In(e.doc.bounds()) {
		return c, false
	}
	e.doc.render(pixel)
	return color.NRGBA{R: pixel.Pix[0], G: pixel.Pix[1], B: pixel.Pix[2], A: 0xff}, pixel.Pix[3] > 0
}

func (e *Editor) pick(at image.Point) {
	if c, ok := e.colorAt(at); ok {
		e.SetColor(c)
		e.tool = e.previousTool
	}
}
