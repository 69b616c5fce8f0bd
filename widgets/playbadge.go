package widgets

import (
	"image"
	"image/color"

	"snapfall/assets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
)

// playBadge marks a tile as a recording: a dark pill with a play sign and a few words, readable on any picture.
type playBadge struct {
	*fyne.Container
	pill *canvas.Rectangle
	sign *canvas.Raster
	text *canvas.Text
}

func newPlayBadge() playBadge {
	b := playBadge{
		pill: &canvas.Rectangle{
			FillColor:    color.RGBA{R: 0x20, G: 0x21, B: 0x24, A: 0xff},
			StrokeColor:  color.RGBA{R: 0x5f, G: 0x63, B: 0x68, A: 0xff},
			StrokeWidth:  1,
			CornerRadius: canvas.RadiusMaximum,
		},
		sign: canvas.NewRaster(func(width, height int) image.Image {
			return assets.GlyphPlay.Fill(min(width, height), color.White)
		}),
		text: &canvas.Text{Color: color.White, TextSize: 12, TextStyle: fyne.TextStyle{Bold: true}},
	}
	b.Container = container.NewWithoutLayout(b.pill, b.sign, b.text)
	b.Hidden = true
	return b
}

// placeIn puts the badge in the bottom left corner of a picture.
func (b playBadge) placeIn(corner fyne.Position, picture fyne.Size) {
	const (
		height  = 24
		sign    = 16
		padding = (height - sign) / 2
		margin  = 6
	)
	size := fyne.NewSquareSize(height)
	text := b.text.MinSize()
	if b.text.Text != "" {
		size.Width += ceil(text.Width) + 2*padding
	}
	b.Resize(size)
	b.Move(fyne.NewPos(ceil(corner.X+margin), ceil(corner.Y+picture.Height-margin-height)))
	b.pill.Resize(size)
	b.sign.Resize(fyne.NewSquareSize(sign))
	b.sign.Move(fyne.NewSquareOffsetPos(padding))
	b.text.Resize(text)
	b.text.Move(fyne.NewPos(height-2, ceil((height-text.Height)/2)))
}
