package annotate

import "image"

// drawHandler is the handler of the tools that draw their shape with a drag.
type drawHandler struct {
	// drawsOnClick is set if a click without a drag leaves a mark.
	drawsOnClick bool
	// deselects is set if a finished mark is not left selected, so that the next drag cannot catch its handles.
	deselects bool
	// spansArea is set if a mark that is placed with Enter needs a height as well as a width.
	spansArea bool
}

func (h drawHandler) press(e *Editor, c click) *drag {
	if grabbed := e.grab(c.at, c.double); grabbed != nil {
		return grabbed
	}
	e.selected = none
	if h.drawsOnClick {
		e.addMark(c.at)
	}
	return &drag{
		move: func(to image.Point, constrain bool) {
			if e.selected == none {
				e.addMark(c.at)
			}
			e.replaceSelected(e.selectedMark().extended(to.Sub(c.at), constrain).withTipPlaced(e.doc.bounds()))
		},
		release: func(bool) { h.release(e, c.at) },
	}
}

func (h drawHandler) release(e *Editor, start image.Point) {
	switch {
	case e.selected == none: // a click that drew nothing selects
		e.selected = e.doc.markAt(start, e.hitTolerance())
	case h.isEmpty(e.selectedMark()):
		e.removeSelected()
	case h.deselects:
		e.selected = none
	}
}

// isEmpty reports whether a new mark covers nothing, or needed a drag that ended where it began.
func (h drawHandler) isEmpty(m mark) bool {
	if m.bounds().Empty() {
		return true
	}
	return !h.drawsOnClick && m.points[1] == image.Point{}
}

// confirm places a mark of a standard size in the middle of the view.
func (h drawHandler) confirm(e *Editor) {
	const halfWidthDp = 60
	halfWidth := round(float64(e.view.dp(halfWidthDp)) / e.view.zoom)
	half := image.Pt(clamp(halfWidth, 1, e.doc.bounds().Dx()/2+1), 0)
	if h.spansArea {
		half.Y = half.X/2 + 1
	}
	e.addMark(e.centreInPicture().Sub(half))
	e.replaceSelected(e.selectedMark().extended(half.Mul(2), false).withTipPlaced(e.doc.bounds()))
}
