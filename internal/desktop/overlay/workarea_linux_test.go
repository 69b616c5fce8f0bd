package overlay

import (
	"image"
	"testing"
)

func TestPanelsAreAvoided(t *testing.T) {
	screen := image.Rect(0, 0, 3000, 1200)
	small := image.Rect(0, 0, 1000, 800)
	for name, c := range map[string]struct {
		strut []uint32
		want  image.Rectangle
	}{
		"no panel":                {nil, small},
		"left, in the short form": {[]uint32{48, 0, 0, 0}, image.Rect(48, 0, 1000, 800)},
		"bottom of the shorter display": {
			[]uint32{0, 0, 0, 440, 0, 0, 0, 0, 0, 0, 0, 999},
			image.Rect(0, 0, 1000, 760),
		},
		"top of the other display": {[]uint32{0, 0, 30, 0, 0, 0, 0, 0, 1000, 2999, 0, 0}, small},
		"inner edge of the other":  {[]uint32{1040, 0, 0, 0, 0, 1199, 0, 0, 0, 0, 0, 0}, small},
	} {
		if got := withoutStrut(small, screen, c.strut); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
