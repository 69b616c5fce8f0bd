package annotate

import (
	"bytes"
	"image"
	"image/color"
	"testing"

	"pgregory.net/rapid"
)

// wantPixels checks the size of a result, and each of its pixels.
func wantPixels(t rapid.TB, e *Editor, size image.Point, want func(x, y int) color.NRGBA) {
	t.Helper()
	got := e.Result().Picture
	if got.Rect.Size() != size {
		t.Fatalf("the result is %v, want %v", got.Rect.Size(), size)
	}
	for y := range size.Y {
		for x := range size.X {
			if got.NRGBAAt(x, y) != want(x, y) {
				t.Fatalf("(%d,%d) is %v, want %v", x, y, got.NRGBAAt(x, y), want(x, y))
			}
		}
	}
}

func noiseAtZero(size image.Point, seed uint64) *image.NRGBA {
	return movedPicture(noisePicture(size, seed, true), image.Point{})
}

func TestRotatingMovesEveryPixel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := anyPoint(t, 1, 20)
		original := movedPicture(noisePicture(size, 1, false), image.Point{})
		turned := image.Pt(size.Y, size.X)
		e := newEditorFor(original)
		e.Rotate(true)
		wantPixels(t, e, turned, func(x, y int) color.NRGBA { return original.NRGBAAt(y, size.Y-1-x) })
		e.Undo()
		e.Rotate(false)
		wantPixels(t, e, turned, func(x, y int) color.NRGBA { return original.NRGBAAt(size.X-1-y, x) })
	})
}

func TestFourTurnsBringEveryMarkBack(t *testing.T) {
	e := newWhiteEditor()
	for i, tool := range []Tool{Arrow, Ellipse, Pen, Step, Ruler, Magnifier, Redact, Spotlight, Text} {
		useTool(e, tool, image.Pt(10+25*i, 20), image.Pt(40+25*i, 90))
		e.Type("Hello")
	}
	before := e.Result().Picture
	for range 4 {
		e.Rotate(true)
	}
	if !bytes.Equal(e.Result().Picture.Pix, before.Pix) {
		t.Error("the result has changed")
	}
}

func TestCuttingJoinsWhatLiesOnBothSides(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		original := noiseAtZero(image.Pt(40, 40), 1)
		from := rapid.IntRange(0, 20).Draw(t, "from")
		length := rapid.IntRange(3, 20).Draw(t, "length")
		source := func(v int) int {
			if v >= from {
				return v + length
			}
			return v
		}
		e := newEditorFor(original)
		useTool(e, Cut, image.Pt(9, from+length), image.Pt(10, from))
		wantPixels(t, e, image.Pt(40, 40-length), func(x, y int) color.NRGBA { return original.NRGBAAt(x, source(y)) })
		e.Undo()
		useTool(e, Cut, image.Pt(from, 9), image.Pt(from+length, 10))
		wantPixels(t, e, image.Pt(40-length, 40), func(x, y int) color.NRGBA { return original.NRGBAAt(source(x), y) })
	})
}

func TestCuttingMovesLaterMarksAndDropsThoseInTheStrip(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Step, image.Pt(50, 70))
	useTool(e, Step, image.Pt(150, 160))
	useTool(e, Cut, image.Pt(10, 40), image.Pt(10, 100))
	if len(e.doc.marks) != 1 || e.doc.marks[0].at != image.Pt(150, 100) || e.doc.marks[0].number != 1 {
		t.Errorf("%d marks are left, the first at %v", len(e.doc.marks), e.doc.marks[0].at)
	}
}

func TestCuttingByKeyboard(t *testing.T) {
	e := newWhiteEditor()
	e.Choose(Cut)
	e.SetVariant(verticalStrip)
	e.Confirm()
	e.Nudge(image.Pt(-10, 0))
	e.Stretch(image.Pt(2, 0))
	if got := e.Frame().Strip.Sub(e.view.origin); got != image.Rect(121, 0, 161, 200) {
		t.Errorf("the strip is %v", got)
	}
	e.Confirm()
	if f := e.Frame(); f.Size != image.Pt(260, 200) || !f.Strip.Empty() {
		t.Errorf("the size is %v, and the strip %v", f.Size, f.Strip)
	}
}

func TestCuttingEverythingOrEscapingCutsNothing(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Cut, image.Pt(10, -5), image.Pt(10, 250))
	e.Press(e.view.toView(image.Pt(10, 10)), false)
	e.Move(e.view.toView(image.Pt(10, 90)), false)
	e.Escape()
	e.Release(e.view.toView(image.Pt(10, 90)), false)
	if e.Unsaved() || !e.Frame().Strip.Empty() {
		t.Errorf("the size is %v", e.Frame().Size)
	}
}

func TestNoKeyCutsAPictureThatIsShownInPlace(t *testing.T) {
	e := NewInPlace(noiseAtZero(image.Pt(50, 50), 1), builtInFonts(), Style{}, 1)
	e.ChooseByKey(Cut)
	e.NextVariant(Cut)
	if got := e.Frame().Tool; got != Select {
		t.Errorf("the tool is %d", got)
	}
}

func TestDoublingAndHalvingAreExact(t *testing.T) {
	original := noiseAtZero(image.Pt(30, 20), 1)
	e := newEditorFor(original)
	scaleTo(t, e, 60, 40)
	wantPixels(t, e, image.Pt(60, 40), func(x, y int) color.NRGBA { return original.NRGBAAt(x/2, y/2) })
	scaleTo(t, e, 30, 20)
	wantPixels(t, e, image.Pt(30, 20), original.NRGBAAt)
}

func TestResizingGivesExactlyTheSize(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := randomlyEdited(t, false, func(*Editor) {})
		e.SetBackdrop(Backdrop{})
		size := anyPoint(t, 1, 200)
		if err := e.ScaleTo(size); err != nil || e.Result().Picture.Rect.Size() != size {
			t.Fatalf("the result is %v: %v", e.Result().Picture.Rect, err)
		}
	})
}

func TestImpossibleSizesAreRefused(t *testing.T) {
	e := newWhiteEditor()
	for _, size := range []image.Point{{0, 10}, {10, -1}, {70000, 1}, {20000, 20000}} {
		if err := e.ScaleTo(size); err == nil || e.Unsaved() {
			t.Errorf("%v is accepted", size)
		}
	}
	if err := e.AddPicture(image.NewNRGBA(image.Rect(0, 0, 1, 65500))); err == nil || e.Unsaved() {
		t.Error("a picture that makes the canvas too long is accepted")
	}
}

func TestEnlargingASmallCropOfALargeMarkIsRefused(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Spotlight, image.Pt(0, 0), image.Pt(300, 200))
	useTool(e, Crop, image.Pt(100, 100), image.Pt(104, 104))
	if err := e.ScaleTo(image.Pt(8000, 8000)); err == nil || e.PictureSize() != image.Pt(4, 4) {
		t.Errorf("the size is %v", e.PictureSize())
	}
}

func TestAnAddedPictureGrowsTheCanvasAndKeepsItsPixels(t *testing.T) {
	first := noiseAtZero(image.Pt(60, 40), 1)
	second := noiseAtZero(image.Pt(50, 10), 2)
	both := func(firstAt, secondAt image.Point) func(x, y int) color.NRGBA {
		return func(x, y int) color.NRGBA {
			if p := image.Pt(x, y).Sub(secondAt); p.In(second.Rect) {
				return second.NRGBAAt(p.X, p.Y)
			}
			return first.NRGBAAt(x-firstAt.X, y-firstAt.Y)
		}
	}
	e := newEditorFor(first)
	addPicture(t, e, second)
	wantPixels(t, e, image.Pt(60, 50), both(image.Pt(0, 0), image.Pt(0, 40)))

	// The drag leaves the canvas, and ends 2 pixels from where the edges meet.
	dragWith(e, false, image.Pt(25, 45), image.Pt(-27, 7))
	wantPixels(t, e, image.Pt(110, 40), both(image.Pt(50, 0), image.Pt(0, 0)))

	e.Delete()
	wantPixels(t, e, image.Pt(60, 40), first.NRGBAAt)
}

func TestAnAddedPictureIsResizedInProportion(t *testing.T) {
	e := newWhiteEditor()
	addPicture(t, e, noiseAtZero(image.Pt(100, 200), 2))
	dragWith(e, false, image.Pt(400, 200), image.Pt(450, 210))
	if got := e.Frame().Size; got != image.Pt(450, 300) {
		t.Errorf("the canvas is %v", got)
	}
}

func TestAddingAPictureDoesNotBringBackWhatIsCroppedAway(t *testing.T) {
	e := newEditorFor(noiseAtZero(image.Pt(100, 100), 1))
	useTool(e, Crop, image.Pt(20, 20), image.Pt(60, 60))
	addPicture(t, e, noiseAtZero(image.Pt(40, 30), 2))
	e.Nudge(image.Pt(0, 10))
	if gap := shadesIn(e.Result().Picture, image.Rect(0, 40, 40, 50)); gap[color.NRGBA{}] != 400 {
		t.Errorf("the gap between the pictures has %d colours", len(gap))
	}
}

func TestHistoryDropsOldPicturesBeyondItsLimit(t *testing.T) {
	e := newWhiteEditor()
	for range 6 {
		e.Rotate(true)
	}
	for _, limit := range []struct{ pictures, states int }{{7, 7}, {3, 3}, {0, 2}} {
		e.history.limitPixels(limit.pictures * len(e.doc.picture.Pix))
		if got := len(e.history.states); got != limit.states || !e.doc.equal(e.history.moveBy(0)) {
			t.Errorf("room for %d pictures leaves %d states", limit.pictures, got)
		}
	}
}
