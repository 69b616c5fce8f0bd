package sprite

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/picture"
)

func newBuffer(size image.Point) Buffer {
	return Buffer{Pix: make([]byte, 4*size.X*size.Y), Size: size}
}

func painted(size image.Point, frame ...Sprite) Buffer {
	b := newBuffer(size)
	b.Paint(frame, picture.Region{{Max: size}})
	return b
}

func (b Buffer) at(x, y int) color.RGBA {
	p := b.Pix[4*(y*b.Size.X+x):]
	return color.RGBA{R: p[2], G: p[1], B: p[0], A: p[3]}
}

// noise returns valid premultiplied pixels, half of them opaque.
func noise(bounds image.Rectangle, seed uint64) *image.RGBA {
	random := rand.New(rand.NewPCG(seed, 0))
	img := image.NewRGBA(bounds)
	for pixel := range slices.Chunk(img.Pix, 4) {
		alpha := min(255, random.IntN(512))
		for i := range 3 {
			pixel[i] = uint8(random.IntN(alpha + 1))
		}
		pixel[3] = uint8(alpha)
	}
	return img
}

func anyRectangle(t *rapid.T) image.Rectangle {
	place := rapid.IntRange(-8, 40)
	return image.Rect(place.Draw(t, "x"), place.Draw(t, "y"), place.Draw(t, "x"), place.Draw(t, "y"))
}

func anySprite(t *rapid.T) Sprite {
	clips := []image.Rectangle{image.Rect(-99, -99, 99, 99), image.Rect(3, 5, 20, 27)}
	s := Sprite{
		Colour: rapid.SampledFrom([]color.RGBA{{A: 160}, {R: 9, G: 200, B: 70, A: 255}}).Draw(t, "colour"),
		Bounds: anyRectangle(t),
		Clip:   rapid.SampledFrom(clips).Draw(t, "clip"),
		Fade:   rapid.SampledFrom([]uint8{0, 0, 77}).Draw(t, "fade"),
		Radius: rapid.SampledFrom([]int{0, 0, 6}).Draw(t, "radius"),
	}
	if rapid.Bool().Draw(t, "has an image") {
		s.Source = anyRectangle(t)
		s.Image = noise(s.Source.Inset(-2), rapid.Uint64().Draw(t, "seed"))
		s.Smooth = rapid.Bool().Draw(t, "smooth")
	}
	return s
}

func TestRepaintingTheDamageGivesTheNewFrame(t *testing.T) {
	size := image.Pt(32, 32)
	rapid.Check(t, func(t *rapid.T) {
		before := rapid.SliceOfN(rapid.Custom(anySprite), 0, 6).Draw(t, "before")
		after := slices.Clone(before)
		if rapid.Bool().Draw(t, "reorder") {
			after = rapid.Permutation(after).Draw(t, "order")
		}
		for i := range after {
			switch rapid.IntRange(0, 4).Draw(t, "change") {
			case 0:
				after[i].Bounds = anyRectangle(t)
			case 1:
				after[i].Clip = anyRectangle(t)
			case 2:
				after[i] = anySprite(t)
			}
		}
		b := painted(size, before...)
		b.Paint(after, Damage(before, after))
		if !bytes.Equal(b.Pix, painted(size, after...).Pix) {
			t.Fatal("a changed pixel is outside the damage")
		}
	})
}

func TestBlendingIsThatOfTheStandardLibrary(t *testing.T) {
	size := image.Pt(32, 32)
	rapid.Check(t, func(t *rapid.T) {
		frame := rapid.SliceOfN(rapid.Custom(anySprite), 0, 3).Draw(t, "frame")
		want := image.NewRGBA(image.Rectangle{Max: size})
		for i := range frame {
			s := &frame[i]
			s.Radius = 0
			var source image.Image = image.NewUniform(s.Colour)
			if s.Image != nil {
				s.Bounds.Max = s.Bounds.Min.Add(s.Source.Size())
				source = s.Image
			}
			from := s.Source.Min.Add(s.Visible().Min.Sub(s.Bounds.Min))
			mask := image.NewUniform(color.Alpha{A: 255 - s.Fade})
			draw.DrawMask(want, s.Visible(), source, from, mask, image.Point{}, draw.Over)
		}
		got := painted(size, frame...)
		for i, channel := range got.Pix {
			wanted := want.Pix[i&^3+[4]int{2, 1, 0, 3}[i&3]]
			if difference := int(channel) - int(wanted); max(difference, -difference) > 3 {
				t.Fatalf("byte %d is %d, not %d", i, channel, wanted)
			}
		}
	})
}

// A coarse monitor's part of the frozen desktop has been enlarged, and must come back as it was.
func TestShrinkingUndoesEnlarging(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(1, 40).Draw(t, "width"), rapid.IntRange(1, 40).Draw(t, "height"))
		own := noise(image.Rectangle{Max: size}, 1)
		added := rapid.IntRange(0, 70)
		large := image.NewRGBA(image.Rect(-5, 7, -5+size.X+added.Draw(t, "wider"), 7+size.Y+added.Draw(t, "higher")))
		picture.Stretch(large, large.Rect, own)
		got := painted(size, Sprite{Image: large, Source: large.Rect, Bounds: own.Rect, Clip: own.Rect})
		want := painted(size, Sprite{Image: own, Source: own.Rect, Bounds: own.Rect, Clip: own.Rect})
		if !bytes.Equal(got.Pix, want.Pix) {
			t.Fatal("the pixels differ")
		}
	})
}

func TestSmoothHalvingAveragesFourPixels(t *testing.T) {
	board := image.NewRGBA(image.Rect(0, 0, 2, 2))
	board.SetRGBA(0, 0, color.RGBA{R: 200, A: 200})
	one := image.Rect(0, 0, 1, 1)
	got := painted(one.Max, Sprite{Image: board, Source: board.Rect, Bounds: one, Clip: one, Smooth: true}).at(0, 0)
	if got != (color.RGBA{R: 50, A: 50}) {
		t.Errorf("the pixel is %v", got)
	}
}

func TestRoundCornersAreClear(t *testing.T) {
	whole := image.Rect(0, 0, 30, 20)
	red := color.RGBA{R: 255, A: 255}
	b := painted(whole.Max, Sprite{Colour: red, Bounds: whole, Clip: whole, Radius: 8})
	wanted := map[image.Point]color.RGBA{{0, 0}: {}, {29, 19}: {}, {15, 0}: red, {0, 10}: red, {4, 4}: red}
	for at, want := range wanted {
		if got := b.at(at.X, at.Y); got != want {
			t.Errorf("%v is %v, not %v", at, got, want)
		}
	}
}

func TestAColourThatGrowsDamagesOnlyItsNewPart(t *testing.T) {
	desktop := image.Rect(0, 0, 2560, 1440)
	veil := func(bottom int) []Sprite {
		return []Sprite{{Colour: color.RGBA{A: 160}, Bounds: image.Rect(0, 0, 2560, bottom), Clip: desktop}}
	}
	if got := Damage(veil(700), veil(703)); !slices.Equal(got, picture.Region{image.Rect(0, 700, 2560, 703)}) {
		t.Errorf("the damage is %v", got)
	}
}

func TestLargeAreasArePaintedWhole(t *testing.T) {
	whole := image.Rect(0, 0, 701, 703)
	b := painted(whole.Max, Sprite{Colour: color.RGBA{R: 255, G: 255, B: 255, A: 255}, Bounds: whole, Clip: whole})
	if i := bytes.IndexByte(b.Pix, 0); i >= 0 {
		t.Errorf("row %d is not painted", i/4/whole.Dx())
	}
}
