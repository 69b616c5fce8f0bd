package annotate

import (
	"image"
	"image/color"
	"math"
)

// Fill is what a backdrop is made of.
type Fill int

// The fills. With NoFill there is no backdrop. A Clear one has only the rounded corners and the shadow.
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

// Backdrop is a margin around the picture, with a fill, rounded corners and a drop shadow.
type Backdrop struct {
	Fill Fill
	// Padding and Radius are in pixels; Shadow goes from 0 to 100.
	Padding, Radius, Shadow int
}

// defaultBackdrop is switched off, with settings that suit a picture of a size.
func defaultBackdrop(size image.Point) Backdrop {
	return Backdrop{
		Fill:    NoFill,
		Padding: clamp(max(size.X, size.Y)/16, 32, 160),
		Radius:  12,
		Shadow:  60,
	}
}

func (b Backdrop) clamped() Backdrop {
	b.Padding = clamp(b.Padding, 0, 1000)
	b.Radius = max(0, b.Radius)
	b.Shadow = clamp(b.Shadow, 0, 100)
	return b
}

// drawAround draws the backdrop around and under the picture, which dst already holds inside card.
// The shadow comes from the card's outline, never from the picture's own alpha, which could reveal what is redacted.
func (b Backdrop) drawAround(dst *image.NRGBA, card image.Rectangle) {
	outer := card.Inset(-b.Padding)
	radius := min(b.Radius, card.Dx()/2, card.Dy()/2)
	core := card.Inset(radius)
	// distance is measured from the card's rounded outline, and is negative inside.
	distance := func(x, y float64) float64 {
		dx := max(float64(core.Min.X)-x, x-float64(core.Max.X))
		dy := max(float64(core.Min.Y)-y, y-float64(core.Max.Y))
		if dx > 0 && dy > 0 {
			return math.Sqrt(dx*dx+dy*dy) - float64(radius)
		}
		return max(dx, dy) - float64(radius)
	}
	from, to := b.Fill.Colors()
	gradientLength := outer.Dx() + outer.Dy()
	// The shadow ends inside the padding, so that it is never cut off.
	blur := max(1, 0.7*float64(b.Padding))
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		for x := dst.Rect.Min.X; x < dst.Rect.Max.X; x++ {
			pixel := row(dst, x, x+1, y)
			inCorner := (x < core.Min.X || x >= core.Max.X) && (y < core.Min.Y || y >= core.Max.Y)
			inCard := image.Pt(x, y).In(card)
			if inCard && !inCorner && pixel[3] == 0xff {
				continue
			}
			centreX := float64(x) + 0.5
			centreY := float64(y) + 0.5
			var top color.NRGBA
			coverage := 0.0
			if inCard {
				coverage = clamp(0.5-distance(centreX, centreY), 0, 1)
				top = color.NRGBA{R: pixel[0], G: pixel[1], B: pixel[2], A: uint8(float64(pixel[3])*coverage + 0.5)}
			}

			position := x - outer.Min.X + y - outer.Min.Y
			pixel[0] = mixChannel(from.R, to.R, position, gradientLength)
			pixel[1] = mixChannel(from.G, to.G, position, gradientLength)
			pixel[2] = mixChannel(from.B, to.B, position, gradientLength)
			pixel[3] = from.A

			// The shadow is offset downward, and fades out along a smoothstep curve.
			depth := clamp(1-distance(centreX, centreY-blur/4)/blur, 0, 2) / 2
			shadow := 1.8 * float64(b.Shadow) * depth * depth * (3 - 2*depth) * (1 - coverage)
			blend(pixel, color.NRGBA{A: uint8(shadow)})
			blend(pixel, top)
		}
	}
}

// mixChannel returns the value at a position of a gradient of some length.
func mixChannel(from, to uint8, position, length int) uint8 {
	return uint8((int(from)*(length-position) + int(to)*position + length/2) / length)
}
