package win32

import (
	"image"
	"testing"
)

func TestRescaledWindowStaysOnItsNewDisplay(t *testing.T) {
	work := image.Rect(-1920, 0, 0, 1040)
	for name, c := range map[string]struct {
		old  image.Rectangle
		size image.Point
		want image.Rectangle
	}{
		"in the middle": {image.Rect(-1200, 400, -800, 600), image.Pt(800, 400), image.Rect(-1400, 300, -600, 700)},
		"over the edge": {image.Rect(-500, 0, 300, 600), image.Pt(1200, 900), image.Rect(-1200, 0, 0, 900)},
		"shrinking":     {image.Rect(-2300, 200, -1300, 800), image.Pt(500, 300), image.Rect(-1920, 350, -1420, 650)},
		"too large":     {image.Rect(-1500, 100, -300, 900), image.Pt(2400, 1600), work},
	} {
		if got := Refit(c.old, c.size, work); got != c.want {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}
