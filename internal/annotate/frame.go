package annotate

import (
	"image"
	"image/color"
)

// Frame is all that is needed to show the editor. Positions are in the view's device pixels.
// Nothing in it is modified later, so another goroutine may keep it.
type Frame struct {
	// Tiles are opaque, and each lies at its Rect moved by Origin. An unchanged tile is the same pointer as before.
	Tiles  []*image.RGBA
	Origin image.Point
	// Page is the extent of all tiles, visible or not.
	Page image.Rectangle
	// Outline is around the selected mark, and Probe is the pixel under the picker.
	// Each of the four is empty when it does not apply.
	Outline, Crop, Caret, Probe image.Rectangle
	// Strip is what is about to be cut out, or empty.
	Strip   image.Rectangle
	Handles []image.Point
	// TextSelection covers the selected part of the open text, and Composition an input method's unfinished part.
	TextSelection, Composition []image.Rectangle
	// TextAreas cover the text that can be selected in the picture, and TextSelection then what is selected of that.
	TextAreas []image.Rectangle
	Text      TextStatus
	// Grabs is set when a press would move or resize something.
	Grabs bool

	Tool Tool
	// Color and Width are the selected mark's, or else the next one's. With the picker, Color is what it would pick.
	Color color.NRGBA
	Width int
	// Variants are the forms of the selected mark, or else of the active tool. Variant is an index into them.
	Variants []Variant
	Variant  int
	// VariantTool is the tool that they belong to.
	VariantTool Tool
	Backdrop    Backdrop
	Zoom        float64
	// Size is that of the result.
	Size                                image.Point
	Selected, CanUndo, CanRedo, Unsaved bool
}

// Frame returns what to show now. It renders only the tiles that have changed since the last call.
func (e *Editor) Frame() Frame {
	visible := e.visibleDocument()
	f := Frame{
		Origin:      e.view.origin,
		Page:        e.view.rectToView(visible.bounds()),
		Grabs:       e.Grabs(),
		Tool:        e.tool.id,
		Color:       e.color(),
		Width:       e.Width(),
		Variants:    e.styledTool().variants,
		VariantTool: e.styledTool().id,
		Variant:     e.variant(),
		Backdrop:    e.doc.backdrop,
		Zoom:        e.view.zoom,
		Size:        e.doc.bounds().Size(),
		Selected:    e.selected != none,
		CanUndo:     e.history.canUndo(),
		CanRedo:     e.history.canRedo(),
		Unsaved:     e.Unsaved(),
	}
	// A picture that is shown in its place is there already.
	if !e.view.fixed || e.HasMarks() {
		f.Tiles = e.tiles.update(visible, e.view)
	}
	draggingMark := e.drag != nil && e.drag.moved && !e.Typing()
	if !draggingMark {
		f.Handles = e.handlesInView()
		// Two or more handles already show the extent of the mark.
		if f.Selected && len(f.Handles) < 2 {
			f.Outline = e.view.rectToView(e.selectedMark().bounds())
		}
	}
	if e.Typing() {
		f.Caret = e.Caret()
		f.TextSelection = e.boxesOf(e.field.selection())
		f.Composition = e.boxesOf(e.field.composition)
		f.CanUndo = true
		f.CanRedo = f.CanRedo || len(e.field.redo) > 0
	}
	if handler, ok := e.tool.handler.(decorator); ok {
		handler.decorate(e, &f)
	}
	return f
}

func (e *Editor) handlesInView() (points []image.Point) {
	for _, handle := range e.editTarget().handles(e) {
		points = append(points, e.view.toView(handle))
	}
	return points
}
