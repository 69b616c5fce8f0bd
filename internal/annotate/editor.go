package annotate

import (
	"cmp"
	"image"
	"image/color"

	"snapfall/internal/annotate/typeface"
)

// The limits of a stroke's width in pixels. Text, steps and the highlighter grow with it.
const (
	MinWidth = 1
	MaxWidth = 64
)

// none is the index of no mark and of no handle.
const none = -1

// Style is what new marks are drawn with. A zero field stands for its default.
type Style struct {
	// Ink is the colour of all but the highlighter, which has Marker.
	Ink, Marker color.NRGBA
	Width       int
}

// Editor follows the work on one picture.
type Editor struct {
	doc, saved document
	history    history
	fonts      *typeface.Fonts
	view       view
	tiles      tiles

	tool Tool
	// earlier is the tool that the picker and the crop return to.
	previousTool Tool
	style        Style
	selected     int
	pointer      image.Point
	// drag follows the pointer while its button is held.
	drag *drag
	// field is set while the selected text is typed into.
	field *textField
}

// New starts work on a picture, which it only reads.
func New(picture *image.NRGBA, fonts *typeface.Fonts, style Style) *Editor {
	rebased := *picture
	rebased.Rect = picture.Rect.Sub(picture.Rect.Min)
	padding := clamp(max(rebased.Rect.Dx(), rebased.Rect.Dy())/16, 32, 160)
	doc := document{picture: &rebased, crop: rebased.Rect, backdrop: Backdrop{Padding: padding, Radius: 12, Shadow: 60}}
	style.Ink = cmp.Or(style.Ink, color.NRGBA{R: 0xEA, G: 0x33, B: 0x3A, A: 0xff})
	style.Marker = cmp.Or(style.Marker, color.NRGBA{R: 0xFF, G: 0xD6, B: 0x0A, A: 0xff})
	style.Width = clamp(cmp.Or(style.Width, 4), MinWidth, MaxWidth)
	return &Editor{
		doc: doc, saved: doc, history: history{states: []document{doc}}, fonts: fonts,
		view: view{zoom: 1, scale: 1}, tool: Arrow, style: style, selected: none,
	}
}

// shown returns the document as the view has it. What is cropped away shows while cropping.
func (e *Editor) visibleDocument() document {
	d := e.doc
	if e.tool == Crop {
		d.crop = d.picture.Rect
		d.backdrop = Backdrop{}
	}
	return d
}

// Finish ends a drag or typing, and makes what came of it a step of the history.
func (e *Editor) Finish() {
	if e.Typing() {
		e.field = nil
		if isBlank(e.selectedMark().text) {
			e.removeSelected()
		}
	}
	e.drag = nil
	e.history.record(e.doc, ungrouped)
}

func (e *Editor) selectedMark() mark { return e.doc.marks[e.selected] }

func (e *Editor) replaceSelected(m mark) { e.doc.splice(e.selected, e.selected+1, m) }

func (e *Editor) removeSelected() {
	e.doc.splice(e.selected, e.selected+1)
	e.selected = none
}

// add starts a mark of the current tool, and selects it.
func (e *Editor) addMark(at image.Point) {
	e.selected = len(e.doc.marks)
	m := mark{at, &markSpec{tool: e.tool, color: *e.colorOf(e.tool), width: e.style.Width, points: []image.Point{{}}, fonts: e.fonts}}
	m.tool.shape().extend(m.markSpec, image.Point{}, false)
	e.doc.splice(e.selected, e.selected, m)
}

func (e *Editor) colorOf(tool Tool) *color.NRGBA {
	if tool == Highlighter {
		return &e.style.Marker
	}
	return &e.style.Ink
}

// subject returns the tool that a change of style is meant for.
func (e *Editor) subject() Tool {
	switch {
	case e.selected != none:
		return e.selectedMark().tool
	case e.tool == Picker:
		return e.previousTool
	default:
		return e.tool
	}
}

// Choose takes up a tool. Select and Picker keep the selection.
func (e *Editor) Choose(tool Tool) {
	e.Finish()
	if e.tool != Picker && e.tool != Crop {
		e.previousTool = e.tool
	}
	e.tool = tool
	if tool != Select && tool != Picker {
		e.selected = none
	}
	e.updateView()
	if _, ok := e.colorAt(e.pointer); tool == Picker && !ok {
		e.pointer = e.Centre() // for the keyboard to start from
	}
}

// SetColor colours the selected mark and later ones.
func (e *Editor) SetColor(c color.NRGBA) {
	c.A = 0xff
	*e.colorOf(e.subject()) = c
	e.restyle(func(f *markSpec) { f.color = c })
}

// SetWidth sizes the selected mark and later ones.
func (e *Editor) SetWidth(width int) {
	e.style.Width = clamp(width, MinWidth, MaxWidth)
	e.restyle(func(f *markSpec) { f.width = e.style.Width })
}

func (e *Editor) restyle(edit func(*markSpec)) {
	if e.selected == none || e.drag != nil || e.selectedMark().tool == Redact {
		return
	}
	if next := e.selectedMark().edited(edit); next.color != e.selectedMark().color || next.width != e.selectedMark().width {
		e.replaceSelected(next)
	}
	if !e.Typing() {
		e.Finish()
	}
}

// SetBackdrop changes the backdrop. Changes in a row are undone as one.
func (e *Editor) SetBackdrop(b Backdrop) {
	e.Finish()
	if e.tool == Crop {
		e.Choose(e.previousTool)
	}
	e.doc.backdrop = Backdrop{b.Fill, clamp(b.Padding, 0, 1000), max(0, b.Radius), clamp(b.Shadow, 0, 100)}
	e.history.record(e.doc, backdropGroup)
	e.updateView()
}

// Undo takes back the latest change. In an open text that is the latest word or deletion.
func (e *Editor) Undo() {
	if e.Typing() && e.restoreText(&e.field.undo, &e.field.redo) {
		return
	}
	e.travel(-1)
}

// Redo makes again what Undo took back.
func (e *Editor) Redo() {
	if e.Typing() && e.restoreText(&e.field.redo, &e.field.undo) {
		return
	}
	e.travel(1)
}

func (e *Editor) travel(steps int) {
	e.Finish()
	e.doc = e.history.travel(steps)
	e.selected = none
	e.updateView()
}

// Result is the finished picture.
type Result struct {
	// Picture is at full size, with its corner at zero.
	Picture *image.NRGBA
	// Hidden lists what it redacts, in the original's coordinates.
	Hidden []image.Rectangle
	doc    document
}

// Result renders the work as it stands.
func (e *Editor) Result() Result {
	e.Finish()
	picture := image.NewNRGBA(e.doc.bounds())
	e.doc.render(picture)
	picture.Rect = picture.Rect.Sub(picture.Rect.Min)
	return Result{picture, e.Hidden(), e.doc}
}

// Saved records that a result is on disk.
func (e *Editor) Saved(r Result) { e.saved = r.doc }

// Unsaved reports whether the work differs from what was opened or last saved.
func (e *Editor) Unsaved() bool { return !e.doc.equal(e.saved) }

// Hidden lists the areas that are redacted.
func (e *Editor) Hidden() (areas []image.Rectangle) {
	for _, m := range e.doc.marks {
		if m.tool == Redact {
			areas = append(areas, m.bounds())
		}
	}
	return areas
}

// Style returns what new marks are drawn with.
func (e *Editor) Style() Style { return e.style }

// Width returns the width of the selected mark, or else of the next one.
func (e *Editor) Width() int {
	if e.selected != none && e.selectedMark().tool != Redact {
		return e.selectedMark().width
	}
	return e.style.Width
}
