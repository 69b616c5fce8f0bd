package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"testing"

	"pgregory.net/rapid"
)

func drawArea(t *rapid.T, label string, within image.Rectangle) image.Rectangle {
	x := rapid.IntRange(within.Min.X, within.Max.X-1).Draw(t, label+" x")
	y := rapid.IntRange(within.Min.Y, within.Max.Y-1).Draw(t, label+" y")
	right := rapid.IntRange(x+1, within.Max.X).Draw(t, label+" right")
	bottom := rapid.IntRange(y+1, within.Max.Y).Draw(t, label+" bottom")
	return image.Rect(x, y, right, bottom)
}

func TestPasteCopiesAndReportsEveryChangedPixelOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		all := image.Rect(-20, -20, 100, 100)
		dst := image.NewRGBA(drawArea(t, "dst", all))
		src := image.NewRGBA(drawArea(t, "src", all))
		for range rapid.IntRange(0, 4).Draw(t, "spots") {
			draw.Draw(src, drawArea(t, "spot", all), image.White, image.Point{}, draw.Src)
		}
		want := image.NewRGBA(dst.Rect)
		draw.Draw(want, src.Rect, src, src.Rect.Min, draw.Src)
		told := image.NewRGBA(dst.Rect)
		changed := Paste(dst, src)
		for i, r := range changed {
			draw.Draw(told, r, dst, r.Min, draw.Src)
			if len(changed[:i].Within(r)) > 0 {
				t.Fatalf("the rectangles of %v overlap", changed)
			}
		}
		if !bytes.Equal(dst.Pix, want.Pix) || !bytes.Equal(told.Pix, want.Pix) {
			t.Fatalf("a pixel is wrong, or lies outside %v", changed)
		}
		if again := Paste(dst, src); len(again) > 0 {
			t.Fatalf("the same picture changes %v", again)
		}
	})
}

func TestOwnAreaHoldsEveryPixelOfAPart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bounds := image.Rect(10, 5, 50, 35)
		pixels := image.Pt(rapid.IntRange(10, 40).Draw(t, "width"), rapid.IntRange(10, 30).Draw(t, "height"))
		displays := Displays{{Bounds: bounds, Pixels: pixels}}
		area := drawArea(t, "area", bounds)
		part := drawArea(t, "part", area)
		own := image.NewRGBA(image.Rectangle{Max: pixels})
		for y := range pixels.Y {
			for x := range pixels.X {
				own.SetRGBA(x, y, color.RGBA{R: uint8(x), G: uint8(y), A: 0xff})
			}
		}
		desktop := image.NewRGBA(area)
		Stretch(desktop, bounds, own)
		frame := displays.OwnPixels(Opaque(desktop))
		got := frame.Crop(OwnArea(displays, area, part).Add(frame.Rect.Min))
		want := displays.OwnPixels(Opaque(desktop).Crop(part))
		if got.Rect.Size() != want.Rect.Size() || !bytes.Equal(got.Pix, want.Pix) {
			t.Fatalf("the area is %v, and has other pixels than the %v of the part", got.Rect, want.Rect.Size())
		}
	})
}
