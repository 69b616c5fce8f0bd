package annotate

import (
	"image/color"
	"math"
)

// rgb returns the opaque colour 0xRRGGBB.
func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

func opaque(r, g, b uint8) color.NRGBA { return color.NRGBA{R: r, G: g, B: b, A: 0xff} }

// contrastColor returns white or near-black, whichever reads better against c.
func contrastColor(c color.NRGBA) color.NRGBA {
	const lightAbove = 165
	luma1000 := 299*int(c.R) + 587*int(c.G) + 114*int(c.B)
	if luma1000 > 1000*lightAbove {
		return rgb(0x202124)
	}
	return rgb(0xFFFFFF)
}

// tint is a colour as red, green and blue from 0 to 255, for arithmetic.
type tint [3]float64

func tintOf(c color.NRGBA) tint { return tint{float64(c.R), float64(c.G), float64(c.B)} }

func (t tint) plus(u tint) tint { return tint{t[0] + u[0], t[1] + u[1], t[2] + u[2]} }

func (t tint) times(k float64) tint { return tint{t[0] * k, t[1] * k, t[2] * k} }

func (t tint) luma() float64 { return 0.299*t[0] + 0.587*t[1] + 0.114*t[2] }

func (t tint) lerp(u tint, k float64) tint { return t.times(1 - k).plus(u.times(k)) }

// distance returns the largest difference in one channel.
func (t tint) distance(u tint) float64 {
	return max(math.Abs(t[0]-u[0]), math.Abs(t[1]-u[1]), math.Abs(t[2]-u[2]))
}

func (t tint) color() color.NRGBA {
	level := func(v float64) uint8 { return uint8(clamp(round(v), 0, 0xff)) }
	return opaque(level(t[0]), level(t[1]), level(t[2]))
}
