package testdesk

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/golang/freetype/truetype"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/math/fixed"
)

// Photo makes a picture that compresses as a photograph does: soft shapes under sensor noise.
func Photo(size image.Point) *image.RGBA {
	rng := rand.New(rand.NewPCG(3, 4))
	picture := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			u := float64(x) / 170
			v := float64(y) / 130
			light := 110 + 50*math.Sin(u+math.Cos(1.7*v)) + 14*math.Sin(9*u*math.Cos(v/3)) + 2.5*rng.NormFloat64()
			tone := func(shift float64) uint8 { return uint8(max(0, min(255, light+shift+rng.NormFloat64()))) }
			picture.SetRGBA(x, y, color.RGBA{
				R: tone(40 * math.Cos(v)),
				G: tone(0),
				B: tone(45 * math.Sin(u/2)),
				A: 0xff,
			})
		}
	}
	return picture
}

// Document makes a picture of panels full of text, in a light or a dark look.
func Document(size image.Point, dark bool) *image.RGBA {
	rng := rand.New(rand.NewPCG(5, 6))
	paper := color.Gray{Y: 0xfa}
	ink := color.Gray{Y: 0x20}
	bar := color.RGBA{R: 0x3b, G: 0x6f, B: 0xc9, A: 0xff}
	if dark {
		paper = color.Gray{Y: 0x1e}
		ink = color.Gray{Y: 0xd8}
	}
	picture := image.NewRGBA(image.Rectangle{Max: size})
	backdrop := color.RGBA{R: 0x27, G: 0x4a, B: 0x5e, A: 0xff}
	draw.Draw(picture, picture.Rect, image.NewUniform(backdrop), image.Point{}, draw.Src)
	parsed, _ := truetype.Parse(goregular.TTF) // a built-in font
	words := strings.Fields("the shutter falls and a small picture drops into its corner " +
		"while every file is already safe on disk 2560 x 1440")
	for left := 20; left < size.X; left += 640 {
		panel := picture.SubImage(image.Rect(left, 30, left+610, size.Y-30)).(*image.RGBA)
		draw.Draw(panel, panel.Rect, image.NewUniform(paper), image.Point{}, draw.Src)
		draw.Draw(panel, image.Rect(left, 30, left+610, 62), image.NewUniform(bar), image.Point{}, draw.Src)
		face := truetype.NewFace(parsed, &truetype.Options{Size: 15})
		pen := font.Drawer{Dst: panel, Src: image.NewUniform(ink), Face: face}
		for y := 90; y < size.Y; y += 22 {
			pen.Dot = fixed.P(left+16, y)
			for range rng.IntN(13) {
				pen.DrawString(words[rng.IntN(len(words))] + " ")
			}
		}
	}
	return picture
}

// Mixed makes a desktop with text on its left and a photograph on its right.
func Mixed(size image.Point) *image.RGBA {
	picture := Document(size, false)
	photo := image.Rect(size.X*3/5, size.Y/8, size.X, size.Y*5/8)
	draw.Draw(picture, photo, Photo(photo.Size()), image.Point{}, draw.Src)
	return picture
}

// Load reads a PNG file, laid on black as a screen would show it.
func Load(path string) (*image.RGBA, error) {
	decoded, err := LoadAt(path, image.Point{})
	if err != nil {
		return nil, err
	}
	picture := image.NewRGBA(decoded.Bounds())
	draw.Draw(picture, picture.Rect, image.Black, image.Point{}, draw.Src)
	draw.Draw(picture, picture.Rect, decoded, image.Point{}, draw.Over)
	return picture, nil
}

// Tile repeats a picture, or crops it, to fill size.
func Tile(picture *image.RGBA, size image.Point) *image.RGBA {
	out := image.NewRGBA(image.Rectangle{Max: size})
	for y := 0; y < size.Y; y += picture.Rect.Dy() {
		for x := 0; x < size.X; x += picture.Rect.Dx() {
			draw.Draw(out, picture.Rect.Add(image.Pt(x, y)), picture, image.Point{}, draw.Src)
		}
	}
	return out
}
