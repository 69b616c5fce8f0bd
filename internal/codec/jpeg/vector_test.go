package jpeg

import (
	"image"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"
)

func TestVectorCodeReadsPixelsAsPlainGoDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		picture := patchwork(rapid.Uint64().Draw(t, "seed"), image.Pt(40, 40))
		for at := range 24 * 24 {
			pix := picture.Pix[at/24*picture.Stride+at%24*4:]
			var got, want [5]block
			readLuma(&got[0], pix, picture.Stride)
			readChroma(&got[1], &got[2], pix, picture.Stride)
			readHalvedChroma(&got[3], &got[4], pix, picture.Stride)
			readLumaPlain(&want[0], pix, picture.Stride)
			readChromaPlain(&want[1], &want[2], pix, picture.Stride)
			readHalvedChromaPlain(&want[3], &want[4], pix, picture.Stride)
			if got != want {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}

func TestOnePixelKeepsASquareFromBeingFlat(t *testing.T) {
	const width = 17
	for _, side := range []int{8, 16} {
		for at := range width * width {
			pix := make([]byte, 4*width*width)
			pix[4*at+at%3] = 1
			outside := max(at%width, at/width) >= side
			if isFlat(pix, 4*width, side) != outside || isFlatPlain(pix, 4*width, side) != outside {
				t.Fatalf("a square of %d is misjudged when pixel %d differs", side, at)
			}
		}
	}
}

func TestVectorCodeQuantisesAsPlainGoDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		luma, chroma := newTables(rapid.IntRange(1, 100).Draw(t, "quality"))
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for i := range 200 {
			// A large spread is clipped to black and white, which give the largest coefficients.
			spread := float32(int(2) << random.IntN(12))
			var samples block
			for j := range samples {
				samples[j] = sampleScale * max(-128, min((random.Float32()-0.5)*spread, 127))
			}
			table := []*tables{luma, chroma}[i%2]
			var got, want quantised
			gotPresent := quantise(&got, &samples, table)
			wantPresent := quantisePlain(&want, &samples, table)
			if got != want || gotPresent != wantPresent {
				t.Fatalf("got %v and %x, want %v and %x", got, gotPresent, want, wantPresent)
			}
		}
	})
}
