package x11

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"testing"

	"pgregory.net/rapid"

	"snapfall/capture"
)

var framed = capture.Window{Bounds: image.Rect(10, 20, 110, 120), Content: image.Rect(14, 52, 106, 116)}

// coverage returns how much of a pixel lies in the window, if its corners have a radius.
func coverage(x, y, radius int) float64 {
	if radius == 0 {
		return 1
	}
	b := framed.Bounds
	dx := max(0, float64(radius-min(x-b.Min.X, b.Max.X-1-x))-0.5)
	dy := max(0, float64(radius-min(y-b.Min.Y, b.Max.Y-1-y))-0.5)
	return max(0, min(float64(radius)+0.5-math.Hypot(dx, dy), 1))
}

func eachPixel(do func(x, y int)) {
	for y := framed.Bounds.Min.Y; y < framed.Bounds.Max.Y; y++ {
		for x := framed.Bounds.Min.X; x < framed.Bounds.Max.X; x++ {
			do(x, y)
		}
	}
}

func filled(c color.Color) *image.RGBA {
	picture := image.NewRGBA(framed.Bounds)
	draw.Draw(picture, picture.Rect, image.NewUniform(c), image.Point{}, draw.Src)
	return picture
}

func TestCornerPaintedOverBlackGetsItsAlphaBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		radius := rapid.SampledFrom([]int{0, 4, 6, 8, 12}).Draw(t, "radius")
		grey := rapid.Float64Range(32, 255).Draw(t, "grey")
		picture := image.NewRGBA(framed.Bounds)
		eachPixel(func(x, y int) {
			picture.Set(x, y, color.Gray{Y: uint8(math.Round(grey * coverage(x, y, radius)))})
		})
		for _, box := range cornersOf(framed) {
			cornerAt(box, framed).clearBlack(picture)
		}
		eachPixel(func(x, y int) {
			if got, want := picture.RGBAAt(x, y).A, 255*coverage(x, y, radius); math.Abs(float64(got)-want) > 12 {
				t.Fatalf("the alpha at %d,%d is %d, not %.0f", x, y, got, want)
			}
		})
	})
}

func TestSquareCornerIsCutOnlyWhereTheScreenShowsItPlainly(t *testing.T) {
	const radius = 6
	inside := func(x, y int) bool { return coverage(x, y, radius) > 0.5 }
	rounded := filled(color.White)
	eachPixel(func(x, y int) {
		if !inside(x, y) {
			rounded.Set(x, y, color.Black)
		}
	})
	for shown, keeps := range map[*image.RGBA]func(x, y int) bool{
		rounded:             inside,
		filled(color.Black): func(int, int) bool { return true },
	} {
		picture := filled(color.White)
		for _, box := range cornersOf(framed) {
			cornerAt(box, framed).cutAsShown(picture, shown)
		}
		eachPixel(func(x, y int) {
			if kept := picture.RGBAAt(x, y).A != 0; kept != keeps(x, y) {
				t.Fatalf("that %d,%d is kept is %t", x, y, kept)
			}
		})
	}
}
