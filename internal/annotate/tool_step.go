package annotate

import (
	"image"
	"strconv"
)

func newStepTool() *toolImpl {
	return &toolImpl{
		handler:      stepHandler{drawHandler{drawsOnClick: true}},
		shape:        step{},
		grabs:        grabOwn,
		sizedByWidth: true,
		widthAtZero:  4,
		numbered:     true,
	}
}

// stepHandler places a step with a click, or with Enter in the middle of the view.
type stepHandler struct{ drawHandler }

func (stepHandler) confirm(e *Editor) { e.addMark(e.centreInPicture()) }

// step is a numbered disc around its only point.
type step struct{}

func stepRadius(width int) int { return 8 + 2*width }

func (step) extend(spec *markSpec, to image.Point, _ bool) { spec.points[0] = to }

func (step) handles(spec *markSpec) []image.Point {
	radius := stepRadius(spec.width)
	return []image.Point{spec.points[0].Add(image.Pt(radius, radius))}
}

func (step) moveHandle(spec *markSpec, _ int, to image.Point, _ bool) {
	offset := to.Sub(spec.points[0])
	radius := (offset.X + offset.Y) / 2
	spec.width = clampWidth((radius - stepRadius(0)) / 2)
}

func (step) draw(spec *markSpec) rendering {
	radius := stepRadius(spec.width)
	digits := strconv.Itoa(spec.number)
	fontSize := radius * 5 / max(4, 2*len(digits)+1)
	label := spec.fonts.Layout(digits, fontSize).Lines[0].Mask()
	labelCorner := spec.points[0].Sub(label.Rect.Size().Div(2))
	label.Rect = label.Rect.Sub(label.Rect.Min).Add(labelCorner)

	centre := alignToPixels(spec.points, 0)
	diameter := float64(2 * radius)
	border := max(3, float64(radius)/5)
	contrast := contrastColor(spec.color)
	return rendering{layers: []paintLayer{
		{contrast, stroke(centre, diameter+border)},
		{spec.color, stroke(centre, diameter)},
		{contrast, coverageOf(label)},
	}}
}
