package selection

import (
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"testing"

	"snapfall/internal/picture"

	"pgregory.net/rapid"
)

// panel returns noise with a grey panel on it, whose outermost pixels are a darker border.
func panel(desktop, place image.Rectangle) *image.NRGBA {
	img := image.NewNRGBA(desktop)
	_, _ = rand.NewChaCha8([32]byte{}).Read(img.Pix)
	draw.Draw(img, place, image.NewUniform(color.Gray{Y: 150}), image.Point{}, draw.Src)
	draw.Draw(img, place.Inset(1), image.NewUniform(color.Gray{Y: 240}), image.Point{}, draw.Src)
	return img
}

func overPanel(place image.Rectangle) *Selection {
	desktop := image.Rect(-50, -20, 250, 180)
	options := Options{Displays: picture.Displays{{Bounds: desktop}}, Picture: panel(desktop, place), Reach: 6}
	return New(options, image.Point{})
}

func TestASloppyDragTakesAPanelExactlyOnlyIfKeptOpenAndWithoutAlt(t *testing.T) {
	place := image.Rect(20, 30, 160, 120)
	rapid.Check(t, func(t *rapid.T) {
		miss := rapid.IntRange(-MaxSnap, MaxSnap)
		from := place.Min.Add(image.Pt(miss.Draw(t, "left"), miss.Draw(t, "top")))
		to := place.Max.Add(image.Pt(miss.Draw(t, "right"), miss.Draw(t, "bottom")))
		release := Event{Action: Release, At: to, Ctrl: rapid.Bool().Draw(t, "ctrl"), Alt: rapid.Bool().Draw(t, "alt")}
		s := overPanel(place)
		s.Handle(Event{Action: Press, At: from})
		s.Handle(release)
		want := image.Rectangle{Min: from, Max: to}
		if release.Ctrl && !release.Alt {
			want = place
		}
		if s.Region != want {
			t.Fatalf("got %v, want %v", s.Region, want)
		}
	})
}

func TestNoEdgeSnapsFartherThanTheLimit(t *testing.T) {
	img := panel(image.Rect(0, 0, 120, 100), image.Rect(20, 30, 90, 70))
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.IntRange(0, 120)
		y := rapid.IntRange(0, 100)
		region := image.Rect(x.Draw(t, "x0"), y.Draw(t, "y0"), x.Draw(t, "x1"), y.Draw(t, "y1"))
		got := snapped(img, region, edges{true, true, true, true})
		low := got.Min.Sub(region.Min)
		high := got.Max.Sub(region.Max)
		if max(abs(low.X), abs(low.Y), abs(high.X), abs(high.Y)) > MaxSnap || got.Empty() != region.Empty() {
			t.Fatalf("%v became %v", region, got)
		}
	})
}

func TestNothingSnapsToNoiseOrStripes(t *testing.T) {
	bounds := image.Rect(0, 0, 120, 100)
	stripes := image.NewNRGBA(bounds)
	for i := range stripes.Pix {
		stripes.Pix[i] = byte(i / 4 % 2 * 255)
	}
	region := image.Rect(13, 17, 101, 83)
	for _, img := range []*image.NRGBA{panel(bounds, image.Rectangle{}), stripes} {
		if got := snapped(img, region, edges{true, true, true, true}); got != region {
			t.Errorf("%v became %v", region, got)
		}
	}
}

func TestAHandleSnapsOnlyItsOwnEdgeAndKeysSnapNone(t *testing.T) {
	s := overPanel(image.Rect(20, 30, 160, 120))
	s.Keep(image.Rect(22, 28, 100, 122))
	s.Handle(at(Press, 100, 70))
	s.Handle(at(Release, 157, 70))
	s.Handle(Event{Action: Nudge, Step: image.Pt(1, 0)})
	if want := image.Rect(23, 28, 161, 122); s.Region != want {
		t.Errorf("got %v, want %v", s.Region, want)
	}
}
