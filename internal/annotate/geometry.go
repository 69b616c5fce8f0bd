package annotate

import (
	"image"
	"math"
)

// vector is a position or an offset, in fractions of pixels.
type vector struct{ x, y float64 }

func vectorOf(p image.Point) vector { return vector{float64(p.X), float64(p.Y)} }

func (v vector) plus(w vector) vector   { return vector{v.x + w.x, v.y + w.y} }
func (v vector) minus(w vector) vector  { return vector{v.x - w.x, v.y - w.y} }
func (v vector) times(k float64) vector { return vector{v.x * k, v.y * k} }
func (v vector) dot(w vector) float64   { return v.x*w.x + v.y*w.y }
func (v vector) length() float64        { return math.Sqrt(v.dot(v)) }
func (v vector) rounded() image.Point   { return image.Pt(round(v.x), round(v.y)) }
func (v vector) floored() image.Point   { return image.Pt(floor(v.x), floor(v.y)) }

// lerp interpolates from v, where t is 0, to w, where t is 1.
func (v vector) lerp(w vector, t float64) vector { return v.plus(w.minus(v).times(t)) }

// alignToPixels shifts points so that a horizontal or vertical stroke of a width through them has sharp edges.
func alignToPixels(points []image.Point, width int) []vector {
	shift := float64(width%2) / 2
	path := make([]vector, len(points))
	for i, p := range points {
		path[i] = vectorOf(p).plus(vector{shift, shift})
	}
	return path
}

func round(v float64) int { return floor(v + 0.5) }

func floor(v float64) int { return int(math.Floor(v)) }

func abs(v int) int { return max(v, -v) }

func clamp[T int | float64](v, low, high T) T { return max(low, min(v, high)) }

// clampPoint returns the point of r that is closest to p. The right and bottom edges count as part of r.
func clampPoint(p image.Point, r image.Rectangle) image.Point {
	return image.Pt(clamp(p.X, r.Min.X, r.Max.X), clamp(p.Y, r.Min.Y, r.Max.Y))
}

func centreOf(r image.Rectangle) vector { return vectorOf(r.Min.Add(r.Max)).times(0.5) }

// movedWithin returns r moved by delta, or by as much of it as keeps r in some bounds.
func movedWithin(r image.Rectangle, delta image.Point, bounds image.Rectangle) image.Rectangle {
	return r.Add(clampPoint(delta, image.Rectangle{Min: bounds.Min.Sub(r.Min), Max: bounds.Max.Sub(r.Max)}))
}

// pixelAt returns the rectangle of one pixel.
func pixelAt(p image.Point) image.Rectangle { return image.Rect(p.X, p.Y, p.X+1, p.Y+1) }

func boundingBox(points []image.Point) image.Rectangle {
	r := image.Rectangle{Min: points[0], Max: points[0]}
	for _, p := range points {
		r = image.Rect(min(r.Min.X, p.X), min(r.Min.Y, p.Y), max(r.Max.X, p.X), max(r.Max.Y, p.Y))
	}
	return r
}

// snapAngle projects an offset onto the nearest multiple of 45 degrees.
func snapAngle(d image.Point) image.Point {
	const step = math.Pi / 4
	angle := math.Atan2(float64(d.Y), float64(d.X))
	sin, cos := math.Sincos(math.Round(angle/step) * step)
	direction := image.Pt(round(cos), round(sin))
	length := (d.X*direction.X + d.Y*direction.Y) / (abs(direction.X) + abs(direction.Y))
	return direction.Mul(length)
}
