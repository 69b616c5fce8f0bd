package ui_test

import (
	"image"
	"math"
	"testing"

	"pgregory.net/rapid"

	"snapfall/app/internal/ui"
)

func drawPixels(t *rapid.T) image.Point {
	return image.Pt(rapid.IntRange(1, 8000).Draw(t, "width"), rapid.IntRange(1, 8000).Draw(t, "height"))
}

func TestExactSizeIsWholeInDPAndCoversThePixels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pixels := drawPixels(t)
		scale := float32(rapid.IntRange(100, 400).Draw(t, "percent")) / 100
		size := ui.ExactSize(pixels, scale)
		for wanted, dp := range map[int]float32{pixels.X: size.Width, pixels.Y: size.Height} {
			if dp != float32(int(dp)) || dp*scale < float32(wanted) {
				t.Fatalf("%v dp for %d pixels", dp, wanted)
			}
		}
	})
}

// At some other scales, such as 1.2, rounding in float32 leaves no whole size within reach.
func TestExactSizeIsTheLeastWholeSizeAtStepsOfAQuarter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pixels := drawPixels(t)
		scale := float64(rapid.IntRange(4, 16).Draw(t, "quarters")) / 4
		size := ui.ExactSize(pixels, float32(scale))
		for wanted, dp := range map[int]float32{pixels.X: size.Width, pixels.Y: size.Height} {
			got := float64(dp) * scale
			if got != math.Trunc(got) || got >= float64(wanted)+4*scale {
				t.Fatalf("%v pixels for %d", got, wanted)
			}
		}
	})
}
