// Package pattern draws a test picture in which every pixel tells its place and its seed, and finds it again.
// Any scaling, shifting or blending destroys it.
package pattern

import (
	"image"
	"image/color"
)

// Seed tells one pattern from another.
type Seed uint8

// At returns the colour of a pixel, counted from the pattern's corner.
func (s Seed) At(x, y int) color.RGBA {
	red := uint8(x)
	green := uint8(y)
	return color.RGBA{R: red, G: green, B: 3*red + 5*green + 16*uint8(s), A: 0xff}
}

// Draw returns the pattern at a size.
func (s Seed) Draw(size image.Point) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			picture.SetRGBA(x, y, s.At(x, y))
		}
	}
	return picture
}

// Find returns the smallest rectangle around all that a picture shows of the pattern.
func (s Seed) Find(picture *image.RGBA) image.Rectangle {
	// Other pictures match a shorter run by chance.
	const runLength = 6
	var found image.Rectangle
	for y := picture.Rect.Min.Y; y < picture.Rect.Max.Y; y++ {
		for x := picture.Rect.Min.X; x+runLength <= picture.Rect.Max.X; x++ {
			run := image.Rect(x, y, x+runLength, y+1)
			first := picture.RGBAAt(x, y)
			if s.shows(picture, run, image.Pt(int(first.R), int(first.G))) {
				found = found.Union(run)
			}
		}
	}
	return found
}

// Fills reports whether an area of a picture is exactly the pattern, from its corner on.
func (s Seed) Fills(picture *image.RGBA, area image.Rectangle) bool {
	return !area.Empty() && s.shows(picture, area, image.Point{})
}

// shows reports whether an area of a picture is the part of the pattern that begins at from.
func (s Seed) shows(picture *image.RGBA, area image.Rectangle, from image.Point) bool {
	for y := range area.Dy() {
		for x := range area.Dx() {
			if picture.RGBAAt(area.Min.X+x, area.Min.Y+y) != s.At(from.X+x, from.Y+y) {
				return false
			}
		}
	}
	return true
}
