package annotate

import (
	"image"
	"strconv"
)

// step is a numbered disc around its point.
type step struct{}

func (step) extend(f *markSpec, to image.Point, _ bool) { f.points[0] = to }

func (step) handles(f *markSpec) []image.Point {
	radius := stepRadius(f.width)
	return []image.Point{f.points[0].Add(image.Pt(radius, radius))}
}

func (step) moveHandle(f *markSpec, _ int, to image.Point, _ bool) {
	d := to.Sub(f.points[0])
	f.width = clamp(((d.X+d.Y)/2-stepRadius(0))/2, MinWidth, MaxWidth)
}

func stepRadius(width int) int { return 8 + 2*width }

func (step) draw(f *markSpec) rendering {
	radius := stepRadius(f.width)
	ink := contrastColor(f.color)
	centre := alignToPixels(f.points, 0)
	digits := strconv.Itoa(f.number)
	label := f.fonts.Layout(digits, radius*5/max(4, 2*len(digits)+1)).Lines[0].Mask()
	label.Rect = label.Rect.Sub(label.Rect.Min).Add(f.points[0].Sub(label.Rect.Size().Div(2)))
	return rendering{layers: []paintLayer{
		{ink, stroke(centre, float64(2*radius)+max(3, float64(radius)/5))},
		{f.color, stroke(centre, float64(2*radius))},
		{ink, coverageOf(label)},
	}}
}
