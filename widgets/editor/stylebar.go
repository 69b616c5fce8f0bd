package editor

import (
	"fmt"
	"image/color"
	"slices"
	"strconv"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// Colors returns the colours on the bar, which the keys from 1 on choose.
func Colors() []color.NRGBA {
	return []color.NRGBA{rgb(0xEA333A), rgb(0xFF8A1F), rgb(0xFFD60A), rgb(0x22A855), rgb(0x2B7BF3), rgb(0x9B51E0), rgb(0x202124), rgb(0xFFFFFF)}
}

// Widths returns the widths on the bar, in pixels.
func Widths() []int { return []int{2, 4, 7, 12, 20} }

// styleBar holds what the tool in hand can be told, and the zoom.
type styleBar struct {
	root           *fyne.Container
	colors, widths []*widgets.Button
	// other shows a colour that is not on the bar.
	other                        *widgets.Button
	otherSwatch                  *swatch
	drawing, cropping, redacting fyne.CanvasObject
	size                         *canvas.Text
	zoom                         *widgets.Button
	// The bar is made of these parts by arrange.
	options, sizeBox, zoomRow *fyne.Container
}

func (e *Editor) newStyleBar() *styleBar {
	bar := &styleBar{root: container.NewStack()}
	row := flex.Icons(0)
	actions := e.actions
	names := []string{lang.L("Red"), lang.L("Orange"), lang.L("Yellow"), lang.L("Green"), lang.L("Blue"), lang.L("Purple"), lang.L("Black"), lang.L("White")}
	for i, c := range Colors() {
		button := iconButton("", withKey(names[i], fyne.KeyName(strconv.Itoa(i+1))), func() { actions.SetColor(c) })
		bar.colors = append(bar.colors, button)
		row.Add(newSwatch(Fill{From: c, To: c}).onButton(button))
	}
	bar.other = iconButton(assets.GlyphPalette, lang.L("Other colour"), e.showColorSheet)
	bar.otherSwatch = newSwatch(Fill{})
	row.Add(bar.otherSwatch.onButton(bar.other))
	row.Add(separator())
	for i, width := range Widths() {
		button := iconButton("", lang.L("Width {{.Pixels}} ([ and ])", struct{ Pixels int }{width}), func() { actions.SetWidth(width) })
		bar.widths = append(bar.widths, button)
		dot := &canvas.Circle{}
		side := []float32{4, 6, 10, 14, 18}[i]
		ink := widgets.Themed(dot, func() { dot.FillColor = theme.Color(theme.ColorNameForeground) })
		row.Add(container.NewStack(button, container.NewCenter(container.NewGridWrap(fyne.NewSquareSize(side), ink))))
	}
	bar.drawing = row
	bar.cropping = widgets.Across(8,
		widgets.NewButton(widgets.Outlined, assets.GlyphCheck, lang.L("Apply crop"), actions.EndCrop).Hinted(lang.L("Enter key")),
		widgets.NewButton(widgets.Flat, "", lang.L("Whole picture"), actions.ResetCrop).Hinted(lang.L("Delete key")))
	advice := lang.L("Drag over what must not be seen. It is saved as solid black.")
	bar.redacting = container.New(hintLayout{}, widgets.Paragraph(advice, 12, 640, theme.ColorNamePlaceHolder))

	bar.size = &canvas.Text{TextSize: 13, Alignment: fyne.TextAlignTrailing}
	size := widgets.Themed(bar.size, func() { bar.size.Color = theme.Color(theme.ColorNamePlaceHolder) })
	bar.zoom = widgets.NewButton(widgets.Flat, "", "100%", func() {
		if e.shown.Zoom == 1 {
			actions.Fit()
		} else {
			actions.ActualSize()
		}
	}).Hinted(lang.L("Fit (0) or actual size (Ctrl+1)"))
	wide := func(width float32, part fyne.CanvasObject) *fyne.Container {
		return container.NewGridWrap(fyne.NewSize(width, bar.zoom.MinSize().Height), part)
	}
	bar.options = container.NewStack(bar.drawing, bar.cropping, bar.redacting)
	bar.sizeBox = wide(100, size)
	bar.zoomRow = widgets.Across(0, separator(),
		iconButton(assets.GlyphZoomOut, withKey(lang.L("Zoom out"), fyne.KeyMinus), actions.ZoomOut),
		wide(64, bar.zoom),
		iconButton(assets.GlyphZoomIn, withKey(lang.L("Zoom in"), fyne.KeyPlus), actions.ZoomIn))
	return bar
}

// arrange fills the bar. The picture's size shows only where there is room for it.
func (b *styleBar) arrange(withZoom bool) {
	row := flex.Row(8, 0, b.options, b.sizeBox, b.zoomRow)
	if !withZoom {
		row = flex.Row(8, 0, b.options, b.sizeBox)
	}
	dropSize := func(dropped bool) { b.sizeBox.Hidden = dropped }
	b.root.Objects = []fyne.CanvasObject{widgets.Inset(barMarginX, barMarginY, flex.Adaptive(row, dropSize))}
}

// hintLayout lays out a text of one or two lines, for which the bar does not grow: that would move the picture.
type hintLayout struct{}

const hintMargin = 8

func (hintLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(objects[0].MinSize().Width+2*hintMargin, barHeight-2*barMarginY)
}

func (hintLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	width := size.Width - 2*hintMargin
	height := flex.HeightAt(objects[0], width)
	flex.Place(objects[0], hintMargin, float32(int(size.Height-height)/2), width, height)
}

func (b *styleBar) show(c Controls) {
	chosen := slices.Index(Colors(), c.Color)
	for i, button := range b.colors {
		setChosen(button, i == chosen)
	}
	setChosen(b.other, chosen < 0)
	b.otherSwatch.set(Fill{From: c.Color, To: c.Color})
	setVisible(b.otherSwatch.Raster, chosen < 0)
	for i, width := range Widths() {
		setChosen(b.widths[i], width == c.Width)
	}
	cropping := c.Tool == Crop
	redacting := c.Tool == Redact
	if b.cropping.Visible() != cropping || b.redacting.Visible() != redacting {
		setVisible(b.drawing, !cropping && !redacting)
		setVisible(b.cropping, cropping)
		setVisible(b.redacting, redacting)
		b.root.Refresh()
	}
	b.size.Text = fmt.Sprintf("%d × %d", c.Size.X, c.Size.Y)
	b.zoom.Label = fmt.Sprintf("%.0f%%", 100*c.Zoom)
	b.size.Refresh()
	b.zoom.Refresh()
}

func setVisible(object fyne.CanvasObject, visible bool) {
	if visible && !object.Visible() {
		object.Show()
	} else if !visible && object.Visible() {
		object.Hide()
	}
}
