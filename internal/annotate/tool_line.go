package annotate

import "image"

func newLineTool() *toolImpl {
	return &toolImpl{handler: drawHandler{}, shape: line{}}
}

// line has a point at each end.
type line struct{}

func (l line) extend(spec *markSpec, to image.Point, constrain bool) {
	spec.points = []image.Point{spec.points[0], to}
	l.moveHandle(spec, 1, to, constrain)
}

func (line) handles(spec *markSpec) []image.Point { return spec.points }

func (line) moveHandle(spec *markSpec, handle int, to image.Point, constrain bool) {
	if constrain {
		otherEnd := spec.points[1-handle]
		to = otherEnd.Add(snapAngle(to.Sub(otherEnd)))
	}
	spec.points[handle] = to
}

func (line) draw(spec *markSpec) rendering {
	path := alignToPixels(spec.points, spec.width)
	return solid(spec.color, stroke(path, float64(spec.width)))
}
