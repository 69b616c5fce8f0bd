package annotate

import (
	"image"
	"slices"
)

// view maps the picture to the device pixels of the area that shows it.
type view struct {
	size image.Point
	// scale is the number of device pixels in a dp.
	scale float64
	zoom  float64
	// origin is where the picture's top left corner lies.
	origin image.Point
	// zoomedByUser is set once the user has zoomed; until then the zoom follows the size of the view.
	zoomedByUser bool
	// moved is set once the user has zoomed or panned; until then a long picture shows its beginning.
	moved bool
	// fixed is set if the picture lies in its place on the screen, and is neither zoomed nor panned.
	fixed bool
}

func zoomSteps() []float64 {
	return []float64{0.05, 0.1, 0.25, 1.0 / 3, 0.5, 2.0 / 3, 1, 1.5, 2, 3, 4, 6, 8, 12, 16}
}

func (v view) bounds() image.Rectangle { return image.Rectangle{Max: v.size} }

// dp converts a length in dp to device pixels.
func (v view) dp(length float64) int { return round(length * v.scale) }

func (v view) toPictureExact(p image.Point) vector {
	return vectorOf(p.Sub(v.origin)).times(1 / v.zoom)
}

// toPicture returns the corner of a pixel that is nearest to p.
func (v view) toPicture(p image.Point) image.Point { return v.toPictureExact(p).rounded() }

func (v view) toView(p image.Point) image.Point {
	return vectorOf(p).times(v.zoom).rounded().Add(v.origin)
}

// rectToView never returns an empty rectangle for one that is not.
func (v view) rectToView(r image.Rectangle) image.Rectangle {
	if r.Empty() {
		return image.Rectangle{}
	}
	low := v.toView(r.Min)
	high := v.toView(r.Max)
	return image.Rect(low.X, low.Y, max(high.X, low.X+1), max(high.Y, low.Y+1))
}

// usableSize returns the size of the view without its margins.
func (v view) usableSize() image.Point {
	margin := 2 * v.dp(16)
	return image.Pt(max(1, v.size.X-margin), max(1, v.size.Y-margin))
}

// fitZoom is wholeZoom, but fits a long picture only across.
func (v view) fitZoom(bounds image.Rectangle) float64 {
	usable := v.usableSize()
	switch {
	case !IsLong(bounds.Size()):
		return v.wholeZoom(bounds)
	case bounds.Dy() > bounds.Dx():
		return min(1, float64(usable.X)/float64(bounds.Dx()))
	default:
		return min(1, float64(usable.Y)/float64(bounds.Dy()))
	}
}

// setZoom keeps in its place what lies at the view's point about.
func (v *view) setZoom(zoom float64, about image.Point) {
	if zoom != v.zoom {
		v.origin = about.Sub(v.toPictureExact(about).times(zoom).rounded())
		v.zoom = zoom
	}
}

// wholeZoom returns the zoom that shows all of bounds. It never enlarges.
func (v view) wholeZoom(bounds image.Rectangle) float64 {
	usable := v.usableSize()
	return min(1, float64(usable.X)/float64(bounds.Dx()), float64(usable.Y)/float64(bounds.Dy()))
}

// keepInView centres bounds along an axis on which they fit, and keeps them in view along the others.
func (v *view) keepInView(bounds image.Rectangle) {
	if v.fixed {
		return
	}
	if !v.zoomedByUser {
		v.setZoom(v.fitZoom(bounds), v.size.Div(2))
	}
	shift := func(low, length, size, usable int) int {
		if length <= usable {
			return (size-length)/2 - low
		}
		margin := (size - usable) / 2
		if !v.moved {
			return margin - low
		}
		return clamp(low, size-margin-length, margin) - low
	}
	r := v.rectToView(bounds)
	usable := v.usableSize()
	v.origin.X += shift(r.Min.X, r.Dx(), v.size.X, usable.X)
	v.origin.Y += shift(r.Min.Y, r.Dy(), v.size.Y, usable.Y)
}

// Resize sets the size of the view in device pixels, and the number of them in a dp.
func (e *Editor) Resize(size image.Point, scale float64) {
	e.view.size = size
	e.view.scale = scale
	e.updateView()
}

// Pan moves the picture by device pixels.
func (e *Editor) Pan(by image.Point) {
	if e.view.fixed {
		return
	}
	e.view.origin = e.view.origin.Add(by)
	e.view.moved = true
	e.updateView()
}

// ZoomBy zooms in by one level, or out if step is negative. What lies at the view's point about stays there.
func (e *Editor) ZoomBy(step int, about image.Point) {
	bounds := e.visibleDocument().bounds()
	steps := append(zoomSteps(), e.view.fitZoom(bounds), e.view.wholeZoom(bounds))
	slices.Sort(steps)
	if step < 0 {
		slices.Reverse(steps)
	}
	isFurther := func(zoom float64) bool { return (zoom-e.view.zoom)*float64(step) > 0 }
	if i := slices.IndexFunc(steps, isFurther); i >= 0 {
		e.zoomTo(steps[i], about)
	}
}

// ActualSize shows each pixel of the picture on one of the display.
func (e *Editor) ActualSize() { e.zoomTo(1, e.Centre()) }

// Fit zooms to show the whole result, or a long one's whole breadth, and keeps it fitted when the view or the result
// changes size.
func (e *Editor) Fit() {
	e.view.zoomedByUser = false
	e.updateView()
}

// fitAnew is Fit for a picture that has other coordinates than before. A long one shows its beginning.
func (e *Editor) fitAnew() {
	e.view.moved = false
	e.Fit()
}

// Centre returns the middle of the view.
func (e *Editor) Centre() image.Point { return e.view.size.Div(2) }

// centreInPicture returns the point of the result that is nearest to the middle of the view.
func (e *Editor) centreInPicture() image.Point {
	return clampPoint(e.view.toPicture(e.Centre()), e.doc.bounds())
}

func (e *Editor) zoomTo(zoom float64, about image.Point) {
	e.view.setZoom(zoom, about)
	e.view.zoomedByUser = true
	e.view.moved = true
	e.updateView()
}

func (e *Editor) updateView() { e.view.keepInView(e.visibleDocument().bounds()) }
