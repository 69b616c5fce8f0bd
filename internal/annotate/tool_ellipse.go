package annotate

func newEllipseTool() *toolImpl {
	return &toolImpl{handler: drawHandler{spansArea: true}, shape: ellipse{}, fills: true}
}

// ellipse is the ellipse that fits its box, as an outline or filled.
type ellipse struct{ box }

func (ellipse) draw(spec *markSpec) rendering {
	corners := alignToPixels(spec.points, spec.width)
	centre := corners[0].plus(corners[1]).times(0.5)
	radius := corners[1].minus(corners[0]).times(0.5)
	return closedShape(spec, ellipsePath(centre, radius))
}
