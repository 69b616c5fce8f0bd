package annotate

import "math"

func newEllipseTool() *toolImpl {
	return &toolImpl{handler: drawHandler{spansArea: true}, shape: ellipse{}}
}

// ellipse is the ellipse that fits its box, as an outline or filled.
type ellipse struct{ box }

func (ellipse) draw(spec *markSpec) rendering {
	corners := alignToPixels(spec.points, spec.width)
	centre := corners[0].plus(corners[1]).times(0.5)
	radius := corners[1].minus(corners[0]).times(0.5)
	// A polygon with this many sides stays within a twentieth of a pixel of the curve.
	sides := 4 * int(3+2.5*math.Sqrt(radius.length()))
	path := make([]vector, sides+1)
	for i := range path {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		path[i] = centre.plus(vector{radius.x * cos, radius.y * sin})
	}
	return closedShape(spec, path)
}
