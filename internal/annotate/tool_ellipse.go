package annotate

import "math"

type ellipse struct{ box }

func (ellipse) draw(f *markSpec) rendering {
	ends := alignToPixels(f.points, f.width)
	centre := ends[0].plus(ends[1]).times(0.5)
	radius := ends[1].minus(ends[0]).times(0.5)
	// With this many sides, none strays a twentieth of a pixel from the curve.
	sides := 4 * int(3+2.5*math.Sqrt(radius.length()))
	path := make([]vector, sides+1)
	for i := range path {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		path[i] = centre.plus(vector{radius.x * cos, radius.y * sin})
	}
	return rendering{layers: []paintLayer{{f.color, stroke(path, float64(f.width))}}}
}
