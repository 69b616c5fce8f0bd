package recognize

import (
	"image"
	"image/color"
	"image/draw"
	"testing"

	"snapfall/internal/picture"

	"golang.org/x/image/font/gofont/goregular"
	"pgregory.net/rapid"
)

func TestALongPictureIsCutBetweenItsLines(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const breadth = 6
		tall := rapid.Bool().Draw(t, "tall")
		length := rapid.IntRange(17_000, 50_000).Draw(t, "length")
		line := rapid.IntRange(8, 60).Draw(t, "line")
		pitch := line + rapid.IntRange(4, 40).Draw(t, "gap")
		corner := image.Pt(-3, 7)
		at := func(along, across int) image.Point {
			if tall {
				return corner.Add(image.Pt(across, along))
			}
			return corner.Add(image.Pt(along, across))
		}
		img := image.NewNRGBA(image.Rectangle{Min: corner, Max: at(length, breadth)})
		for along := range length {
			rule := at(along, 0)
			img.Pix[img.PixOffset(rule.X, rule.Y)] = 0xff
			if along%pitch < line {
				ink := at(along, 1+along/2%(breadth-1))
				img.Pix[img.PixOffset(ink.X, ink.Y)] = 0xff
			}
		}
		start := 0
		for _, piece := range piecesOf(picture.Frame{NRGBA: img}) {
			end := start + max(piece.Dx(), piece.Dy())
			if piece.Min != at(start, 0) || piece.Max != at(end, breadth) || end-start > maxPageSide/3 {
				t.Fatalf("after %d comes the piece %v", start, piece)
			}
			if start > 0 && start%pitch < line {
				t.Fatalf("the cut at %d goes through a line", start)
			}
			start = end
		}
		if start != length {
			t.Fatalf("the pieces end at %d", start)
		}
	})
}

func TestAPictureLongerThanTesseractsLimitIsReadInOrder(t *testing.T) {
	page := image.NewRGBA(image.Rect(0, 0, 130, 34_000))
	draw.Draw(page, page.Rect, image.White, image.Point{}, draw.Src)
	for y, text := range map[int]string{10: "The beginning", 2388: "Across a cut", 33_960: "The very end"} {
		paste(page, panel(t, goregular.TTF, 16, color.Black, color.White, text), 4, y)
	}
	expectText(t, page, "The beginning Across a cut The very end", 0)
}
