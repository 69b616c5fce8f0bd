package annotate

import (
	"image"
	"image/color"
)

// Frame is all that is needed to show the editor. Places are in the view's
// device pixels. It shares nothing that changes, so another goroutine may keep it.
type Frame struct {
	// Tiles are opaque, and each lies at its Rect moved by Origin. One that has not changed is the same pointer as before.
	Tiles  []*image.RGBA
	Origin image.Point
	// Page is the extent of all tiles, visible or not.
	Page image.Rectangle
	// Outline, Crop, Caret and Probe are empty when they do not apply.
	Outline, Crop, Caret, Probe image.Rectangle
	Handles                     []image.Point
	// TextSelection and Composition cover the selected and the unfinished part of the open text.
	TextSelection, Composition []image.Rectangle
	// Grabs is set when a press would move or resize something.
	Grabs bool

	Tool Tool
	// Color and Width are the selected mark's, or else the next one's. The picker shows what it would take.
	Color    color.NRGBA
	Width    int
	Backdrop Backdrop
	Zoom     float64
	// Size is that of the result.
	Size                                image.Point
	Selected, CanUndo, CanRedo, Unsaved bool
}

// Frame renders what has changed since the last one.
func (e *Editor) Frame() Frame {
	shown := e.visibleDocument()
	hit, handle := e.target()
	f := Frame{
		Tiles: e.tiles.update(shown, e.view), Origin: e.view.origin, Page: e.view.rectToView(shown.bounds()),
		Grabs: e.tool != Picker && (hit != none && e.tool != Text || handle != none),
		Tool:  e.tool, Color: *e.colorOf(e.subject()), Width: e.Width(),
		Backdrop: e.doc.backdrop, Zoom: e.view.zoom, Size: e.doc.bounds().Size(),
		Selected: e.selected != none, Unsaved: e.Unsaved(),
		CanUndo: e.history.now > 0 || e.Typing(), CanRedo: e.history.now < len(e.history.states)-1,
	}
	dragging := e.drag != nil && e.drag.moved && !e.Typing()
	if !dragging || e.tool == Crop {
		for _, h := range e.handles() {
			f.Handles = append(f.Handles, e.view.toView(h))
		}
	}
	if f.Selected && e.selectedMark().tool != Redact {
		f.Color = e.selectedMark().color
	}
	if f.Selected && !dragging && len(f.Handles) < 2 && (e.drag == nil || !e.tool.freehand()) {
		f.Outline = e.view.rectToView(e.selectedMark().bounds())
	}
	switch {
	case e.Typing():
		f.Caret = e.Caret()
		f.TextSelection = e.boxesOf(e.field.selection())
		f.Composition = e.boxesOf(e.field.composition)
		f.CanRedo = f.CanRedo || len(e.field.redo) > 0
	case e.tool == Crop:
		f.Crop = e.view.rectToView(e.doc.crop)
		f.Size = e.doc.crop.Size()
		f.Grabs = f.Grabs || e.movesCrop(e.doc.crop, e.pointerInPicture())
	case e.tool == Picker:
		if c, ok := e.colorAt(e.pointer); ok {
			f.Color = c
			f.Probe = image.Rect(0, 0, 1, 1).Add(e.pointer)
		}
	}
	return f
}
