package widgets

import (
	"image"
	"image/color"
	"image/draw"
)

// magnifierCells is the number of pixels across the magnifier. It is odd, so that one is in the middle.
const magnifierCells = 15

// magnify draws the pixels around a point, enlarged, with their grid.
func magnify(frozen *image.RGBA, at image.Point, view Viewport, accent color.RGBA) *image.RGBA {
	const middle = magnifierCells / 2
	cell := view.pixels(8)
	line := view.pixels(1)
	out := image.NewRGBA(image.Rect(0, 0, magnifierCells*cell+line, magnifierCells*cell+line))
	paint := func(r image.Rectangle, c color.RGBA) {
		draw.Draw(out, r, image.NewUniform(c), image.Point{}, draw.Over)
	}
	square := func(x, y int) image.Rectangle {
		return image.Rect(x*cell, y*cell, (x+1)*cell+line, (y+1)*cell+line)
	}

	paint(out.Rect, rgb(0x202124))
	for y := range magnifierCells {
		for x := range magnifierCells {
			paint(square(x, y), frozen.RGBAAt(at.X+x-middle, at.Y+y-middle))
		}
	}
	grid := color.RGBA{R: 32, G: 32, B: 32, A: 64}
	for i := range magnifierCells + 1 {
		paint(image.Rect(i*cell, 0, i*cell+line, out.Rect.Max.Y), grid)
		paint(image.Rect(0, i*cell, out.Rect.Max.X, i*cell+line), grid)
	}
	centre := square(middle, middle)
	guide := color.RGBA{R: accent.R / 4, G: accent.G / 4, B: accent.B / 4, A: 64}
	paint(image.Rect(0, centre.Min.Y, out.Rect.Max.X, centre.Max.Y), guide)
	paint(image.Rect(centre.Min.X, 0, centre.Max.X, out.Rect.Max.Y), guide)
	paint(centre.Inset(-line), rgb(0xFFFFFF))
	paint(centre, rgb(0x202124))
	paint(centre.Inset(line), frozen.RGBAAt(at.X, at.Y))

	outlineStyle{shape: circle(out.Rect), width: 2 * view.Scale, colour: rgb(0xFFFFFF), soft: true}.apply(out)
	return out
}
