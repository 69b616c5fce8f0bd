package selection

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestSizesAndRatiosAreReadAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]image.Point{
		"800x600": {800, 600}, " 800 × 600 ": {800, 600}, "8*6": {8, 6}, "8 6": {8, 6},
		"0x5": {}, "-8x6": {}, "8x": {}, "8x6x4": {}, "16:9": {}, "99999999999999999999x1": {}, "": {},
	} {
		if got, err := ParseSize(text); got != want || (err == nil) == (want == image.Point{}) {
			t.Errorf("the size %q: got %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]image.Point{
		"16:9": {16, 9}, "1920 : 1080": {16, 9}, "2.35:1": {47, 20}, "4/3": {4, 3},
		"1:0": {}, "16": {}, "16x9": {}, "-1:1": {}, "NaN:1": {},
	} {
		if got, err := ParseRatio(text); got != want || (err == nil) == (want == image.Point{}) {
			t.Errorf("the ratio %q: got %v, %v", text, got, err)
		}
	}
}

func TestAParsedRatioKeepsItsProportion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(1, 99999).Draw(t, "width")
		height := rapid.IntRange(1, 99999).Draw(t, "height")
		got, err := ParseRatio(fmt.Sprintf("%d:%d", width, height))
		if err != nil || got.X*height != got.Y*width || got.X > width {
			t.Fatalf("got %v, %v", got, err)
		}
	})
}

func TestATypedSizeStaysOnTheDesktopOrIsRefused(t *testing.T) {
	s := start()
	s.Keep(image.Rect(150, 100, 170, 120))
	if err := s.SetSize(image.Pt(80, 30)); err != nil || s.Region != image.Rect(120, 100, 200, 130) {
		t.Errorf("got %v, %v", s.Region, err)
	}
	err := s.SetSize(image.Pt(301, 30))
	if err == nil || !strings.Contains(err.Error(), "300x150") || s.Region.Dx() != 80 {
		t.Errorf("got %v, %v", s.Region, err)
	}
	s.SetRatio(image.Pt(1, 1))
	if want := image.Rect(145, 100, 175, 130); s.Region != want {
		t.Errorf("got %v, want %v", s.Region, want)
	}
}
