package annotate

import (
	"cmp"
	"image/color"
)

// The limits of a stroke's width in pixels. Text, steps and the highlighter grow with it.
const (
	MinWidth = 1
	MaxWidth = 64
)

const defaultWidth = 4

func clampWidth(width int) int { return clamp(width, MinWidth, MaxWidth) }

// Style is what new marks are drawn with. A zero field stands for its default.
type Style struct {
	// Marker is the colour of the highlighter, and Ink that of all other tools.
	Ink, Marker color.NRGBA
	Width       int
	Variants    ChosenVariants
}

func (s Style) withDefaults() Style {
	const red, yellow = 0xEA333A, 0xFFD60A
	return Style{
		Ink:      cmp.Or(s.Ink, rgb(red)),
		Marker:   cmp.Or(s.Marker, rgb(yellow)),
		Width:    clampWidth(cmp.Or(s.Width, defaultWidth)),
		Variants: knownVariants(s.Variants),
	}
}

// Style returns what new marks are drawn with.
func (e *Editor) Style() Style { return e.style }

// Width returns the width of the selected mark, or else of the next one.
func (e *Editor) Width() int {
	if e.selectionHasStyle() {
		return e.selectedMark().width
	}
	return e.style.Width
}

// color returns the colour of the selected mark, or else of the next one.
func (e *Editor) color() color.NRGBA {
	if e.selectionHasStyle() {
		return e.selectedMark().color
	}
	return *e.colorOf(e.styledTool())
}

// SetColor sets the colour of the selected mark and of later ones.
func (e *Editor) SetColor(c color.NRGBA) {
	c.A = 0xff
	*e.colorOf(e.styledTool()) = c
	if e.selectionHasStyle() {
		e.restyleSelected(func(spec *markSpec) { spec.color = c })
	}
}

// SetWidth sets the width of the selected mark and of later ones.
func (e *Editor) SetWidth(width int) {
	e.style.Width = clampWidth(width)
	if e.selectionHasStyle() {
		e.restyleSelected(func(spec *markSpec) { spec.width = e.style.Width })
	}
}

func (e *Editor) selectionHasStyle() bool {
	return e.selected != none && !e.selectedMark().tool.ignoresStyle
}

// colorOf returns the field of the style that a tool draws with.
func (e *Editor) colorOf(tool *toolImpl) *color.NRGBA {
	if tool.usesMarkerColor {
		return &e.style.Marker
	}
	return &e.style.Ink
}

// styledTool returns the tool that a change of colour or variant is meant for.
func (e *Editor) styledTool() *toolImpl {
	switch {
	case e.selected != none:
		return e.selectedMark().tool
	case e.tool.colorsPreviousTool:
		return e.previousTool
	default:
		return e.tool
	}
}

func (e *Editor) restyleSelected(edit func(*markSpec)) {
	if e.drag != nil {
		return
	}
	before := e.selectedMark()
	after := before.edited(edit)
	if after.color != before.color || after.width != before.width || after.variant != before.variant {
		e.replaceSelected(after)
	}
	if !e.Typing() {
		e.Finish()
	}
}
