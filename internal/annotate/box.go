package annotate

import "image"

// box is the input of the tools that span a rectangle. Its two points are opposite corners.
type box struct{}

func (box) extend(f *markSpec, to image.Point, constrain bool) {
	if constrain {
		to = square(to)
	}
	f.points = []image.Point{{}, to}
}

func (box) handles(f *markSpec) []image.Point { return boxHandles(f.box()) }

func (box) moveHandle(f *markSpec, handle int, to image.Point, constrain bool) {
	if r := moveBoxHandle(f.box(), handle, to, constrain); !r.Empty() {
		f.points = []image.Point{r.Min, r.Max}
	}
}

func (f *markSpec) box() image.Rectangle {
	return image.Rectangle{Min: f.points[0], Max: f.points[1]}.Canon()
}

// boxSides says which edges each handle holds: -1 the low one, 1 the high one. Corners come last, and so lie on top.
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

func moveBoxHandle(r image.Rectangle, handle int, to image.Point, constrain bool) image.Rectangle {
	side := boxSides()[handle]
	held := r.Max
	fixed := r.Min
	if side.X < 0 {
		held.X, fixed.X = fixed.X, held.X
	}
	if side.Y < 0 {
		held.Y, fixed.Y = fixed.Y, held.Y
	}
	if side.X != 0 {
		held.X = to.X
	}
	if side.Y != 0 {
		held.Y = to.Y
	}
	if constrain && side.X != 0 && side.Y != 0 {
		held = fixed.Add(square(held.Sub(fixed)))
	}
	return image.Rectangle{Min: fixed, Max: held}.Canon()
}

// square lengthens the shorter side of a diagonal.
func square(d image.Point) image.Point {
	side := max(abs(d.X), abs(d.Y))
	signed := func(like int) int {
		if like < 0 {
			return -side
		}
		return side
	}
	return image.Pt(signed(d.X), signed(d.Y))
}
