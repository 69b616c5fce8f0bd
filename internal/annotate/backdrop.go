package annotate

import (
	"image"
	"image/color"
	"math"
)

// Fill is what a backdrop is made of.
type Fill int

// With NoFill there is no backdrop. A Clear one leaves only the corners and the shadow.
const (
	NoFill Fill = iota
	Sky
	Sunset
	Meadow
	Paper
	Slate
	Clear
)

// Colors returns the colours of the top left and the bottom right corner.
func (f Fill) Colors() (from, to color.NRGBA) {
	rgb := func(hex uint32) color.NRGBA {
		return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
	}
	switch f {
	case Sky:
		return rgb(0x5AB8FF), rgb(0x6A4DF0)
	case Sunset:
		return rgb(0xFFB45A), rgb(0xE8457F)
	case Meadow:
		return rgb(0xA5E87A), rgb(0x109E94)
	case Paper:
		return rgb(0xF8F9FA), rgb(0xE3E6EA)
	case Slate:
		return rgb(0x4A5160), rgb(0x1B1E26)
	default:
		return from, to
	}
}

// Backdrop is a margin around the picture, which lies on it like a card.
type Backdrop struct {
	Fill Fill
	// Padding and Radius are in pixels; Shadow goes from 0 to 100.
	Padding, Radius, Shadow int
}

// drawAround draws the backdrop around and under the picture, which dst holds
// inside card. The shadow comes from the card's outline and never from the
// picture's own transparency, which a redaction may have to hide.
func (b Backdrop) drawAround(dst *image.NRGBA, card image.Rectangle) {
	outer := card.Inset(-b.Padding)
	radius := min(b.Radius, card.Dx()/2, card.Dy()/2)
	core := card.Inset(radius)
	outside := func(x, y float64) float64 {
		dx := max(float64(core.Min.X)-x, x-float64(core.Max.X))
		dy := max(float64(core.Min.Y)-y, y-float64(core.Max.Y))
		if dx > 0 && dy > 0 {
			return math.Sqrt(dx*dx+dy*dy) - float64(radius)
		}
		return max(dx, dy) - float64(radius)
	}
	from, to := b.Fill.Colors()
	// The shadow ends inside the padding, so that it is never cut off.
	blur := max(1, 0.7*float64(b.Padding))
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		for x := dst.Rect.Min.X; x < dst.Rect.Max.X; x++ {
			pixel := row(dst, x, x+1, y)
			straight := x >= core.Min.X && x < core.Max.X || y >= core.Min.Y && y < core.Max.Y
			within := image.Pt(x, y).In(card)
			if within && straight && pixel[3] == 0xff {
				continue
			}
			cx := float64(x) + 0.5
			cy := float64(y) + 0.5
			var top color.NRGBA
			coverage := 0.0
			if within {
				coverage = clamp(0.5-outside(cx, cy), 0, 1)
				top = color.NRGBA{R: pixel[0], G: pixel[1], B: pixel[2], A: uint8(float64(pixel[3])*coverage + 0.5)}
			}
			along := x - outer.Min.X + y - outer.Min.Y
			whole := outer.Dx() + outer.Dy()
			mix := func(a, b uint8) uint8 { return uint8((int(a)*(whole-along) + int(b)*along + whole/2) / whole) }
			pixel[0], pixel[1], pixel[2], pixel[3] = mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), from.A
			near := clamp(1-outside(cx, cy-blur/4)/blur, 0, 2) / 2
			blend(pixel, color.NRGBA{A: uint8(1.8 * float64(b.Shadow) * near * near * (3 - 2*near) * (1 - coverage))})
			blend(pixel, top)
		}
	}
}
