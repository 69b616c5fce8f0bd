package picture

import (
	"image"
	"math"
	"testing"
)

func TestDensityFollowsTheDisplayThatHoldsTheShot(t *testing.T) {
	left := image.Rect(0, 0, 400, 300)
	right := image.Rect(400, 0, 800, 300)
	across := image.Rect(100, 0, 450, 100)
	sideBySide := Displays{{Bounds: left, Scale: 1.5}, {Bounds: right, Scale: 2}}
	enlarged := Displays{{Bounds: left, Scale: 1, Pixels: image.Pt(200, 150)}, {Bounds: right, Scale: 2}}
	for i, c := range []struct {
		displays Displays
		area     image.Rectangle
		scale    float64
	}{
		{sideBySide, right, 2},
		{sideBySide, across, 1.5},
		{enlarged, left, 0},
		{enlarged, across, 2},
		{Displays{{Bounds: left}}, left, 0},
	} {
		want := c.scale * unscaledDPI()
		if got := c.displays.Density(c.area); got != (Density{want, want}) {
			t.Errorf("case %d gives %v, want %v", i, got, want)
		}
	}
}

func TestImpossibleDensityIsNone(t *testing.T) {
	for _, value := range []float64{0, -1, 1e9, math.NaN(), math.Inf(1)} {
		if got := DensityOf(96, value); got != (Density{}) {
			t.Errorf("%v gives %v", value, got)
		}
	}
}
