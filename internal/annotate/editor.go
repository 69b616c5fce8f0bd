// Package annotate holds the editor's document, its tools and its renderer. It takes pointer and key input, and
// returns the pixels to show or to save. It has no windows. The tools are listed in tools.go.
//
// An Editor is not safe for concurrent use.
package annotate

import (
	"image"

	"snapfall/internal/annotate/typeface"
)

// none is the index of no mark and of no handle.
const none = -1

// Editor holds the state of editing one picture.
type Editor struct {
	doc, saved document
	history    history
	fonts      *typeface.Fonts
	view       view
	tiles      tiles

	tools map[Tool]*toolImpl
	// tool is the active tool, and previousTool the one that a temporary tool returns to.
	tool, previousTool *toolImpl
	// lastKeyTool is the tool that a key has chosen, until anything else is done.
	lastKeyTool *toolImpl
	style       Style
	// selected is an index into doc.marks, or none.
	selected int
	// pointer is in the view's pixels.
	pointer image.Point
	// drag is set while the pointer's button is held.
	drag *drag
	// field is set while the selected text is open for typing.
	field *textField
	// pictureText serves the tool that selects text.
	pictureText pictureText
	// placements counts the moves of added pictures and redactions.
	placements int
	// textLimit is the most characters that a text can hold.
	textLimit int
}

// New returns an editor for a picture, which it never modifies.
func New(picture *image.NRGBA, fonts *typeface.Fonts, style Style) *Editor {
	doc := newDocument(picture)
	tools := newTools()
	return &Editor{
		doc:          doc,
		saved:        doc,
		history:      history{states: []document{doc}},
		fonts:        fonts,
		view:         view{zoom: 1, scale: 1},
		tools:        tools,
		tool:         tools[Arrow],
		previousTool: tools[Select],
		style:        style.withDefaults(),
		selected:     none,
		textLimit:    maxTextLength,
	}
}

// visibleDocument returns the document as the view shows it.
func (e *Editor) visibleDocument() document {
	d := e.doc
	if e.tool.showsWholePicture {
		d.crop = d.whole()
		d.backdrop = Backdrop{}
	}
	return d
}

// Finish ends a drag or typing, and records the outcome as one step of the history.
func (e *Editor) Finish() {
	if e.Typing() {
		e.field = nil
		if isBlank(e.selectedMark().text) {
			e.removeSelected()
		}
	}
	e.drag = nil
	e.lastKeyTool = nil
	e.history.record(e.doc, ungrouped)
	e.updateView()
}

// availableTool reports false for a value that is not in the table, and for a tool that is not offered on a picture
// that is shown in its place.
func (e *Editor) availableTool(id Tool) (*toolImpl, bool) {
	tool, ok := e.tools[id]
	return tool, ok && (tool.worksInPlace || !e.view.fixed)
}

// Choose makes a tool the active one. Most tools clear the selection. One that is not available is ignored.
func (e *Editor) Choose(id Tool) {
	tool, ok := e.availableTool(id)
	if !ok {
		return
	}
	e.Finish()
	if !e.tool.temporary {
		e.previousTool = e.tool
	}
	e.tool = tool
	if !tool.keepsSelection {
		e.selected = none
	}
	e.updateView()
	if handler, ok := tool.handler.(activator); ok {
		handler.activate(e)
	}
}

func (e *Editor) choosePreviousTool() { e.Choose(e.previousTool.id) }

// SetBackdrop changes the backdrop. Changes in a row are undone as one.
func (e *Editor) SetBackdrop(b Backdrop) {
	e.Finish()
	if e.tool.showsWholePicture {
		e.choosePreviousTool()
	}
	e.doc.backdrop = b.clamped()
	e.history.record(e.doc, backdropGroup)
	e.updateView()
}

// Undo reverts the latest change. In an open text that is the latest word or deletion.
func (e *Editor) Undo() {
	if !e.undoTyping() {
		e.moveInHistory(-1)
	}
}

// Redo repeats what Undo reverted.
func (e *Editor) Redo() {
	if !e.redoTyping() {
		e.moveInHistory(1)
	}
}

func (e *Editor) moveInHistory(steps int) {
	e.Finish()
	e.doc = e.history.moveBy(steps)
	e.selected = none
	e.updateView()
}

// Result is the finished picture.
type Result struct {
	// Picture is at full size, with its corner at zero.
	Picture *image.NRGBA
	// Hidden lists the redacted areas, in the original's coordinates.
	Hidden []image.Rectangle
	doc    document
}

// Result finishes any drag or typing, and renders the document.
func (e *Editor) Result() Result {
	e.Finish()
	picture := image.NewNRGBA(e.doc.bounds())
	e.doc.render(picture)
	picture.Rect = picture.Rect.Sub(picture.Rect.Min)
	return Result{Picture: picture, Hidden: e.Hidden(), doc: e.doc}
}

// Saved records that a result is on disk.
func (e *Editor) Saved(r Result) { e.saved = r.doc }

// Unsaved reports whether the document differs from what was opened or last saved.
func (e *Editor) Unsaved() bool { return !e.doc.equal(e.saved) }

// Hidden lists the areas that are redacted, in the original's coordinates.
// A redaction still counts once it has been cropped away or cut out.
func (e *Editor) Hidden() (areas []image.Rectangle) {
	for _, m := range e.doc.marks {
		if m.tool.redacts {
			areas = append(areas, e.doc.lineage.toOriginal(m.bounds()))
		}
	}
	for l := e.doc.lineage; l != nil; l = l.earlier {
		areas = append(areas, l.lost...)
	}
	return areas
}
