package picture

import (
	"bytes"
	"image"
	"image/color"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"
)

func TestAveragingGivesBackTheOwnPixelsThatNothingIsDrawnOn(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		own := image.NewRGBA(image.Rect(0, 0, rapid.IntRange(1, 20).Draw(t, "w"), rapid.IntRange(1, 20).Draw(t, "h")))
		_, _ = rand.NewChaCha8([32]byte{}).Read(own.Pix)
		size := own.Rect.Size().Mul(rapid.IntRange(4, 12).Draw(t, "quarters")).Div(4)
		enlarged := image.NewRGBA(image.Rectangle{Max: size}.Add(image.Pt(-7, 3)))
		Stretch(enlarged, enlarged.Rect, own)
		displays := Displays{{Bounds: enlarged.Rect, Pixels: own.Rect.Size()}}
		if got := AveragedOwnPixels(displays, Opaque(enlarged)); !bytes.Equal(got.Pix, own.Pix) {
			t.Fatalf("got %v, want %v", got.Pix, own.Pix)
		}
	})
}

func TestAveragingKeepsALineThatIsThinnerThanAnOwnPixel(t *testing.T) {
	frame := Frame{NRGBA: image.NewNRGBA(image.Rect(0, 0, 2, 2))}
	frame.SetNRGBA(1, 1, color.NRGBA{R: 200})
	got := AveragedOwnPixels(Displays{{Bounds: frame.Rect, Pixels: image.Pt(1, 1)}}, frame)
	if red := got.NRGBAAt(0, 0).R; red != 50 {
		t.Errorf("got %d", red)
	}
}
