package annotate

import "image"

func newPenTool() *toolImpl {
	return &toolImpl{handler: newFreehandHandler(), shape: pen{}}
}

// freehandHandler is the handler of the pen and the highlighter.
type freehandHandler struct{ drawHandler }

var _ decorator = freehandHandler{}

func newFreehandHandler() freehandHandler {
	return freehandHandler{drawHandler{drawsOnClick: true, deselects: true}}
}

// decorate hides the outline that would flash around the first dot of a stroke.
func (freehandHandler) decorate(e *Editor, f *Frame) {
	if e.drag != nil {
		f.Outline = image.Rectangle{}
	}
}

// pen has a point for each position that the pointer passed. With just two points, it is resized like a line.
type pen struct{}

func (pen) extend(spec *markSpec, to image.Point, constrain bool) {
	if constrain {
		spec.points = []image.Point{{}, snapAngle(to)}
	} else if to != spec.points[len(spec.points)-1] {
		spec.points = append(spec.points, to)
	}
}

func (pen) handles(spec *markSpec) []image.Point {
	if len(spec.points) == 2 {
		return spec.points
	}
	bounds := boundingBox(spec.points)
	if bounds.Empty() {
		return nil
	}
	return boxHandles(bounds)
}

func (pen) moveHandle(spec *markSpec, handle int, to image.Point, constrain bool) {
	if len(spec.points) == 2 {
		line{}.moveHandle(spec, handle, to, constrain)
		return
	}
	before := boundingBox(spec.points)
	after := moveBoxHandle(before, handle, to, constrain)
	if after.Empty() {
		return
	}
	for i, p := range spec.points {
		p = p.Sub(before.Min)
		x := (p.X*after.Dx() + before.Dx()/2) / before.Dx()
		y := (p.Y*after.Dy() + before.Dy()/2) / before.Dy()
		spec.points[i] = after.Min.Add(image.Pt(x, y))
	}
}

func (pen) draw(spec *markSpec) rendering {
	path := smooth(alignToPixels(spec.points, spec.width))
	return solid(spec.color, stroke(path, float64(spec.width)))
}

// smooth removes the jagged steps that a slow pointer leaves, and rounds the corners that a fast one leaves.
func smooth(path []vector) []vector {
	const minSpacing = 4
	last := path[len(path)-1]
	kept := []vector{path[0]}
	for _, p := range path {
		previous := kept[len(kept)-1]
		if p.minus(previous).length() >= minSpacing && p.minus(last).length() >= minSpacing {
			kept = append(kept, p)
		}
	}
	kept = append(kept, last)

	// Each inner point is the control point of a quadratic Bézier curve between the middles of its two segments.
	curve := []vector{kept[0]}
	for i := 1; i < len(kept)-1; i++ {
		control := kept[i]
		from := kept[i-1].lerp(control, 0.5)
		to := control.lerp(kept[i+1], 0.5)
		steps := clamp(int(to.minus(from).length()/3), 1, 12)
		for n := range steps + 1 {
			t := float64(n) / float64(steps)
			curve = append(curve, from.lerp(control, t).lerp(control.lerp(to, t), t))
		}
	}
	return append(curve, last)
}
