package annotate

import "image"

// Nudge moves the selected mark, the crop or the picker by pixels of the picture. With none of them, it pans.
func (e *Editor) Nudge(by image.Point) {
	e.Finish()
	e.editTarget().nudge(e, by)
	e.history.record(e.doc, nudgeGroup)
	e.updateView()
}

// Stretch moves the end or the bottom right corner of the selected mark or the crop.
func (e *Editor) Stretch(by image.Point) {
	e.Finish()
	e.editTarget().stretch(e, by)
	e.history.record(e.doc, nudgeGroup)
	e.updateView()
}

// Delete removes the selected mark. While cropping, it removes the crop.
func (e *Editor) Delete() {
	e.Finish()
	e.editTarget().remove(e)
	e.Finish()
}

// Confirm handles Enter. It opens the selected text, or lets the active tool act:
// place a mark in the middle of the view, pick a colour, or apply the crop.
func (e *Editor) Confirm() {
	e.Finish()
	textSelected := e.selected != none && e.selectedMark().tool.holdsText
	if textSelected && !e.tool.temporary {
		e.openText(len(e.text()))
	} else {
		e.tool.handler.confirm(e)
	}
	if !e.Typing() {
		e.Finish()
	}
}

// Escape does the first that applies: close the open text and keep it, cancel the drag,
// leave a temporary tool, or clear the selection.
func (e *Editor) Escape() {
	e.lastKeyTool = nil
	e.pictureText.selection = nil
	switch {
	case e.Typing():
		e.Finish()
	case e.drag != nil:
		e.drag = nil
		e.doc = e.history.moveBy(0)
		e.selected = none
	case e.tool.temporary:
		e.choosePreviousTool()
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
	if e.tool.showsWholePicture {
		e.Choose(Select)
	}
	if e.selected == none && step < 0 {
		e.selected = 0
	}
	e.selected = (e.selected + step + count) % count
	e.history.endGroup()
	area := e.view.rectToView(e.selectedMark().bounds())
	if !area.Overlaps(e.view.bounds()) {
		middle := area.Min.Add(area.Max).Div(2)
		e.Pan(e.Centre().Sub(middle))
	}
}
