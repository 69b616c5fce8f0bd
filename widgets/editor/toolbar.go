package editor

import (
	"slices"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/layout"
)

// Tool is a button of the tool bar.
type Tool int

// The tools, from the left.
const (
	Select Tool = iota
	Crop
	Arrow
	Line
	Rectangle
	Ellipse
	Pen
	Highlighter
	Text
	Step
	Redact
	Picker
)

// BackdropKey opens and closes the backdrop's panel.
const BackdropKey = fyne.KeyB

const (
	barHeight  = 52
	barMarginX = 10
	barMarginY = 8
)

func toolKeys() []fyne.KeyName {
	return []fyne.KeyName{
		Select: fyne.KeyV, Crop: fyne.KeyC, Arrow: fyne.KeyA, Line: fyne.KeyL, Rectangle: fyne.KeyR, Ellipse: fyne.KeyE,
		Pen: fyne.KeyP, Highlighter: fyne.KeyH, Text: fyne.KeyT, Step: fyne.KeyN, Redact: fyne.KeyX, Picker: fyne.KeyI,
	}
}

// ToolFor returns the tool that a key takes up.
func ToolFor(key widgets.Key) (Tool, bool) {
	i := slices.Index(toolKeys(), key.Name)
	return Tool(i), i >= 0 && key.Mods == 0
}

type toolBar struct {
	root *fyne.Container
	// The bar is made of these parts, which arrange puts into one row or two.
	toolRow, undoRow, saveRow fyne.CanvasObject
	copy, save                *widgets.Button

	tools                []*widgets.Button
	backdrop, undo, redo *widgets.Button
}

func (e *Editor) newToolBar() *toolBar {
	bar := &toolBar{root: container.NewStack()}
	row := flex.Icons(2)
	actions := e.actions
	for i, face := range []widgets.Choice{
		Select:      {Glyph: assets.GlyphPointer, Label: lang.L("Select and move")},
		Crop:        {Glyph: assets.GlyphCrop, Label: lang.L("Crop")},
		Arrow:       {Glyph: assets.GlyphArrow, Label: lang.L("Arrow")},
		Line:        {Glyph: assets.GlyphLine, Label: lang.L("Line")},
		Rectangle:   {Glyph: assets.GlyphRectangle, Label: lang.L("Rectangle")},
		Ellipse:     {Glyph: assets.GlyphEllipse, Label: lang.L("Ellipse")},
		Pen:         {Glyph: assets.GlyphPen, Label: lang.L("Pen")},
		Highlighter: {Glyph: assets.GlyphHighlighter, Label: lang.L("Highlighter")},
		Text:        {Glyph: assets.GlyphLetter, Label: lang.L("Text")},
		Step:        {Glyph: assets.GlyphStep, Label: lang.L("Numbered step")},
		Redact:      {Glyph: assets.GlyphRedact, Label: lang.L("Redact")},
		Picker:      {Glyph: assets.GlyphPicker, Label: lang.L("Pick a colour")},
	} {
		tool := Tool(i)
		if tool == Arrow || tool == Text || tool == Picker {
			row.Add(separator())
		}
		button := iconButton(face.Glyph, withKey(face.Label, toolKeys()[i]), func() {
			actions.Choose(tool)
			e.frame.Focus(e.surface)
		})
		bar.tools = append(bar.tools, button)
		row.Add(button)
	}
	bar.backdrop = iconButton(assets.GlyphBackdrop, withKey(lang.L("Backdrop"), BackdropKey), e.ToggleBackdrop)
	bar.undo = iconButton(assets.GlyphUndo, lang.L("Undo (Ctrl+Z)"), actions.Undo)
	bar.redo = iconButton(assets.GlyphRedo, lang.L("Redo (Ctrl+Shift+Z)"), actions.Redo)
	more := iconButton(assets.GlyphMore, lang.L("More ways to save"), nil)
	more.OnTapped = func() {
		choices := []widgets.Choice{{Glyph: assets.GlyphFolder, Label: lang.L("Save as…"), Do: actions.SaveAs}}
		if actions.Replace != nil {
			choices = append(choices, widgets.Choice{Glyph: assets.GlyphReplace, Label: lang.L("Replace the original…"), Do: actions.Replace})
		}
		e.frame.Menu(more, choices...)
	}
	row.Add(bar.backdrop)
	bar.copy = widgets.NewButton(widgets.Outlined, assets.GlyphCopy, lang.L("Copy"), actions.Copy)
	bar.copy.Hint = lang.L("Copy the picture (Ctrl+C)")
	bar.save = widgets.NewButton(widgets.Primary, assets.GlyphSave, lang.L("Save"), actions.Save)
	bar.save.Hint = lang.L("Save a copy (Ctrl+S)")
	bar.toolRow = row
	bar.undoRow = widgets.Across(2, bar.undo, bar.redo)
	bar.saveRow = widgets.Across(8, bar.copy, widgets.Across(2, bar.save, more))
	return bar
}

// arrange fills the bar. With zoom, which the style bar has no room for then, the tools get a row of their own.
func (b *toolBar) arrange(zoom fyne.CanvasObject) {
	buttons := func(parts ...fyne.CanvasObject) fyne.CanvasObject {
		return flex.Adaptive(widgets.Across(8, parts...), b.copy.SetCompact, b.save.SetCompact)
	}
	var rows fyne.CanvasObject
	if zoom == nil {
		rows = buttons(b.toolRow, layout.NewSpacer(), b.undoRow, b.saveRow)
	} else {
		rows = widgets.Down(6, buttons(widgets.Across(0, b.undoRow, zoom), layout.NewSpacer(), b.saveRow), b.toolRow)
	}
	b.root.Objects = []fyne.CanvasObject{widgets.Inset(barMarginX, barMarginY, rows)}
}

func (b *toolBar) show(c Controls) {
	for i, button := range b.tools {
		setChosen(button, Tool(i) == c.Tool)
	}
	b.undo.SetEnabled(c.CanUndo)
	b.redo.SetEnabled(c.CanRedo)
}

func iconButton(glyph assets.Glyph, hint string, tapped func()) *widgets.Button {
	return widgets.NewButton(widgets.Flat, glyph, "", tapped).Hinted(hint)
}

func withKey(label string, key fyne.KeyName) string { return label + " (" + string(key) + ")" }

func separator() fyne.CanvasObject { return widgets.Inset(5, 8, widgets.Divider()) }
