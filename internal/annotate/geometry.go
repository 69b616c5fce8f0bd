package annotate

import (
	"image"
	"math"
)

// vector is a place or a step, in fractions of pixels.
type vector struct{ x, y float64 }

func vectorOf(p image.Point) vector { return vector{float64(p.X), float64(p.Y)} }

func (v vector) plus(w vector) vector   { return vector{v.x + w.x, v.y + w.y} }
func (v vector) minus(w vector) vector  { return vector{v.x - w.x, v.y - w.y} }
func (v vector) times(k float64) vector { return vector{v.x * k, v.y * k} }
func (v vector) dot(w vector) float64   { return v.x*w.x + v.y*w.y }
func (v vector) length() float64        { return math.Sqrt(v.dot(v)) }
func (v vector) rounded() image.Point   { return image.Pt(round(v.x), round(v.y)) }

func (v vector) lerp(w vector, part float64) vector { return v.plus(w.minus(v).times(part)) }

// alignToPixels places points so that a level stroke of a width through them has sharp edges.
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

// clampPoint returns the corner of a pixel of r that is closest to p.
func clampPoint(p image.Point, r image.Rectangle) image.Point {
	return image.Pt(clamp(p.X, r.Min.X, r.Max.X), clamp(p.Y, r.Min.Y, r.Max.Y))
}
