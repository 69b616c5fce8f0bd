package annotate

import "image"

func (e *Editor) selectedMark() mark { return e.doc.marks[e.selected] }

// replaceSelected does nothing if the mark is a picture that would make the canvas too large.
func (e *Editor) replaceSelected(m mark) {
	if m.tool.layer == pictureLayer {
		e.movePicture(m)
		return
	}
	if m.tool.redacts && m.bounds() != e.selectedMark().bounds() {
		m = e.placed(m)
	}
	e.doc.splice(e.selected, e.selected+1, m)
}

func (e *Editor) removeSelected() {
	e.doc.splice(e.selected, e.selected+1)
	e.selected = none
}

// addMark starts a mark of the active tool, and selects it.
func (e *Editor) addMark(at image.Point) {
	spec := &markSpec{
		tool:    e.tool,
		color:   *e.colorOf(e.tool),
		width:   e.style.Width,
		variant: e.style.Variants[e.tool.id],
		points:  []image.Point{{}},
		fonts:   e.fonts,
	}
	e.tool.shape.extend(spec, image.Point{}, false)
	e.selected = e.doc.insert(mark{at, spec}.withTipPlaced(e.doc.bounds()))
}

// grab starts resizing or moving the mark under the pointer, and returns nil if the active tool takes none there.
// With clickOpensText, a click on a text opens it for typing.
func (e *Editor) grab(from image.Point, clickOpensText bool) *drag {
	if handle := e.handleUnderPointer(); handle != none {
		return e.startResize(from, handle)
	}
	hit := e.markUnderPointer()
	if hit == none {
		return nil
	}
	e.selected = hit
	if e.selectedMark().grabsTipAt(from) {
		return e.startResize(from, tipHandle)
	}
	return e.startMove(from, clickOpensText)
}

func (e *Editor) startResize(from image.Point, handle int) *drag {
	original := e.selectedMark()
	offset := original.handles()[handle].Sub(from)
	return &drag{
		leavesCanvas: original.tool.layer == pictureLayer,
		move: func(to image.Point, constrain bool) {
			e.replaceSelected(original.withHandleAt(handle, to.Add(offset), constrain))
		},
	}
}

func (e *Editor) startMove(from image.Point, clickOpensText bool) *drag {
	original := e.selectedMark()
	isPicture := original.tool.layer == pictureLayer
	return &drag{
		leavesCanvas: isPicture,
		move: func(to image.Point, constrain bool) {
			delta := to.Sub(from)
			if constrain {
				delta = snapAngle(delta)
			}
			if isPicture {
				delta = delta.Add(e.doc.snapToPictures(original.bounds().Add(delta), e.selected, e.hitTolerance()))
			}
			e.replaceSelected(original.movedBy(delta))
		},
		release: func(moved bool) {
			if !moved && clickOpensText && original.tool.holdsText {
				e.openText(e.indexAt(from))
			}
		},
	}
}

// selectionTarget is the editTarget of most tools: the selected mark.
type selectionTarget struct{}

func (selectionTarget) handles(e *Editor) []image.Point {
	if e.selected == none || e.Typing() {
		return nil
	}
	return e.selectedMark().handles()
}

// nudge never moves a visible mark out of the result. Without a selection, it pans.
func (selectionTarget) nudge(e *Editor, by image.Point) {
	const panStepDp = 40
	if e.selected == none {
		e.Pan(by.Mul(-e.view.dp(panStepDp)))
		return
	}
	m := e.selectedMark()
	wasVisible := m.bounds().Overlaps(e.doc.bounds())
	staysVisible := m.bounds().Add(by).Overlaps(e.doc.bounds())
	if staysVisible || !wasVisible || m.tool.layer == pictureLayer && !e.doc.isCropped() {
		e.replaceSelected(m.movedBy(by))
	}
}

func (selectionTarget) stretch(e *Editor, by image.Point) {
	handles := e.editTarget().handles(e)
	if len(handles) == 0 {
		return
	}
	m := e.selectedMark()
	if m.tool.sizedByWidth {
		width := clampWidth(m.width + clamp(by.X+by.Y, -1, 1))
		e.replaceSelected(m.edited(func(spec *markSpec) { spec.width = width }))
		return
	}
	last := len(handles) - 1
	e.replaceSelected(m.withHandleAt(last, handles[last].Add(by), false))
}

func (selectionTarget) remove(e *Editor) {
	if e.selected != none {
		e.removeSelected()
	}
}
