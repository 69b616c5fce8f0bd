package editor

import (
	"image/color"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// showColorSheet offers more colours than the bar, and a field for a colour's hex code.
func (e *Editor) showColorSheet() {
	use := func(c color.NRGBA) {
		e.frame.CloseSheet()
		e.actions.SetColor(c)
	}
	code := widget.NewEntry()
	code.Text = hexOf(e.shown.Color)
	code.PlaceHolder = "#RRGGBB"
	apply := widgets.NewButton(widgets.Outlined, "", lang.L("Use"), func() { code.OnSubmitted(code.Text) })
	code.OnChanged = func(text string) {
		_, ok := parseHex(text)
		apply.SetEnabled(ok)
	}
	code.OnSubmitted = func(text string) {
		if c, ok := parseHex(text); ok {
			use(c)
		}
	}
	label := widgets.Inset(6, 0, widgets.TextLine(lang.L("Code"), 13, theme.ColorNamePlaceHolder, false))
	codeRow := container.NewBorder(nil, nil, label, apply, code)
	content := widgets.Inset(10, 10, widgets.VBox(8, newShadeGrid(use), codeRow))
	e.frame.Sheet(e.styles.other, content, code)
	code.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// newShadeGrid returns buttons with a column for each hue and a row for each lightness.
func newShadeGrid(use func(color.NRGBA)) fyne.CanvasObject {
	hues := []uint32{0xE8368F, 0xEA333A, 0xFF8A1F, 0xFFD60A, 0x22A855, 0x12B5CB, 0x2B7BF3, 0x9B51E0, 0x80868B}
	grid := widgets.VBox(0)
	for _, amount := range []float64{0.65, 0.35, 0, -0.35} {
		row := widgets.HBox(0)
		for _, hue := range hues {
			c := lighten(rgb(hue), amount)
			button := iconButton("", "", func() { use(c) })
			row.Add(newSwatch(Fill{From: c, To: c}).onButton(button))
		}
		grid.Add(row)
	}
	return grid
}
