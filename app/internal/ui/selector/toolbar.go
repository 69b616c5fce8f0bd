package selector

import (
	"image/color"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/assets"
	"snapfall/internal/annotate"
	"snapfall/widgets/editor"
)

// translateToolText translates one of annotate.ToolTexts.
func translateToolText(text string) string { return lang.L(text) }

// toolButtons returns the bar beside the region: a row of tools and ways to finish, and a row of options.
func (w *workbench) toolButtons(frame annotate.Frame) []button {
	doc := w.marks.doc
	var tools []button
	for _, info := range annotate.Tools() {
		if !info.WorksInPlace() {
			continue
		}
		hint := withKey(translateToolText(info.Label), fyne.KeyName(info.Key))
		b := newButton(info.Glyph, hint, func() { doc.Choose(info.Tool) })
		b.Chosen = info.Tool == frame.Tool
		tools = append(tools, b)
		if info.Tool == annotate.Redact {
			tools = append(tools, w.suggestButton())
		}
	}
	undo := newButton(assets.GlyphUndo, lang.L("Undo (Ctrl+Z)"), doc.Undo)
	undo.Disabled = !frame.CanUndo
	redo := newButton(assets.GlyphRedo, lang.L("Redo (Ctrl+Shift+Z)"), doc.Redo)
	redo.Disabled = !frame.CanRedo

	options := w.optionButtons(frame)
	options[0].StartsRow = true
	if w.isSuggesting() {
		options = grouped(options, []button{w.stopSuggestingButton()})
	}
	return append(grouped(tools, []button{undo, redo}, w.finishButtons()), options...)
}

func (w *workbench) finishButtons() (buttons []button) {
	ending := func(glyph assets.Glyph, hint string, finish flow.Finish) button {
		return newButton(glyph, hint, func() { w.end(finish) })
	}
	if w.setup.AllFinishes {
		buttons = []button{
			ending(assets.GlyphText, withKey(lang.L("Copy the text"), "Ctrl+T"), flow.FinishText),
			ending(assets.GlyphPin, withKey(lang.L("Pin"), "Ctrl+P"), flow.FinishPin),
			ending(assets.GlyphCopy, withKey(lang.L("Copy without saving"), "Ctrl+C"), flow.FinishCopy),
		}
	}
	take := ending(assets.GlyphCheck, lang.L("Enter key"), w.finish)
	take.Label = lang.L("Done")
	take.Primary = true
	if w.setup.Saves && w.finish == flow.FinishTake {
		take.Glyph = assets.GlyphSave
		take.Label = lang.L("Save")
	}
	return append(buttons, take, w.cancelButton())
}

// optionButtons returns those of the selected mark or the active tool, or else those of the region.
func (w *workbench) optionButtons(frame annotate.Frame) []button {
	hasStyle := w.marks.doc.HasStyle()
	switch {
	case w.size.open || !hasStyle && len(frame.Variants) == 0:
		return grouped([]button{w.sizeButton()}, w.ratioButtons())
	case hasStyle:
		return grouped(w.colorButtons(frame.Color), w.widthButtons(frame.Width), w.variantButtons(frame, false))
	default:
		return w.variantButtons(frame, true)
	}
}

// colorButtons has the editor's colours, and the present one if that has been picked from the picture.
func (w *workbench) colorButtons(present color.NRGBA) (buttons []button) {
	doc := w.marks.doc
	add := func(ink color.NRGBA, hint string) {
		b := newButton("", hint, func() { doc.SetColor(ink) })
		b.Swatch = ink
		b.Chosen = ink == present
		buttons = append(buttons, b)
	}
	for i, ink := range editor.Colors() {
		add(ink, withKey(lang.L("Colour"), fyne.KeyName(strconv.Itoa(i+1))))
	}
	if !slices.Contains(editor.Colors(), present) {
		add(present, hexOf(present))
	}
	return buttons
}

func (w *workbench) widthButtons(present int) (buttons []button) {
	doc := w.marks.doc
	for i, width := range editor.Widths() {
		hint := lang.L("Width {{.Pixels}} ([ and ])", struct{ Pixels int }{width})
		b := newButton("", hint, func() { doc.SetWidth(width) })
		b.Dot = 4 + 3*i
		b.Chosen = width == present
		buttons = append(buttons, b)
	}
	return buttons
}

func (w *workbench) variantButtons(frame annotate.Frame, labelled bool) (buttons []button) {
	doc := w.marks.doc
	for i, variant := range frame.Variants {
		b := newButton(variant.Glyph, translateToolText(variant.Label), func() { doc.SetVariant(i) })
		b.Chosen = i == frame.Variant
		if labelled {
			b.Label = b.Hint
			b.Hint = ""
		}
		buttons = append(buttons, b)
	}
	return buttons
}
