package annotate

import (
	"image"

	"snapfall/internal/annotate/typeface"
)

// NewInPlace returns an editor for the frozen screen. Its view is the picture itself, pixel for pixel, with scale
// pixels to a dp. It starts with the tool that selects.
func NewInPlace(picture *image.NRGBA, fonts *typeface.Fonts, style Style, scale float64) *Editor {
	e := New(picture, fonts, style)
	e.view = view{size: picture.Rect.Size(), scale: scale, zoom: 1, fixed: true}
	e.tool = e.tools[Select]
	return e
}

// SetArea says which part of the picture is the result. The marks stay where they are on the picture.
// Unlike a crop, this is no step that can be undone.
func (e *Editor) SetArea(area image.Rectangle) {
	e.doc.crop = area
	for i := range e.history.states {
		e.history.states[i].crop = area
	}
}

// HasMarks reports whether anything is drawn on the picture.
func (e *Editor) HasMarks() bool { return len(e.doc.marks) > 0 }

// HasHistory reports whether there are marks, or steps that can be undone or redone.
func (e *Editor) HasHistory() bool { return e.HasMarks() || len(e.history.states) > 1 }

// HasSelection reports whether a mark is selected.
func (e *Editor) HasSelection() bool { return e.selected != none }

// HasStyle reports whether colour and width apply to the selected mark, or else to the active tool.
func (e *Editor) HasStyle() bool {
	tool := e.styledTool()
	return e.tool.colorsPreviousTool || tool.shape != nil && !tool.ignoresStyle
}

// Deselect ends any drag or typing, and clears the selection.
func (e *Editor) Deselect() {
	e.Finish()
	e.selected = none
}

// Busy reports whether Escape has something to end: an open text, a drag or a temporary tool.
func (e *Editor) Busy() bool { return e.Typing() || e.drag != nil || e.tool.temporary }

// Grabs reports whether a press at the pointer would take hold of a mark or of one of its handles.
func (e *Editor) Grabs() bool { return e.markUnderPointer() != none || e.handleUnderPointer() != none }

// Tool returns the active tool.
func (e *Editor) Tool() Tool { return e.tool.id }
