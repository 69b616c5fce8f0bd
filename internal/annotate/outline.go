package annotate

import (
	"image"
	"math"
)

// ellipsePath returns a closed path that stays within a twentieth of a pixel of an ellipse.
func ellipsePath(centre, radius vector) []vector {
	sides := 4 * int(3+2.5*math.Sqrt(radius.length()))
	path := make([]vector, sides+1)
	for i := range path {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		path[i] = centre.plus(vector{radius.x * cos, radius.y * sin})
	}
	return path
}

// roundedPath returns a closed path around a box with round corners. The radius is at most half its shorter side.
func roundedPath(r image.Rectangle, radius float64) (path []vector) {
	radius = min(radius, float64(min(r.Dx(), r.Dy()))/2)
	low := vectorOf(r.Min).plus(vector{radius, radius})
	high := vectorOf(r.Max).minus(vector{radius, radius})
	steps := int(3 + 3*math.Sqrt(radius))
	for quarter, centre := range []vector{high, {low.x, high.y}, low, {high.x, low.y}} {
		for i := range steps + 1 {
			sin, cos := math.Sincos(math.Pi / 2 * (float64(quarter) + float64(i)/float64(steps)))
			path = append(path, centre.plus(vector{cos, sin}.times(radius)))
		}
	}
	return append(path, path[0])
}

// capsulePath returns a box with its short sides fully round, which is a circle if the box is square.
func capsulePath(r image.Rectangle) []vector { return roundedPath(r, math.Inf(1)) }
