package annotate

import "image"

// IsLong reports whether a picture is so long that it is read by scrolling, and would be a sliver if it were shown
// whole. A phone's screen and a row of three monitors are not.
func IsLong(size image.Point) bool {
	isTall := size.Y > 2400 && 2*size.Y > 5*size.X
	isWide := size.X > 5200 && size.X > 6*size.Y
	return isTall || isWide
}

// Scroll is Pan for the wheel. A wheel that turns only up and down also scrolls a picture that is too wide but not too
// high for the view. What is being dragged stays under the pointer.
func (e *Editor) Scroll(by image.Point) {
	overflow := e.overflow()
	if by.X == 0 && overflow.Y <= 0 {
		by = image.Pt(by.Y, 0)
	}
	before := e.view.origin
	e.Pan(by)
	if d := e.drag; d != nil {
		d.start = d.start.Add(e.view.origin.Sub(before))
		e.Move(e.pointer, d.constrained)
	}
}

// ScrollsByPages reports whether the picture is long, and only a part of it is in view.
func (e *Editor) ScrollsByPages() bool {
	overflow := e.overflow()
	return IsLong(e.visibleDocument().bounds().Size()) && max(overflow.X, overflow.Y) > 0
}

// ScrollPages scrolls along the picture by nearly the size of the view, toward its end or with -1 its start.
func (e *Editor) ScrollPages(pages int) { e.scrollAlong(e.view.size.Mul(pages * 9).Div(10)) }

// ScrollToEnd scrolls along the picture to its end, or with -1 to its start.
func (e *Editor) ScrollToEnd(direction int) {
	e.scrollAlong(e.view.rectToView(e.visibleDocument().bounds()).Size().Mul(direction))
}

// scrollAlong uses the part of a distance that lies in the direction in which more of the picture is out of view.
func (e *Editor) scrollAlong(distance image.Point) {
	if overflow := e.overflow(); overflow.X > overflow.Y {
		e.Scroll(image.Pt(-distance.X, 0))
	} else {
		e.Scroll(image.Pt(0, -distance.Y))
	}
}

// overflow returns by how much the zoomed picture is larger than the room for it.
func (e *Editor) overflow() image.Point {
	return e.view.rectToView(e.visibleDocument().bounds()).Size().Sub(e.view.usableSize())
}
