package annotate

import "image"

func newRectangleTool() *toolImpl {
	return &toolImpl{handler: drawHandler{spansArea: true}, shape: rectangle{}, fills: true}
}

// rectangle is the outline of its box, or all of it.
type rectangle struct{ box }

func (rectangle) draw(spec *markSpec) rendering {
	r := spec.box()
	corners := []image.Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}, r.Min}
	path := alignToPixels(corners, spec.width)
	return closedShape(spec, path)
}
