package snapshot

import (
	"hash/crc32"
	"image"
	"image/color"
	"strings"

	"github.com/golang/freetype/truetype"
	"golang.org/x/image/draw"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/math/fixed"

	"snapfall/internal/picture"
)

// drawCard draws the placeholder for a protected window: its program's name and icon on a plain colour.
func drawCard(name string, icon image.Image) picture.Frame {
	card := image.NewRGBA(image.Rect(0, 0, 640, 400))
	draw.Draw(card, card.Rect, image.NewUniform(cardColour(name, icon)), image.Point{}, draw.Src)
	baseline := 216
	if icon != nil {
		baseline = 300
		draw.CatmullRom.Scale(card, image.Rect(256, 96, 384, 224), icon, icon.Bounds(), draw.Over, nil)
	}
	parsed, _ := truetype.Parse(gomedium.TTF) // a built-in font
	face := truetype.NewFace(parsed, &truetype.Options{Size: 44, GlyphCacheEntries: 16})
	drawer := font.Drawer{Dst: card, Src: image.White, Face: face}
	const maxLetters = 24
	letters := []rune(name)
	name = string(letters[:min(len(letters), maxLetters)])
	drawer.Dot = fixed.P((card.Rect.Dx()-drawer.MeasureString(name).Ceil())/2, baseline)
	drawer.DrawString(name)
	return picture.Opaque(card)
}

// cardColour returns the icon's main colour, or else one derived from the name, dark enough for white text.
func cardColour(name string, icon image.Image) color.RGBA {
	var sum [3]float64
	if icon != nil {
		for y := icon.Bounds().Min.Y; y < icon.Bounds().Max.Y; y++ {
			for x := icon.Bounds().Min.X; x < icon.Bounds().Max.X; x++ {
				r, g, b, _ := icon.At(x, y).RGBA()
				saturation := float64(max(r, g, b) - min(r, g, b)) // greys say nothing about a program's colour
				sum[0] += saturation * float64(r)
				sum[1] += saturation * float64(g)
				sum[2] += saturation * float64(b)
			}
		}
	}
	if sum == [3]float64{} {
		hash := crc32.ChecksumIEEE([]byte(strings.ToLower(name)))
		sum = [3]float64{float64(40 + hash&0xff), float64(40 + hash>>8&0xff), float64(40 + hash>>16&0xff)}
	}
	scale := 110 / max(sum[0], sum[1], sum[2])
	return color.RGBA{R: uint8(sum[0] * scale), G: uint8(sum[1] * scale), B: uint8(sum[2] * scale), A: 0xff}
}
