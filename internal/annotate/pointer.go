package annotate

import "image"

// Distances for the pointer, in dp.
const (
	// clickToleranceDp is how far the pointer may move before a click becomes a drag.
	clickToleranceDp = 2
	// markToleranceDp and handleToleranceDp are how far a press may miss a mark or a handle.
	markToleranceDp   = 4
	handleToleranceDp = 8
)

// Press handles the button going down at a point of the view. Double is set for the second press of a double click.
func (e *Editor) Press(at image.Point, double bool) {
	e.pointer = at
	e.drag = e.startDrag(click{at: e.pointerInPicture(), double: double})
	if e.drag != nil {
		e.drag.start = at
	}
}

// startDrag gives a press to the open text or to the active tool. It returns nil if no drag follows.
func (e *Editor) startDrag(c click) *drag {
	wasTyping := e.Typing()
	if wasTyping && e.selectedMark().touches(c.at, e.hitTolerance()) {
		return e.startTextSelection(c)
	}
	e.Finish()
	if wasTyping && e.tool.holdsText && e.doc.markAt(c.at, e.hitTolerance()) == none {
		e.selected = none // the click that closes a text does not start another
		return nil
	}
	e.history.endGroup()
	return e.tool.handler.press(e, c)
}

// Move handles the pointer moving to a point of the view. Constrain snaps angles and makes boxes square.
func (e *Editor) Move(at image.Point, constrain bool) {
	e.pointer = at
	d := e.drag
	if d == nil {
		return
	}
	d.constrained = constrain
	delta := at.Sub(d.start)
	if max(abs(delta.X), abs(delta.Y)) > e.view.dp(clickToleranceDp) {
		d.moved = true
	}
	switch {
	case d.moved && d.leavesCanvas:
		d.move(e.view.toPicture(at), constrain)
	case d.moved:
		d.move(e.pointerInPicture(), constrain)
	}
}

// Release handles the button going up.
func (e *Editor) Release(at image.Point, constrain bool) {
	d := e.drag
	if d == nil {
		return
	}
	e.Move(at, constrain)
	e.drag = nil
	if d.release != nil {
		d.release(d.moved)
	}
	if !e.Typing() {
		e.Finish()
	}
}

// pointerInPicture returns the point of the visible document that is nearest to the pointer.
func (e *Editor) pointerInPicture() image.Point {
	if e.view.fixed && e.tool.redacts {
		// The area may grow later, and must not uncover what the user has dragged over.
		return clampPoint(e.pointer, e.doc.picture.Rect)
	}
	return clampPoint(e.view.toPicture(e.pointer), e.visibleDocument().bounds())
}

// hitTolerance returns how far a press may miss a mark, in the picture's pixels.
func (e *Editor) hitTolerance() int { return round(float64(e.view.dp(markToleranceDp)) / e.view.zoom) }

// handleUnderPointer returns the index of the handle that a press would grab, or none.
func (e *Editor) handleUnderPointer() int {
	found := none
	closest := float64(e.view.dp(handleToleranceDp))
	for i, handle := range e.editTarget().handles(e) {
		distance := vectorOf(e.view.toView(handle).Sub(e.pointer)).length()
		if distance <= closest {
			found = i
			closest = distance
		}
	}
	return found
}

// markUnderPointer returns the index of the mark that a press would grab, or none.
// The selected mark comes first, even if another lies over it.
func (e *Editor) markUnderPointer() int {
	p := e.view.toPicture(e.pointer)
	if e.selected != none && e.canGrab(e.selected) && e.selectedMark().touches(p, e.hitTolerance()) {
		return e.selected
	}
	if top := e.doc.markAt(p, e.hitTolerance()); top != none && e.canGrab(top) {
		return top
	}
	return none
}

// canGrab applies the active tool's grabRule to the mark at an index.
func (e *Editor) canGrab(index int) bool {
	isOwn := e.doc.marks[index].tool == e.tool
	switch e.tool.grabs {
	case grabOwnSelected:
		return isOwn && index == e.selected
	case grabOwn:
		return isOwn
	case grabAny:
		return true
	default:
		return false
	}
}
