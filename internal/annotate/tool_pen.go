package annotate

import "image"

// pen has a point for each place that the pointer passed.
type pen struct{}

func (pen) extend(f *markSpec, to image.Point, constrain bool) {
	if constrain {
		f.points = []image.Point{{}, snapAngle(to)}
	} else if to != f.points[len(f.points)-1] {
		f.points = append(f.points, to)
	}
}

func (pen) handles(f *markSpec) []image.Point {
	switch r := boundingBox(f.points); {
	case len(f.points) == 2:
		return f.points
	case r.Empty():
		return nil
	default:
		return boxHandles(r)
	}
}

func (pen) moveHandle(f *markSpec, handle int, to image.Point, constrain bool) {
	if len(f.points) == 2 {
		line{}.moveHandle(f, handle, to, constrain)
		return
	}
	was := boundingBox(f.points)
	is := moveBoxHandle(was, handle, to, constrain)
	if is.Empty() {
		return
	}
	for i, p := range f.points {
		p = p.Sub(was.Min)
		f.points[i] = is.Min.Add(image.Pt((p.X*is.Dx()+was.Dx()/2)/was.Dx(), (p.Y*is.Dy()+was.Dy()/2)/was.Dy()))
	}
}

func (pen) draw(f *markSpec) rendering {
	return rendering{layers: []paintLayer{{f.color, stroke(smooth(alignToPixels(f.points, f.width)), float64(f.width))}}}
}

func boundingBox(points []image.Point) image.Rectangle {
	r := image.Rectangle{Min: points[0], Max: points[0]}
	for _, p := range points {
		r = image.Rect(min(r.Min.X, p.X), min(r.Min.Y, p.Y), max(r.Max.X, p.X), max(r.Max.Y, p.Y))
	}
	return r
}

// smooth drops the stairs that a slow pointer leaves, and rounds the corners that a fast one does.
func smooth(path []vector) []vector {
	const spacing = 4
	last := path[len(path)-1]
	kept := []vector{path[0]}
	for _, p := range path {
		if p.minus(kept[len(kept)-1]).length() >= spacing && p.minus(last).length() >= spacing {
			kept = append(kept, p)
		}
	}
	kept = append(kept, last)
	curve := []vector{kept[0]}
	for i := 1; i < len(kept)-1; i++ {
		from := kept[i-1].lerp(kept[i], 0.5)
		to := kept[i].lerp(kept[i+1], 0.5)
		steps := clamp(int(to.minus(from).length()/3), 1, 12)
		for n := range steps + 1 {
			t := float64(n) / float64(steps)
			curve = append(curve, from.lerp(kept[i], t).lerp(kept[i].lerp(to, t), t))
		}
	}
	return append(curve, last)
}
