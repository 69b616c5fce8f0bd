package editor

import (
	"fmt"
	"image/color"
	"slices"
	"strconv"

	"snapfall/assets"
	"snapfall/internal/annotate"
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
	return []color.NRGBA{
		rgb(0xEA333A), rgb(0xFF8A1F), rgb(0xFFD60A), rgb(0x22A855),
		rgb(0x2B7BF3), rgb(0x9B51E0), rgb(0x202124), rgb(0xFFFFFF),
	}
}

// colorNames is in the order of Colors.
func colorNames() []string {
	return []string{
		lang.L("Red"), lang.L("Orange"), lang.L("Yellow"), lang.L("Green"),
		lang.L("Blue"), lang.L("Purple"), lang.L("Black"), lang.L("White"),
	}
}

// Widths returns the widths on the bar, in pixels.
func Widths() []int { return []int{2, 4, 7, 12, 20} }

// styleBar is the bottom bar: the active tool's options, the size of the result, and the zoom.
type styleBar struct {
	root *fyne.Container
	// The bar is made of these parts by arrange. Options holds one panel, which showOptions puts together.
	options, sizeBox, zoomRow *fyne.Container
	styleButtons              []fyne.CanvasObject
	cropPanel                 fyne.CanvasObject
	textPanel                 *textPanel
	suggest                   *widgets.Button
	hints                     map[Tool]fyne.CanvasObject
	variants                  map[Tool][]*widgets.Button
	// shownTool and shownVariantTool are what the panel is for.
	shownTool, shownVariantTool Tool
	// cramped is set in a window so narrow that the buttons need the room of separators and margins.
	cramped bool

	colors, widths []*widgets.Button
	// other opens the colour sheet, and shows a colour that is not on the bar.
	other       *widgets.Button
	otherSwatch *swatch
	size        *canvas.Text
	zoom        *widgets.Button
}

func (e *Editor) newStyleBar() *styleBar {
	bar := &styleBar{root: container.NewStack()}
	bar.buildStylePanel(e)
	bar.buildOptions(e)
	bar.buildSizeAndZoom(e)
	return bar
}

// buildStylePanel creates the buttons for colours and widths.
func (b *styleBar) buildStylePanel(e *Editor) {
	row := flex.Icons(0)
	names := colorNames()
	for i, c := range Colors() {
		hint := withKey(names[i], fyne.KeyName(strconv.Itoa(i+1)))
		button := iconButton("", hint, func() { e.actions.SetColor(c) })
		b.colors = append(b.colors, button)
		row.Add(newSwatch(Fill{From: c, To: c}).onButton(button))
	}
	b.other = iconButton(assets.GlyphPalette, lang.L("Other colour"), e.showColorSheet)
	b.otherSwatch = newSwatch(Fill{})
	row.Add(b.otherSwatch.onButton(b.other))
	row.Add(separator())
	dotSizes := []float32{4, 6, 10, 14, 18}
	for i, width := range Widths() {
		hint := lang.L("Width {{.Pixels}} ([ and ])", struct{ Pixels int }{width})
		button := iconButton("", hint, func() { e.actions.SetWidth(width) })
		b.widths = append(b.widths, button)
		row.Add(container.NewStack(button, newDot(dotSizes[i])))
	}
	b.styleButtons = row.Objects
}

func newDot(diameter float32) fyne.CanvasObject {
	dot := &canvas.Circle{}
	themed := widgets.Themed(dot, func() { dot.FillColor = theme.Color(theme.ColorNameForeground) })
	return container.NewCenter(container.NewGridWrap(fyne.NewSquareSize(diameter), themed))
}

// buildOptions creates the parts of the panels that the tools' rows in the table ask for.
func (b *styleBar) buildOptions(e *Editor) {
	apply := widgets.NewButton(widgets.Outlined, assets.GlyphCheck, lang.L("Apply crop"), e.actions.EndCrop)
	reset := widgets.NewButton(widgets.Flat, "", lang.L("Whole image"), e.actions.ResetCrop)
	b.cropPanel = widgets.HBox(8, apply.Hinted(lang.L("Enter key")), reset.Hinted(lang.L("Delete key")))

	b.textPanel = newTextPanel(e.thenFocusPicture(func() { e.actions.CopyText() }))
	suggest := e.thenFocusPicture(func() { e.actions.Suggest() })
	b.suggest = widgets.NewButton(widgets.Outlined, assets.GlyphSuggest, lang.L("Suggest"), suggest)
	b.suggest.Hint = withKey(lang.L("Find private data and redact it"), SuggestKey)

	b.hints = map[Tool]fyne.CanvasObject{}
	b.variants = map[Tool][]*widgets.Button{}
	for _, info := range annotate.Tools() {
		if info.Options == annotate.HintOnly {
			b.hints[info.Tool] = newHint(translateToolText(info.Hint))
		}
		for i, variant := range info.Variants {
			hint := withShiftKey(translateToolText(variant.Label), fyne.KeyName(info.Key))
			button := iconButton(variant.Glyph, hint, func() { e.actions.SetVariant(i) })
			b.variants[info.Tool] = append(b.variants[info.Tool], button)
		}
	}
	b.options = container.NewStack()
}

// panelFor returns the options of a tool, with the variants of the same or another tool.
func (b *styleBar) panelFor(tool, variantTool Tool) fyne.CanvasObject {
	var variants []fyne.CanvasObject
	for _, button := range b.variants[variantTool] {
		variants = append(variants, button)
	}
	switch options := annotate.InfoOf(tool).Options; {
	case options == annotate.CropOptions:
		return b.cropPanel
	case options == annotate.PictureTextOptions:
		return b.textPanel.root
	case tool == Redact:
		return flex.Row(0, 1, widgets.HBox(2, append(variants, separator(), b.suggest)...), b.hints[tool])
	case options == annotate.HintOnly:
		return flex.Row(0, 1, widgets.HBox(2, variants...), b.hints[tool])
	case len(variants) == 0:
		return flex.Icons(0, b.styleButtons...)
	case b.cramped:
		isSeparator := func(part fyne.CanvasObject) bool { return part.MinSize().Width != part.MinSize().Height }
		return flex.Icons(0, slices.DeleteFunc(slices.Concat(b.styleButtons, variants), isSeparator)...)
	default:
		return flex.Icons(0, slices.Concat(b.styleButtons, []fyne.CanvasObject{separator()}, variants)...)
	}
}

func (b *styleBar) buildSizeAndZoom(e *Editor) {
	b.zoom = widgets.NewButton(widgets.Flat, "", "100%", e.toggleZoom)
	b.zoom.Hint = lang.L("Fit (0) or actual size (Ctrl+1)")
	fixedWidth := func(width float32, part fyne.CanvasObject) *fyne.Container {
		return container.NewGridWrap(fyne.NewSize(width, b.zoom.MinSize().Height), part)
	}
	b.zoomRow = widgets.HBox(0,
		separator(),
		iconButton(assets.GlyphZoomOut, withKey(lang.L("Zoom out"), fyne.KeyMinus), e.actions.ZoomOut),
		fixedWidth(64, b.zoom),
		iconButton(assets.GlyphZoomIn, withKey(lang.L("Zoom in"), fyne.KeyPlus), e.actions.ZoomIn),
	)
	b.size = &canvas.Text{TextSize: 13, Alignment: fyne.TextAlignTrailing}
	size := widgets.Themed(b.size, func() { b.size.Color = theme.Color(theme.ColorNamePlaceHolder) })
	b.sizeBox = fixedWidth(100, size)
}

// toggleZoom switches between actual size and fitting the window.
func (e *Editor) toggleZoom() {
	if e.shown.Zoom == 1 {
		e.actions.Fit()
	} else {
		e.actions.ActualSize()
	}
}

// arrange fills the bar. The picture's size shows only where there is room for it.
func (b *styleBar) arrange(withZoom, cramped bool) {
	const crampedMargin = 6
	margin := float32(barMarginX)
	if cramped {
		margin = crampedMargin
	}
	b.cramped = cramped
	b.suggest.SetCompact(cramped)
	b.options.Objects = []fyne.CanvasObject{b.panelFor(b.shownTool, b.shownVariantTool)}
	parts := []fyne.CanvasObject{b.options, b.sizeBox}
	if withZoom {
		parts = append(parts, b.zoomRow)
	}
	hideSize := func(hidden bool) { b.sizeBox.Hidden = hidden }
	row := flex.Adaptive(flex.Row(8, 0, parts...), hideSize)
	b.root.Objects = []fyne.CanvasObject{widgets.Inset(margin, barMarginY, row)}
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
	for i, button := range b.variants[c.VariantTool] {
		setChosen(button, i == c.Variant)
	}
	b.suggest.SetEnabled(!c.Suggesting)
	b.textPanel.show(c.Text)
	b.showOptions(c.Tool, c.VariantTool)
	b.size.Text = fmt.Sprintf("%d × %d", c.Size.X, c.Size.Y)
	b.zoom.Label = fmt.Sprintf("%.0f%%", 100*c.Zoom)
	b.size.Refresh()
	b.zoom.Refresh()
}

func (b *styleBar) showOptions(tool, variantTool Tool) {
	if tool == b.shownTool && variantTool == b.shownVariantTool {
		return
	}
	b.shownTool = tool
	b.shownVariantTool = variantTool
	b.options.Objects = []fyne.CanvasObject{b.panelFor(tool, variantTool)}
	b.root.Refresh()
}

func newHint(text string) fyne.CanvasObject {
	return container.New(hintLayout{}, widgets.Paragraph(text, 12, 640, theme.ColorNamePlaceHolder))
}

// hintLayout lays out a text of one or two lines without making the bar higher, which would move the picture.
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
