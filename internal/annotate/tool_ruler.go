package annotate

import (
	"image"
	"math"
	"strconv"
)

func newRulerTool() *toolImpl {
	return &toolImpl{handler: drawHandler{}, shape: ruler{}}
}

// ruler is a line with a tick at each end, and a label with its length in pixels of the result.
type ruler struct{ line }

// extend makes a drag that is nearly level or upright exactly so, since that is what most are meant to be.
func (r ruler) extend(spec *markSpec, to image.Point, constrain bool) {
	const slope = 16
	isNearlyStraight := slope*min(abs(to.X), abs(to.Y)) < max(abs(to.X), abs(to.Y))
	r.line.extend(spec, to, constrain || isNearlyStraight)
}

func rulerLabel(spec *markSpec) string {
	return strconv.Itoa(round(vectorOf(spec.points[1].Sub(spec.points[0])).length())) + " px"
}

func (ruler) draw(spec *markSpec) rendering {
	width := (spec.width + 1) / 2
	ends := alignToPixels(spec.points, width)
	length := ends[1].minus(ends[0]).length()
	along := vector{1, 0}
	if length > 0 {
		along = ends[1].minus(ends[0]).times(1 / length)
	}
	across := vector{along.y, -along.x}
	if across.y > 0 || across.y == 0 && across.x < 0 {
		across = across.times(-1)
	}
	tickLength := float64(5 + spec.width)
	tick := across.times(tickLength)
	path := []vector{ends[0].plus(tick), ends[0].minus(tick), ends[0], ends[1], ends[1].plus(tick), ends[1].minus(tick)}

	fontSize := 10 + 3*spec.width/2
	block := spec.fonts.Layout(rulerLabel(spec), fontSize)
	size := image.Pt(block.Width+fontSize, block.LineHeight+2)
	// extentAlong returns how much room the label takes in a direction.
	extentAlong := func(v vector) float64 { return math.Abs(v.x)*float64(size.X) + math.Abs(v.y)*float64(size.Y) }
	centre := ends[0].lerp(ends[1], 0.5)
	if length < extentAlong(along)+2*tickLength { // it would cover the ends
		centre = centre.plus(across.times(tickLength + 4 + extentAlong(across)/2))
	}
	plate := image.Rectangle{Max: size}.Add(centre.rounded().Sub(size.Div(2)))
	label := block.Lines[0].Mask()
	label.Rect = label.Rect.Add(plate.Min).Add(image.Pt(fontSize/2, 1))
	return rendering{layers: []paintLayer{
		{spec.color, stroke(path, float64(width))},
		{spec.color, polygon(capsulePath(plate)...)},
		{contrastColor(spec.color), coverageOf(label)},
	}}
}
