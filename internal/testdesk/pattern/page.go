package pattern

import (
	"image"
	"image/color"
)

// PageStep is how many rows a click of the wheel scrolls a page.
const PageStep = 30

// Page draws a part of an endless page, in which no row is like another. The result starts at (0, 0).
func (s Seed) Page(part image.Rectangle) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: part.Size()})
	for y := range part.Dy() {
		for x := range part.Dx() {
			const runLength = 4
			mixed := uint32((part.Min.X+x)/runLength)*0x9e3779b1 ^ uint32(part.Min.Y+y)*0x85ebca6b ^ uint32(s)
			mixed = (mixed ^ mixed>>15) * 0xc2b2ae35
			// So few colours fit a GIF exactly.
			const levels = 0xc0
			shade := color.RGBA{R: uint8(mixed>>24) & levels, G: uint8(mixed>>16) & levels, A: 0xff}
			picture.SetRGBA(x, y, shade)
		}
	}
	return picture
}
