package pattern

import (
	"image"
	"image/color"
)

// PageStep is how many rows a click of the wheel scrolls a page.
const PageStep = 30

// Page draws a part of an endless page, in which no row is like another. It is red for an odd seed, and else
// green. The result starts at (0, 0).
func (s Seed) Page(part image.Rectangle) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: part.Size()})
	for y := range part.Dy() {
		for x := range part.Dx() {
			const runLength = 4
			mixed := uint32((part.Min.X+x)/runLength)*0x9e3779b1 ^ uint32(part.Min.Y+y)*0x85ebca6b ^ uint32(s)
			mixed = (mixed ^ mixed>>15) * 0xc2b2ae35
			picture.SetRGBA(x, y, s.shade(uint8(mixed>>24)&shades|brightness))
		}
	}
	return picture
}

// A page has so few colours that a GIF holds them exactly.
const (
	brightness = 0x80
	shades     = 0x78
)

func (s Seed) shade(level uint8) color.RGBA {
	if s%2 == 1 {
		return color.RGBA{R: level, A: 0xff}
	}
	return color.RGBA{G: level, A: 0xff}
}

// FindPage returns the smallest rectangle around the pixels that have about the colours of the page. Unlike Find, it
// also finds one that is scaled, somewhat faded or reduced to a palette.
func (s Seed) FindPage(picture *image.RGBA) image.Rectangle {
	var found image.Rectangle
	for y := picture.Rect.Min.Y; y < picture.Rect.Max.Y; y++ {
		for x := picture.Rect.Min.X; x < picture.Rect.Max.X; x++ {
			c := picture.RGBAAt(x, y)
			own, other := c.G, c.R
			if s%2 == 1 {
				own, other = other, own
			}
			if int(own)-2*int(max(other, c.B)) >= brightness/4 {
				found = found.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return found
}
