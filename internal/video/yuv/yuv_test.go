package yuv

import (
	"bytes"
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/picture"
)

func scramble(frame *image.NRGBA, area image.Rectangle, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 0))
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for i := frame.PixOffset(area.Min.X, y); i < frame.PixOffset(area.Max.X, y); i++ {
			frame.Pix[i] = []byte{0, 255, byte(random.Uint32())}[random.IntN(3)]
		}
	}
}

// reference converts by the formulas of BT.709.
func reference(from *image.NRGBA) []float64 {
	size := EvenSize(from.Rect.Size())
	luma, cb, cr := make([]float64, size.X*size.Y), make([]float64, size.X*size.Y/4), make([]float64, size.X*size.Y/4)
	for i := range luma {
		x, y := i%size.X, i/size.X
		c := from.NRGBAAt(min(x, from.Rect.Dx()-1), min(y, from.Rect.Dy()-1))
		red, green, blue := float64(c.R)/255, float64(c.G)/255, float64(c.B)/255
		grey := 0.2126*red + 0.7152*green + 0.0722*blue
		luma[i] = 16 + 219*grey
		cb[y/2*size.X/2+x/2] += (128 + 224*(blue-grey)/1.8556) / 4
		cr[y/2*size.X/2+x/2] += (128 + 224*(red-grey)/1.5748) / 4
	}
	return slices.Concat(luma, cb, cr)
}

func TestChangedPartsGiveTheWholePictureInBT709(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(1, 70).Draw(t, "width"), rapid.IntRange(1, 9).Draw(t, "height"))
		from := image.NewNRGBA(image.Rectangle{Max: size})
		frame := NewFrame(size)
		area := from.Rect
		for range 4 {
			scramble(from, area.Intersect(from.Rect), rapid.Uint64().Draw(t, "seed"))
			before := slices.Clone(frame.Pix)
			if differs := frame.Draw(from, picture.Region{area}); differs == bytes.Equal(before, frame.Pix) {
				t.Fatalf("Draw returns %t", differs)
			}
			for i, want := range reference(from) {
				if math.Abs(float64(frame.Pix[i])-want) > 0.52 {
					t.Fatalf("byte %d is %d, want %.2f", i, frame.Pix[i], want)
				}
			}
			if frame.Draw(from, picture.Region{from.Rect}) {
				t.Fatal("the same picture differs")
			}
			x, y := rapid.IntRange(-2, size.X+2), rapid.IntRange(-2, size.Y+2)
			area = image.Rect(x.Draw(t, "left"), y.Draw(t, "top"), x.Draw(t, "right"), y.Draw(t, "bottom"))
		}
	})
}

func BenchmarkDraw(b *testing.B) {
	from := image.NewNRGBA(image.Rect(0, 0, 1920, 1080))
	frame := NewFrame(from.Rect.Size())
	for b.Loop() {
		from.Pix[1] ^= 0xff
		frame.Draw(from, picture.Region{from.Rect})
	}
}
