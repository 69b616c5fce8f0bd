package annotate

import (
	"image"
	"image/color"
)

func newMagnifierTool() *toolImpl {
	return &toolImpl{handler: drawHandler{spansArea: true}, shape: magnifier{}}
}

// The variants of the magnifier.
const (
	// calloutMagnifier rings its box, and shows it enlarged around the mark's tip.
	calloutMagnifier = iota
	// inPlaceMagnifier fills its box with the middle of it.
	inPlaceMagnifier
)

// magnifier is a lens. The width sets how much it enlarges.
type magnifier struct{ box }

var (
	_ pictureReader = magnifier{}
	_ pointed       = magnifier{}
	_ follower      = magnifier{}
)

// lens is where a magnifier lies and what it shows, relative to the mark's position.
type lens struct {
	area image.Rectangle
	// focus is the point of the picture that shows in the middle.
	focus vector
	zoom  float64
}

func lensOf(spec *markSpec) lens {
	// A callout enlarges less where it would grow beyond longestCallout.
	const longestCallout = 2000
	r := spec.box()
	l := lens{area: r, focus: centreOf(r), zoom: 1 + float64(spec.width)/4}
	if spec.variant == calloutMagnifier {
		l.zoom = clamp(longestCallout/float64(max(1, r.Dx(), r.Dy())), 1, l.zoom)
		size := vectorOf(r.Size()).times(l.zoom).rounded()
		l.area = image.Rectangle{Max: size}.Add(spec.tip.Sub(size.Div(2)))
	}
	return l
}

// toSource returns the point of the picture that shows at a point of the lens.
func (l lens) toSource(p vector) vector {
	return l.focus.plus(p.minus(centreOf(l.area)).times(1 / l.zoom))
}

func (magnifier) hasTip(spec *markSpec) bool { return spec.variant == calloutMagnifier }

// placeTip puts the callout on the side of its box where the least of it is cut off, and keeps it in the room.
func (magnifier) placeTip(spec *markSpec, room image.Rectangle) {
	const gap = 28
	callout := *spec
	callout.variant = calloutMagnifier
	r := spec.box()
	size := lensOf(&callout).area.Size()
	reach := r.Size().Add(size).Div(2).Add(image.Pt(gap, gap))
	centred := image.Rectangle{Max: size}.Add(centreOf(r).rounded().Sub(size.Div(2)))
	room = room.Inset(2 * lensRim)
	leastCovered := -1
	for _, side := range []image.Point{{0, -1}, {0, 1}, {1, 0}, {-1, 0}} {
		area := movedWithin(centred, image.Pt(side.X*reach.X, side.Y*reach.Y), room)
		overlap := area.Intersect(r.Inset(-gap / 2)).Size()
		if covered := overlap.X * overlap.Y; leastCovered < 0 || covered < leastCovered {
			leastCovered = covered
			spec.tip = area.Min.Add(size.Div(2))
		}
	}
}

// tipArea lets a drag on the callout move it alone.
func (magnifier) tipArea(spec *markSpec) image.Rectangle { return lensOf(spec).area }

// lensRim is the width of the ring around a lens, in pixels.
const lensRim = 4

func (magnifier) draw(spec *markSpec) rendering {
	r := spec.box()
	if r.Empty() {
		return rendering{}
	}
	l := lensOf(spec)
	var layers []paintLayer
	if spec.variant == calloutMagnifier {
		ring := r.Inset(-1)
		towardLens := centreOf(l.area).minus(l.focus)
		if start := capsuleEdge(ring, towardLens); start.minus(l.focus).length() < towardLens.length() {
			layers = append(layers, paintLayer{spec.color, stroke([]vector{start, centreOf(l.area)}, 2)})
		}
		layers = append(layers, paintLayer{spec.color, stroke(capsulePath(ring), 2)})
	}
	rim := l.area.Inset(-lensRim)
	for spread := 1; spread <= 5; spread += 2 {
		shadow := rim.Inset(-spread).Add(image.Pt(0, 2))
		layers = append(layers, paintLayer{color.NRGBA{A: 0x10}, polygon(capsulePath(shadow)...)})
	}
	// The white shows where the picture is transparent, or ends.
	layers = append(layers,
		paintLayer{spec.color, polygon(capsulePath(rim)...)},
		paintLayer{rgb(0xFFFFFF), polygon(capsulePath(l.area.Inset(-1))...)})
	return rendering{layers: layers, opening: polygon(capsulePath(l.area)...), body: r}
}

// capsuleEdge returns where a ray from the middle of a capsule leaves it.
func capsuleEdge(r image.Rectangle, direction vector) vector {
	centre := centreOf(r)
	radius := float64(min(r.Dx(), r.Dy())) / 2
	half := vectorOf(r.Size()).times(0.5).minus(vector{radius, radius})
	axis := segment{centre.minus(half), centre.plus(half)}
	inside := centre
	outside := centre.plus(direction.times(float64(r.Dx()+r.Dy()) / max(direction.length(), 1e-9)))
	for range 20 {
		if middle := inside.lerp(outside, 0.5); axis.distance(middle) < radius {
			inside = middle
		} else {
			outside = middle
		}
	}
	return inside
}

// reads returns the lens's source, with the margin that interpolation needs.
func (magnifier) reads(m mark) image.Rectangle {
	l := lensOf(m.markSpec)
	low := l.toSource(vectorOf(l.area.Min)).floored()
	high := l.toSource(vectorOf(l.area.Max)).floored()
	return image.Rectangle{Min: low, Max: high}.Inset(-3).Add(m.at)
}

// sees includes the marks under the lens, and all that conceal something, even those that were drawn later.
func (magnifier) sees(other mark, isBelow bool) bool {
	_, isLens := other.tool.shape.(magnifier)
	return other.conceals() || isBelow && !isLens && other.tool.layer != spotlightLayer
}

func (magnifier) paint(d document, index int, dst *image.NRGBA) {
	m := d.marks[index]
	l := lensOf(m.markSpec)
	area := l.area.Add(m.at).Intersect(dst.Rect)
	if area.Empty() {
		return
	}
	// The taps are relative to the mark, so that rounding is the same wherever the picture lies.
	inLens := area.Sub(m.at)
	reads := magnifier{}.reads(m).Sub(m.at)
	across := sharpCubic().taps(inLens.Min.X, inLens.Max.X, reads.Min.X, reads.Max.X,
		func(x float64) float64 { return l.toSource(vector{x: x}).x })
	down := sharpCubic().taps(inLens.Min.Y, inLens.Max.Y, reads.Min.Y, reads.Max.Y,
		func(y float64) float64 { return l.toSource(vector{y: y}).y })
	source := image.NewNRGBA(tappedArea(across, down).Add(m.at))
	if shown := source.Rect.Intersect(d.bounds()); !shown.Empty() {
		d.marks = d.seenBy(index)
		d.render(partOf(source, shown))
	}
	enlarged := image.NewNRGBA(area)
	resample(enlarged, movedPicture(source, source.Rect.Min.Sub(m.at)), across, down)
	m.rendered().opening.paintPicture(dst, enlarged, m.at)
}

// follow keeps the width, which is no length here.
func (magnifier) follow(m mark, change canvasChange) (mark, bool) {
	moved, _ := m.withPointsChanged(change)
	moved = moved.edited(func(spec *markSpec) { spec.width = m.width })
	return moved, !moved.box().Empty()
}
