package annotate

import (
	"image"
	"math"
)

// line has a point at each end.
type line struct{}

func (l line) extend(f *markSpec, to image.Point, constrain bool) {
	f.points = []image.Point{f.points[0], to}
	l.moveHandle(f, 1, to, constrain)
}

func (line) handles(f *markSpec) []image.Point { return f.points }

func (line) moveHandle(f *markSpec, handle int, to image.Point, constrain bool) {
	if other := f.points[1-handle]; constrain {
		to = other.Add(snapAngle(to.Sub(other)))
	}
	f.points[handle] = to
}

func (line) draw(f *markSpec) rendering {
	return rendering{layers: []paintLayer{{f.color, stroke(alignToPixels(f.points, f.width), float64(f.width))}}}
}

// snapAngle turns a step to the nearest multiple of 45 degrees.
func snapAngle(d image.Point) image.Point {
	const eighth = math.Pi / 4
	sin, cos := math.Sincos(math.Round(math.Atan2(float64(d.Y), float64(d.X))/eighth) * eighth)
	direction := image.Pt(round(cos), round(sin))
	return direction.Mul((d.X*direction.X + d.Y*direction.Y) / (abs(direction.X) + abs(direction.Y)))
}
