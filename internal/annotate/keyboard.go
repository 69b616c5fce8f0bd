package annotate

import "image"

// Nudge moves the selected mark or the crop by pixels of the picture. With neither, it pans.
func (e *Editor) Nudge(by image.Point) {
	e.Finish()
	switch {
	case e.tool == Crop:
		e.moveCrop(e.doc.crop, by)
	case e.tool == Picker:
		e.pointer = clampPoint(e.pointer.Add(by.Mul(max(1, round(e.view.zoom)))), image.Rectangle{Max: e.view.size})
	case e.selected == none:
		e.Pan(by.Mul(-e.view.dp(40)))
	case e.selectedMark().bounds().Add(by).Overlaps(e.doc.bounds()) || !e.selectedMark().bounds().Overlaps(e.doc.bounds()):
		e.replaceSelected(mark{e.selectedMark().at.Add(by), e.selectedMark().markSpec})
	}
	e.history.record(e.doc, nudgeGroup)
}

// Stretch moves the end or the bottom right corner of the selected mark or the crop.
func (e *Editor) Stretch(by image.Point) {
	e.Finish()
	handles := e.handles()
	last := len(handles) - 1
	switch {
	case last < 0:
	case e.tool == Crop:
		e.setCrop(image.Rectangle{Min: e.doc.crop.Min, Max: e.doc.crop.Max.Add(by)})
	case e.selectedMark().tool == Text || e.selectedMark().tool == Step:
		e.replaceSelected(e.selectedMark().edited(func(f *markSpec) { f.width = clamp(f.width+clamp(by.X+by.Y, -1, 1), MinWidth, MaxWidth) }))
	default:
		e.replaceSelected(e.selectedMark().withHandleAt(last, handles[last].Add(by), false))
	}
	e.history.record(e.doc, nudgeGroup)
}

// Confirm does without a pointer what a click or a drag does: it places a mark
// in the middle of the view, picks a colour, ends the crop, or opens the selected text.
func (e *Editor) Confirm() {
	e.Finish()
	bounds := e.doc.bounds()
	centre := clampPoint(e.view.toPicture(e.Centre()), bounds)
	switch {
	case e.tool == Crop:
		e.Choose(e.previousTool)
	case e.tool == Picker:
		e.pick(e.pointer)
	case e.selected != none && e.selectedMark().tool == Text:
		e.openText(len(e.text()))
	case e.tool == Text:
		e.startText(centre)
	case e.tool == Step:
		e.addMark(centre)
	case e.tool != Select:
		half := image.Pt(clamp(round(float64(e.view.dp(60))/e.view.zoom), 1, bounds.Dx()/2+1), 0)
		if e.tool == Rectangle || e.tool == Ellipse || e.tool == Redact {
			half.Y = half.X/2 + 1
		}
		e.addMark(centre.Sub(half))
		e.replaceSelected(e.selectedMark().edited(func(f *markSpec) { f.tool.shape().extend(f, half.Mul(2), false) }))
	}
	if !e.Typing() {
		e.Finish()
	}
}

// Escape steps out of whatever is going on. It takes back a drag, but keeps typed text.
func (e *Editor) Escape() {
	switch {
	case e.Typing():
		e.Finish()
	case e.drag != nil:
		e.drag, e.doc, e.selected = nil, e.history.travel(0), none
	case e.tool == Crop || e.tool == Picker:
		e.Choose(e.previousTool)
	default:
		e.selected = none
	}
}

// SelectNext selects the mark after the selected one, or with -1 the one before, and brings it into view.
func (e *Editor) SelectNext(step int) {
	e.Finish()
	count := len(e.doc.marks)
	if count == 0 {
		return
	}
	if e.tool == Crop {
		e.Choose(Select)
	}
	if e.selected == none && step < 0 {
		e.selected = 0
	}
	e.selected = (e.selected + step + count) % count
	e.history.undoGroup = ungrouped
	if r := e.view.rectToView(e.selectedMark().bounds()); !r.Overlaps(image.Rectangle{Max: e.view.size}) {
		e.Pan(e.Centre().Sub(r.Min.Add(r.Max).Div(2)))
	}
}

// Delete removes the selected mark. While cropping, it removes the crop.
func (e *Editor) Delete() {
	e.Finish()
	if e.tool == Crop {
		e.doc.crop = e.doc.picture.Rect
	} else if e.selected != none {
		e.removeSelected()
	}
	e.Finish()
}
