package annotate

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// pageWith returns a white picture with a secret of some shade.
func pageWith(secret image.Rectangle, shade uint8) *image.NRGBA {
	page := image.NewNRGBA(image.Rect(0, 0, 100, 80))
	draw.Draw(page, page.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(page, secret, image.NewUniform(color.Gray{Y: shade}), image.Point{}, draw.Src)
	return page
}

func dragOver(e *Editor, from, to image.Point) {
	e.Press(e.view.toView(from), false)
	e.Release(e.view.toView(to), false)
}

// withRedactedAddition returns an editor with two pictures, one below the other, and the second one selected.
// Each has a secret that touches the other, and redaction is drawn over them.
func withRedactedAddition(shade uint8, redaction image.Rectangle) *Editor {
	e := New(pageWith(redaction, shade), builtInFonts(), Style{})
	e.Resize(image.Pt(2000, 2000), 1)
	_ = e.AddPicture(pageWith(redaction.Sub(image.Pt(0, 80)), shade)) // it is small enough
	e.Choose(Redact)
	dragOver(e, redaction.Min, redaction.Max)
	e.Choose(Select)
	e.selected = 0
	return e
}

func TestARedactionGoesAlongWithTheAddedPictureThatItLiesOn(t *testing.T) {
	e := withRedactedAddition(0x40, image.Rect(20, 100, 50, 110))
	dragOver(e, image.Pt(80, 140), image.Pt(95, 90))
	for range 3 {
		e.Nudge(image.Pt(1, 0))
	}
	if got, want := e.Hidden(), []image.Rectangle{image.Rect(38, 50, 68, 60)}; !slices.Equal(got, want) {
		t.Errorf("the redactions are %v, want %v", got, want)
	}
}

func TestNoMoveOrResizeOfAnAddedPictureUncoversASecret(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// It may reach up into the first picture.
		redaction := image.Rect(20, rapid.IntRange(60, 100).Draw(t, "top"), 51, 113)
		editors := []*Editor{withRedactedAddition(0x40, redaction), withRedactedAddition(0xC0, redaction)}
		for range rapid.IntRange(1, 5).Draw(t, "steps") {
			step := rapid.IntRange(0, 4).Draw(t, "step")
			by := image.Pt(rapid.IntRange(-70, 40).Draw(t, "x"), rapid.IntRange(-70, 40).Draw(t, "y"))
			for _, e := range editors {
				e.selected = 0
				corner := e.selectedMark().bounds().Max
				switch step {
				case 0:
					e.Nudge(by)
				case 1:
					e.Stretch(by)
				case 2:
					dragOver(e, corner, corner.Add(by))
				case 3:
					e.Rotate(true)
				default:
					e.drag = e.startMove(corner, false)
					e.drag.move(corner.Sub(by), false)
					e.drag.move(corner.Add(by), false)
					e.Finish()
				}
			}
		}
		if !bytes.Equal(editors[0].Result().Picture.Pix, editors[1].Result().Picture.Pix) {
			t.Fatalf("a secret shows beside %v", editors[0].Hidden())
		}
	})
}
