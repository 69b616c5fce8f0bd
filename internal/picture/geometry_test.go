package picture

import (
	"fmt"
	"image"
	"testing"

	"pgregory.net/rapid"
)

func TestEverySpellingOfAGeometryIsTheSameRectangle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		coordinate := rapid.IntRange(-9999, 9999)
		length := rapid.IntRange(1, 9999)
		x := coordinate.Draw(t, "x")
		y := coordinate.Draw(t, "y")
		width := length.Draw(t, "w")
		height := length.Draw(t, "h")
		format := rapid.SampledFrom([]string{
			"%[3]dx%[4]d%+[1]d%+[2]d", "%[3]dx%[4]d+%[1]d+%[2]d",
			"%[3]d x %[4]d %+[1]d %+[2]d", "%[3]dx%[4]d %[1]d,%[2]d",
			"%d,%d %dx%d", "%d,%d,%d,%d", "%d %d %d %d", "(%d; %d) %d×%d px",
		}).Draw(t, "format")
		got, err := ParseGeometry(fmt.Sprintf(format, x, y, width, height))
		if err != nil || got != image.Rect(x, y, x+width, y+height) {
			t.Fatalf("got %v, %v", got, err)
		}
	})
}

func TestAnOpenSideKeepsTheProportions(t *testing.T) {
	frame := FrameOf(image.NewGray(image.Rect(0, 0, 160, 90)))
	for _, c := range []struct {
		size string
		turn Orientation
		want image.Point
	}{
		{"80x", Upright, image.Pt(80, 45)},
		{"x30", Upright, image.Pt(53, 30)},
		{"45x", Turn90, image.Pt(45, 80)},
		{"x1", Turn90, image.Pt(1, 1)},
		{"7x7", Upright, image.Pt(7, 7)},
	} {
		size, err := ParseSize(c.size)
		if err != nil {
			t.Fatal(err)
		}
		got, err := Transform{Turn: c.turn, Size: size}.Apply(frame)
		if err != nil || got.Rect.Size() != c.want {
			t.Errorf("%s gives %v, %v; want %v", c.size, got.Rect.Size(), err, c.want)
		}
	}
	if _, err := (Transform{Size: image.Pt(0, 999_999)}).Apply(frame); err == nil {
		t.Error("an open side gets round the limit")
	}
}
