package annotate

import (
	"image"
	"slices"
)

// drag is what the pointer does while its button is held.
type drag struct {
	// start is in the view's pixels.
	start image.Point
	moved bool
	// constrained is set while Shift is held.
	constrained bool
	// follow gets a point of the picture.
	follow func(to image.Point, constrain bool)
	// end may be nil.
	end func(moved bool)
}

// Press takes the button going down at a point of the view. Again is set for the second press of a double click.
func (e *Editor) Press(at image.Point, again bool) {
	e.pointer = at
	p := e.pointerInPicture()
	if e.Typing() {
		if e.selectedMark().touches(p, e.hitTolerance()) {
			e.drag = e.startTextSelection(p, again)
			e.drag.start = at
			return
		}
		e.Finish()
		if e.tool == Text && e.doc.markAt(p, e.hitTolerance()) == none {
			e.selected = none
			return
		}
	}
	e.Finish()
	e.history.undoGroup = ungrouped
	switch hit, handle := e.target(); {
	case e.tool == Picker:
		e.pick(at)
	case e.tool == Crop:
		e.drag = e.cropping(p, handle)
	case handle != none:
		e.drag = e.pulling(p, handle)
	case hit != none:
		e.selected = hit
		e.drag = e.moving(p, again || e.tool == Text)
	case e.tool == Select:
		e.selected = none
		e.drag = e.panning()
	case e.tool == Text:
		e.startText(p)
	default:
		e.drag = e.drawing(p)
	}
	if e.drag != nil {
		e.drag.start = at
	}
}

// Move takes the pointer's place in the view. Constrain keeps angles and squares.
func (e *Editor) Move(at image.Point, constrain bool) {
	e.pointer = at
	if d := e.drag; d != nil {
		d.constrained = constrain
		slip := at.Sub(d.start)
		d.moved = d.moved || max(abs(slip.X), abs(slip.Y)) > e.view.dp(2)
		if d.moved {
			d.follow(e.pointerInPicture(), constrain)
		}
	}
}

// Release takes the button going up.
func (e *Editor) Release(at image.Point, constrain bool) {
	d := e.drag
	if d == nil {
		return
	}
	e.Move(at, constrain)
	e.drag = nil
	if d.end != nil {
		d.end(d.moved)
	}
	if !e.Typing() {
		e.Finish()
	}
}

// pointerInPicture returns the point of the result that is nearest to the pointer.
func (e *Editor) pointerInPicture() image.Point {
	return clampPoint(e.view.toPicture(e.pointer), e.visibleDocument().bounds())
}

// reach is how far a mark may be missed, in the picture's pixels.
func (e *Editor) hitTolerance() int { return round(float64(e.view.dp(4)) / e.view.zoom) }

// target returns the mark and the handle that a press would take hold of. A
// drawing tool takes only the selected mark, so that it can draw over others.
func (e *Editor) target() (hit, handle int) {
	handle = none
	closest := float64(e.view.dp(8))
	for i, h := range e.handles() {
		if distance := vectorOf(e.view.toView(h).Sub(e.pointer)).length(); distance <= closest {
			handle = i
			closest = distance
		}
	}
	p := e.view.toPicture(e.pointer)
	if e.selected != none && e.selectedMark().touches(p, e.hitTolerance()) && (e.tool == Select || e.tool == e.selectedMark().tool && e.tool != Redact) {
		return e.selected, handle
	}
	hit = e.doc.markAt(p, e.hitTolerance())
	if hit != none && (e.tool == Select || e.tool == e.doc.marks[hit].tool && slices.Contains([]Tool{Text, Step}, e.tool)) {
		return hit, handle
	}
	return none, handle
}

func (e *Editor) handles() []image.Point {
	switch {
	case e.tool == Crop:
		return boxHandles(e.doc.crop)
	case e.selected == none || e.Typing() || e.tool == Picker:
		return nil
	default:
		return e.selectedMark().handles()
	}
}

func (e *Editor) pulling(from image.Point, handle int) *drag {
	held := e.selectedMark()
	miss := held.handles()[handle].Sub(from)
	return &drag{follow: func(to image.Point, constrain bool) {
		e.replaceSelected(held.withHandleAt(handle, to.Add(miss), constrain))
	}}
}

func (e *Editor) moving(from image.Point, clickEdits bool) *drag {
	held := e.selectedMark()
	return &drag{
		follow: func(to image.Point, constrain bool) {
			travel := to.Sub(from)
			if constrain {
				travel = snapAngle(travel)
			}
			e.replaceSelected(mark{held.at.Add(travel), held.markSpec})
		},
		end: func(moved bool) {
			if !moved && clickEdits && held.tool == Text {
				e.openText(e.indexAt(from))
			}
		},
	}
}

func (e *Editor) panning() *drag {
	grabbed := e.pointer.Sub(e.view.origin)
	return &drag{follow: func(image.Point, bool) { e.Pan(e.pointer.Sub(grabbed).Sub(e.view.origin)) }}
}

func (e *Editor) drawing(from image.Point) *drag {
	// These leave a mark on a click; the others need a drag.
	dabs := e.tool == Step || e.tool.freehand()
	e.selected = none
	if dabs {
		e.addMark(from)
	}
	return &drag{
		follow: func(to image.Point, constrain bool) {
			if e.selected == none {
				e.addMark(from)
			}
			e.replaceSelected(e.selectedMark().edited(func(f *markSpec) { f.tool.shape().extend(f, to.Sub(from), constrain) }))
		},
		end: func(bool) {
			switch {
			case e.selected == none:
				e.selected = e.doc.markAt(from, e.hitTolerance())
			case e.selectedMark().bounds().Empty() || !dabs && e.selectedMark().points[1] == image.Point{}:
				e.removeSelected()
			case e.tool.freehand() || e.tool == Redact:
				e.selected = none // or the next stroke, or the box for the next line, would catch its handles
			}
		},
	}
}
