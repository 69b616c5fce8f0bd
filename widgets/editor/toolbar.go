package editor

import (
	"slices"

	"snapfall/assets"
	"snapfall/internal/annotate"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/layout"
)

// toolGap lies between the buttons of the tools, in dp.
const toolGap = 2

// toolBar is the top bar: the tools, undo and redo, and the buttons that copy and save.
type toolBar struct {
	root *fyne.Container
	// The bar is made of these parts, which arrange puts into one row or more.
	toolRow          *fyne.Container
	undoRow, saveRow fyne.CanvasObject
	copy, save       *widgets.Button

	tools                       map[Tool]*widgets.Button
	image, backdrop, undo, redo *widgets.Button
	// toolRowWidth is that of toolRow with its gaps.
	toolRowWidth float32
}

func (e *Editor) newToolBar() *toolBar {
	bar := &toolBar{root: container.NewStack(), tools: map[Tool]*widgets.Button{}}
	row := flex.Icons(toolGap)
	for _, info := range annotate.Tools() {
		if info.InMenu {
			continue
		}
		if info.StartsGroup {
			row.Add(separator())
		}
		bar.tools[info.Tool] = e.newToolButton(info)
		row.Add(bar.tools[info.Tool])
	}
	bar.image = iconButton(assets.GlyphResize, lang.L("Rotate, resize, cut or combine"), e.showImageMenu)
	row.Add(bar.image)
	bar.backdrop = iconButton(assets.GlyphBackdrop, withKey(lang.L("Backdrop"), BackdropKey), e.ToggleBackdrop)
	row.Add(bar.backdrop)
	bar.toolRow = row
	bar.toolRowWidth = row.MinSize().Width

	bar.undo = iconButton(assets.GlyphUndo, lang.L("Undo (Ctrl+Z)"), e.actions.Undo)
	bar.redo = iconButton(assets.GlyphRedo, lang.L("Redo (Ctrl+Shift+Z)"), e.actions.Redo)
	bar.undoRow = widgets.HBox(2, bar.undo, bar.redo)

	bar.copy = widgets.NewButton(widgets.Outlined, assets.GlyphCopy, lang.L("Copy"), e.actions.Copy)
	bar.copy.Hint = lang.L("Copy the image (Ctrl+C)")
	bar.save = widgets.NewButton(widgets.Primary, assets.GlyphSave, lang.L("Save"), e.actions.Save)
	bar.save.Hint = lang.L("Save a copy (Ctrl+S)")
	more := iconButton(assets.GlyphMore, lang.L("More ways to save"), nil)
	more.OnTapped = func() { e.showSaveMenu(more) }
	bar.saveRow = widgets.HBox(8, bar.copy, widgets.HBox(2, bar.save, more))
	return bar
}

func toolLabel(info annotate.ToolInfo) string {
	return withKey(translateToolText(info.Label), fyne.KeyName(info.Key))
}

// thenFocusPicture returns a callback that leaves the keys with the picture after an action.
func (e *Editor) thenFocusPicture(action func()) func() {
	return func() {
		action()
		e.frame.Focus(e.surface)
	}
}

func (e *Editor) newToolButton(info annotate.ToolInfo) *widgets.Button {
	return iconButton(info.Glyph, toolLabel(info), e.thenFocusPicture(func() { e.actions.Choose(info.Tool) }))
}

// showImageMenu offers the changes to the whole picture.
func (e *Editor) showImageMenu() {
	var choices []widgets.Choice
	add := func(glyph assets.Glyph, label string, action func()) {
		choices = append(choices, widgets.Choice{Glyph: glyph, Label: label, Do: e.thenFocusPicture(action)})
	}
	add(assets.GlyphRotateRight, withKey(lang.L("Rotate right"), RotateKey), func() { e.actions.Rotate(true) })
	add(assets.GlyphRotateLeft, withShiftKey(lang.L("Rotate left"), RotateKey), func() { e.actions.Rotate(false) })
	add(assets.GlyphResize, withKey(lang.L("Resize…"), ResizeKey), e.actions.Resize)
	for _, info := range annotate.Tools() {
		if info.InMenu {
			add(info.Glyph, toolLabel(info), func() { e.actions.Choose(info.Tool) })
		}
	}
	add(assets.GlyphPicture, lang.L("Paste an image (Ctrl+V)"), e.actions.Paste)
	e.frame.Menu(e.tools.image, choices...)
}

func (e *Editor) showSaveMenu(anchor *widgets.Button) {
	choices := []widgets.Choice{{Glyph: assets.GlyphFolder, Label: lang.L("Save as…"), Do: e.actions.SaveAs}}
	if e.actions.Replace != nil {
		choices = append(choices, widgets.Choice{
			Glyph: assets.GlyphReplace,
			Label: lang.L("Replace the original…"),
			Do:    e.actions.Replace,
		})
	}
	e.frame.Menu(anchor, choices...)
}

// arrange fills the bar. In a narrow window it is given the zoom controls, and the tools get a row of their own,
// or two if they wrap.
func (b *toolBar) arrange(zoom fyne.CanvasObject, wraps bool) {
	var rows fyne.CanvasObject
	if zoom == nil {
		all := widgets.HBox(8, b.toolRow, layout.NewSpacer(), b.undoRow, b.saveRow)
		rows = flex.Adaptive(all, b.copy.SetCompact, b.closeToolGaps, b.save.SetCompact)
	} else {
		b.closeToolGaps(false)
		first := widgets.HBox(8, widgets.HBox(0, b.undoRow, zoom), layout.NewSpacer(), b.saveRow)
		rows = widgets.VBox(6, flex.Adaptive(first, b.copy.SetCompact, b.save.SetCompact), b.toolRows(wraps))
	}
	b.root.Objects = []fyne.CanvasObject{widgets.Inset(barMarginX, barMarginY, rows)}
}

// closeToolGaps is a flex.Step, which makes room for the label of Save.
func (b *toolBar) closeToolGaps(closed bool) {
	gap := float32(toolGap)
	if closed {
		gap = 0
	}
	b.toolRow.Layout = flex.Icons(gap).Layout
}

// toolRows returns the tools in one row, or in two that part before the tool for text.
func (b *toolBar) toolRows(wraps bool) fyne.CanvasObject {
	if !wraps {
		return b.toolRow
	}
	all := b.toolRow.Objects
	second := slices.Index(all, fyne.CanvasObject(b.tools[Text]))
	// The separator before it is left out.
	return widgets.VBox(0, flex.Icons(toolGap, all[:second-1]...), flex.Icons(toolGap, all[second:]...))
}

func (b *toolBar) show(c Controls) {
	for tool, button := range b.tools {
		setChosen(button, tool == c.Tool)
	}
	setChosen(b.image, annotate.InfoOf(c.Tool).InMenu)
	b.undo.SetEnabled(c.CanUndo)
	b.redo.SetEnabled(c.CanRedo)
}
