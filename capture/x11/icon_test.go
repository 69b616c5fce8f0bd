package x11

import (
	"image/color"
	"testing"

	"pgregory.net/rapid"
)

func TestLargestWholeIconIsTaken(t *testing.T) {
	icon := readIcon([]uint32{1, 1, 0, 2, 1, 0, 0x80102030, 9, 9, 0})
	if got := icon.At(1, 0); got != (color.NRGBA{0x10, 0x20, 0x30, 0x80}) {
		t.Errorf("got %v", got)
	}
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOf(rapid.Uint32()).Draw(t, "words")
		if icon := readIcon(words); icon != nil && icon.Bounds().Dx()*icon.Bounds().Dy() > len(words) {
			t.Fatalf("%v from %d words", icon.Bounds(), len(words))
		}
	})
}
