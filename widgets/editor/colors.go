package editor

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strconv"
	"strings"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

func hexOf(c color.NRGBA) string { return fmt.Sprintf("#%02X%02X%02X", c.R, c.G, c.B) }

// parseHex reads #RGB or #RRGGBB, with or without the sign.
func parseHex(text string) (color.NRGBA, bool) {
	digits := strings.TrimPrefix(strings.TrimSpace(text), "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	hex, err := strconv.ParseUint(digits, 16, 24)
	return rgb(uint32(hex)), err == nil && len(digits) == 6
}

func mix(from, to color.NRGBA, part float64) color.NRGBA {
	between := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*part + 0.5) }
	return color.NRGBA{R: between(from.R, to.R), G: between(from.G, to.G), B: between(from.B, to.B), A: 0xff}
}

// showColorSheet offers more shades, and a field that shows and takes a colour's code.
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
	shades := widgets.Down(0)
	for _, lift := range []float64{0.65, 0.35, 0, -0.35} {
		row := widgets.Across(0)
		for _, hue := range []uint32{0xE8368F, 0xEA333A, 0xFF8A1F, 0xFFD60A, 0x22A855, 0x12B5CB, 0x2B7BF3, 0x9B51E0, 0x80868B} {
			c := mix(rgb(hue), rgb(0xFFFFFF), lift)
			if lift < 0 {
				c = mix(rgb(hue), rgb(0), -lift)
			}
			row.Add(newSwatch(Fill{From: c, To: c}).onButton(iconButton("", "", func() { use(c) })))
		}
		shades.Add(row)
	}
	label := widgets.Inset(6, 0, widgets.Line(lang.L("Code"), 13, theme.ColorNamePlaceHolder, false))
	e.frame.Sheet(e.styles.other, widgets.Inset(10, 10, widgets.Down(8, shades, container.NewBorder(nil, nil, label, apply, code))), code)
	code.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// swatch is a round sample of a fill.
type swatch struct {
	*canvas.Raster
	fill Fill
}

func newSwatch(fill Fill) *swatch {
	d := &swatch{fill: fill}
	d.Raster = canvas.NewRaster(d.draw)
	d.SetMinSize(fyne.NewSquareSize(22))
	return d
}

func (d *swatch) onButton(button *widgets.Button) fyne.CanvasObject {
	return container.NewStack(button, container.NewCenter(d.Raster))
}

func (d *swatch) set(fill Fill) {
	if fill != d.fill {
		d.fill = fill
		d.Refresh()
	}
}

func (d *swatch) draw(side, _ int) image.Image {
	out := image.NewNRGBA(image.Rect(0, 0, side, side))
	radius := float64(side) / 2
	for y := range side {
		for x := range side {
			c := mix(d.fill.From, d.fill.To, float64(x+y)/float64(2*side))
			if d.fill.From.A == 0 {
				c = mix(rgb(0xFFFFFF), rgb(0xBDC1C6), float64((4*x/side+4*y/side)%2))
			}
			depth := radius - math.Hypot(float64(x)+0.5-radius, float64(y)+0.5-radius)
			// The rim keeps white and black apart from the window.
			c = mix(c, rgb(0x80868B), 0.45*max(0, min(1, radius/11+0.5-depth)))
			c.A = uint8(255 * max(0, min(1, depth+0.5)))
			out.SetNRGBA(x, y, c)
		}
	}
	return out
}
