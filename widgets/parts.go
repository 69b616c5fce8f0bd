package widgets

import (
	"image"
	"image/color"
	"strings"
	"unicode"

	"snapfall/assets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Key is a press of a key. Under a layout without Latin letters, a letter is named as on a US keyboard.
type Key struct {
	Name fyne.KeyName
	Mods fyne.KeyModifier
	// Repeated is set while the key is held.
	Repeated bool
}

// Is reports whether this is the named key with exactly these modifiers.
func (k Key) Is(mods fyne.KeyModifier, name fyne.KeyName) bool {
	return k.Mods == mods && k.Name == name
}

// Arrow returns the direction of an arrow key, or zero for any other.
func (k Key) Arrow() image.Point {
	return map[fyne.KeyName]image.Point{fyne.KeyLeft: {X: -1}, fyne.KeyRight: {X: 1}, fyne.KeyUp: {Y: -1}, fyne.KeyDown: {Y: 1}}[k.Name]
}

// themed is a canvas object whose colours follow the theme.
type themed struct {
	widget.BaseWidget
	object fyne.CanvasObject
	paint  func()
}

// Themed returns object as a widget that calls paint now, and again whenever the theme changes.
func Themed(object fyne.CanvasObject, paint func()) fyne.CanvasObject {
	t := &themed{object: object, paint: paint}
	t.ExtendBaseWidget(t)
	paint()
	return t
}

func (t *themed) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(t.object) }

func (t *themed) Refresh() {
	t.paint()
	t.BaseWidget.Refresh()
}

// Fill returns a rectangle in one of the theme's colours.
func Fill(colour fyne.ThemeColorName, radius float32) fyne.CanvasObject {
	r := &canvas.Rectangle{CornerRadius: radius}
	r.SetMinSize(fyne.NewSquareSize(1))
	return Themed(r, func() { r.FillColor = theme.Color(colour) })
}

// Divider returns a thin line.
func Divider() fyne.CanvasObject { return Fill(ColorNameDivider, 0) }

// Panel lays content on a raised card.
func Panel(content fyne.CanvasObject) *fyne.Container {
	r := &canvas.Rectangle{CornerRadius: cardRadiusDP + 2, StrokeWidth: 1}
	return container.NewStack(Themed(r, func() {
		r.FillColor = theme.Color(theme.ColorNameOverlayBackground)
		r.StrokeColor = theme.Color(theme.ColorNameInputBorder)
	}), content)
}

// Inset puts a margin around content.
func Inset(x, y float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(y, y, x, x), content)
}

// Across lays objects out in a row with a gap between them.
func HBox(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedHBoxLayout(gap), objects...)
}

// Down lays objects out in a column with a gap between them.
func VBox(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return flex.Column(gap, objects...)
}

// Line returns one line of text in one of the theme's colours.
func TextLine(text string, size float32, colour fyne.ThemeColorName, bold bool) fyne.CanvasObject {
	line := &canvas.Text{Text: text, TextSize: size, TextStyle: fyne.TextStyle{Bold: bold}}
	return Themed(line, func() { line.Color = theme.Color(colour) })
}

// Symbol returns a glyph in one of the theme's colours.
func Symbol(glyph assets.Glyph, size float32, colour fyne.ThemeColorName) fyne.CanvasObject {
	raster := canvas.NewRaster(func(width, height int) image.Image { return glyph.Draw(min(width, height), theme.Color(colour)) })
	raster.SetMinSize(fyne.NewSquareSize(size))
	return container.NewCenter(Themed(raster, func() {}))
}

// mix returns the opaque colour that lies a part of the way from one to another.
func mix(from, to color.Color, part float64) color.RGBA {
	a := color.RGBAModel.Convert(from).(color.RGBA)
	b := color.RGBAModel.Convert(to).(color.RGBA)
	between := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*part + 0.5) }
	return color.RGBA{R: between(a.R, b.R), G: between(a.G, b.G), B: between(a.B, b.B), A: 0xff}
}

// OneLine makes text from others fit to be shown on one line.
func OneLine(text string) string {
	const longest = 200 // more than fits, so that no time is spent on the rest
	runes := []rune(strings.Join(strings.FieldsFunc(text, isSpaceOrControl), " "))
	return string(runes[:min(len(runes), longest)])
}

// isSpaceOrControl also counts the marks that would turn the direction of what follows.
func isSpaceOrControl(r rune) bool {
	return unicode.IsSpace(r) || unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
}

// runesThatFit returns how many letters fit into a width.
func runesThatFit(runes []rune, size, width float32, style fyne.TextStyle) int {
	low := 0
	high := min(len(runes), int(width))
	for try := high; low < high; try = (low + high + 1) / 2 {
		if fyne.MeasureText(string(runes[:try]), size, style).Width <= width {
			low = try
		} else {
			high = try - 1
		}
	}
	return low
}

// Shorten cuts a line off with an ellipsis where a width ends.
func Shorten(text string, size, width float32, style fyne.TextStyle) string {
	runes := []rune(OneLine(text))
	if runesThatFit(runes, size, width, style) == len(runes) {
		return string(runes)
	}
	return strings.TrimSpace(string(runes[:runesThatFit(runes, size, width-size, style)])) + "…"
}
