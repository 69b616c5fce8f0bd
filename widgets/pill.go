package widgets

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"github.com/golang/freetype/truetype"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/math/fixed"
)

// pillPainter draws white text on a dark pill, which is readable on any background. It does not use Fyne's text,
// which would keep a texture for each of the thousands of sizes that one drag shows.
type pillPainter struct {
	face font.Face
	view Viewport
}

func newPillPainter(view Viewport) pillPainter {
	parsed, _ := truetype.Parse(gomedium.TTF) // a built-in font
	face := truetype.NewFace(parsed, &truetype.Options{Size: pillTextDP * view.Scale, GlyphCacheEntries: 64})
	return pillPainter{face: face, view: view}
}

const (
	pillPadDP  = 11
	pillTextDP = 13
)

// pill returns an empty pill for a text of the given width.
func (l pillPainter) pill(width int) *image.RGBA {
	height := l.view.pixels(26)
	pill := image.NewRGBA(image.Rect(0, 0, width+2*l.view.pixels(pillPadDP), height))
	fillRounded(pill, roundRect{pill.Rect, float64(height)}, rgb(0x5F6368))
	fillRounded(pill, roundRect{pill.Rect.Inset(l.view.pixels(1)), float64(height)}, rgb(0x202124))
	return pill
}

func (l pillPainter) draw(text string) *image.RGBA {
	pill := l.pill(font.MeasureString(l.face, text).Ceil())
	pen := font.Drawer{
		Dst:  pill,
		Src:  image.NewUniform(color.White),
		Face: l.face,
		Dot:  fixed.P(l.view.pixels(pillPadDP), l.view.pixels(17.7)),
	}
	pen.DrawString(text)
	return pill
}

// textPill is a pill with one of Fyne's texts on it, which can be in any script.
type textPill struct {
	content    *fyne.Container
	painter    pillPainter
	background layer
	line       *canvas.Text
	text       string
}

func newTextPill(painter pillPainter) *textPill {
	p := &textPill{
		painter:    painter,
		background: painter.view.emptyLayer(),
		line:       &canvas.Text{TextSize: pillTextDP, Color: color.White},
	}
	p.content = container.NewWithoutLayout(p.background.Image, p.line)
	return p
}

// setText returns the size of the pill, which is zero without a text.
func (p *textPill) setText(text string) image.Point {
	if text == "" {
		return image.Point{}
	}
	if text != p.text {
		p.text = text
		p.background.setImage(p.painter.pill(p.painter.view.textWidth(text, p.line.TextSize, false)))
	}
	return p.background.Image.Image.Bounds().Size()
}

// place shows the pill. Empty bounds hide it.
func (p *textPill) place(bounds image.Rectangle) {
	view := p.painter.view
	p.background.place(bounds, 1)
	view.placeText(p.line, p.text, bounds.Add(image.Pt(view.pixels(pillPadDP), 0)))
}
