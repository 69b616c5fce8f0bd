package annotate

import "image"

// box is embedded by the shapes that span a rectangle, which then need only a draw method.
// Its two points are opposite corners.
type box struct{}

func (box) extend(spec *markSpec, to image.Point, constrain bool) {
	if constrain {
		to = square(to)
	}
	spec.points = []image.Point{{}, to}
}

func (box) handles(spec *markSpec) []image.Point { return boxHandles(spec.box()) }

func (box) moveHandle(spec *markSpec, handle int, to image.Point, constrain bool) {
	if r := moveBoxHandle(spec.box(), handle, to, constrain); !r.Empty() {
		spec.points = []image.Point{r.Min, r.Max}
	}
}

func (spec *markSpec) box() image.Rectangle {
	return image.Rectangle{Min: spec.points[0], Max: spec.points[1]}.Canon()
}

// withBox returns a mark that spans an area of the picture.
func (m mark) withBox(area image.Rectangle) mark {
	m.at = area.Min
	return m.edited(func(spec *markSpec) { spec.points = []image.Point{{}, area.Size()} })
}

// boxSides says which edge each handle moves on each axis: -1 the low one, 1 the high one, 0 neither.
// Corners come last, so that they win where handles overlap.
func boxSides() []image.Point {
	return []image.Point{{0, -1}, {-1, 0}, {1, 0}, {0, 1}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}}
}

func boxHandles(r image.Rectangle) []image.Point {
	handles := boxSides()
	for i, side := range handles {
		handles[i] = r.Min.Add(image.Pt(r.Dx()*(side.X+1)/2, r.Dy()*(side.Y+1)/2))
	}
	return handles
}

// moveBoxHandle returns r with one handle at a point. With constrain, moving a corner makes it square.
func moveBoxHandle(r image.Rectangle, handle int, to image.Point, constrain bool) image.Rectangle {
	side := boxSides()[handle]
	moving := r.Max
	fixed := r.Min
	if side.X < 0 {
		moving.X, fixed.X = fixed.X, moving.X
	}
	if side.Y < 0 {
		moving.Y, fixed.Y = fixed.Y, moving.Y
	}
	if side.X != 0 {
		moving.X = to.X
	}
	if side.Y != 0 {
		moving.Y = to.Y
	}
	isCorner := side.X != 0 && side.Y != 0
	if constrain && isCorner {
		moving = fixed.Add(square(moving.Sub(fixed)))
	}
	return image.Rectangle{Min: fixed, Max: moving}.Canon()
}

// square lengthens the shorter side of a diagonal to match the longer one.
func square(diagonal image.Point) image.Point {
	length := max(abs(diagonal.X), abs(diagonal.Y))
	withSignOf := func(v int) int {
		if v < 0 {
			return -length
		}
		return length
	}
	return image.Pt(withSignOf(diagonal.X), withSignOf(diagonal.Y))
}

// The variants of the rectangle and the ellipse.
const (
	outlinedShape = iota
	filledShape
)

// closedShape draws a convex path that ends where it starts. Filled, it covers what its outline does and encloses.
func closedShape(spec *markSpec, path []vector) rendering {
	mask := stroke(path, float64(spec.width))
	if spec.variant == filledShape {
		mask = mask.filled()
	}
	return solid(spec.color, mask)
}
