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

// drawCard shows a program without showing anything of its window.
func drawCard(name string, icon image.Image) picture.Frame {
	card := image.NewRGBA(image.Rect(0, 0, 640, 400))
	draw.Draw(card, card.Rect, image.NewUniform(colourOf(name, icon)), image.Point{}, draw.Src)
	baseline := 216
	if icon != nil {
		baseline = 300
		draw.CatmullRom.Scale(card, image.Rect(256, 96, 384, 224), icon, icon.Bounds(), draw.Over, nil)
	}
	parsed, _ := truetype.Parse(gomedium.TTF) // a built-in font
	pen := font.Drawer{Dst: card, Src: image.White, Face: truetype.NewFace(parsed, &truetype.Options{Size: 44, GlyphCacheEntries: 16})}
	letters := []rune(name)
	name = string(letters[:min(len(letters), 24)])
	pen.Dot = fixed.P((card.Rect.Dx()-pen.MeasureString(name).Ceil())/2, baseline)
	pen.DrawString(name)
	return picture.Opaque(card)
}

// colourOf returns a dark shade, on which white reads, of the icon's colour, or else of one that the name picks.
func colourOf(name string, icon image.Image) color.RGBA {
	var sum [3]float64
	if icon != nil {
		for y := icon.Bounds().Min.Y; y < icon.Bounds().Max.Y; y++ {
			for x := icon.Bounds().Min.X; x < icon.Bounds().Max.X; x++ {
				r, g, b, _ := icon.At(x, y).RGBA()
				vivid := float64(max(r, g, b) - min(r, g, b)) // greys say nothing about a program's colour
				sum = [3]float64{sum[0] + vivid*float64(r), sum[1] + vivid*float64(g), sum[2] + vivid*float64(b)}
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
