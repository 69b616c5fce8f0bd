package widgets

import (
	"image"
	"image/color"
	"math"

	"snapfall/assets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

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

// HBox lays objects out in a row with a gap between them.
func HBox(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedHBoxLayout(gap), objects...)
}

// VBox lays objects out in a column with a gap between them.
func VBox(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return flex.Column(gap, objects...)
}

// TextLine returns one line of text in one of the theme's colours.
func TextLine(text string, size float32, colour fyne.ThemeColorName, bold bool) fyne.CanvasObject {
	line := &canvas.Text{Text: text, TextSize: size, TextStyle: fyne.TextStyle{Bold: bold}}
	return Themed(line, func() { line.Color = theme.Color(colour) })
}

// Symbol returns a glyph in one of the theme's colours.
func Symbol(glyph assets.Glyph, size float32, colour fyne.ThemeColorName) fyne.CanvasObject {
	raster := canvas.NewRaster(func(width, height int) image.Image {
		return glyph.Draw(min(width, height), theme.Color(colour))
	})
	raster.SetMinSize(fyne.NewSquareSize(size))
	return container.NewCenter(Themed(raster, func() {}))
}

// mix interpolates between two colours, with part from 0 to 1. The result is opaque.
func mix(from, to color.Color, part float64) color.RGBA {
	a := color.RGBAModel.Convert(from).(color.RGBA)
	b := color.RGBAModel.Convert(to).(color.RGBA)
	between := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*part + 0.5) }
	return color.RGBA{R: between(a.R, b.R), G: between(a.G, b.G), B: between(a.B, b.B), A: 0xff}
}

// ceil rounds a length up to a whole dp, so that edges and text stay sharp.
func ceil(length float32) float32 { return float32(math.Ceil(float64(length))) }
