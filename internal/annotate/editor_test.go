package annotate

import (
	"bytes"
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"

	"snapfall/internal/annotate/typeface"
)

func builtInFonts() *typeface.Fonts { return typeface.New(func() []typeface.Source { return nil }) }

// noisePicture returns random pixels. Its corner is not at zero, as may be the case with a screenshot.
func noisePicture(size image.Point, seed uint64, opaque bool) *image.NRGBA {
	picture := image.NewNRGBA(image.Rectangle{Max: size}.Add(image.Pt(-7, 30)))
	random := rand.New(rand.NewPCG(seed, 1))
	for i := range picture.Pix {
		picture.Pix[i] = byte(random.Uint32())
		if opaque && i%4 == 3 {
			picture.Pix[i] = 0xff
		}
	}
	return picture
}

// newWhiteEditor returns an editor that shows a white picture at its own size.
func newWhiteEditor() *Editor {
	picture := image.NewNRGBA(image.Rect(0, 0, 300, 200))
	copy(picture.Pix, bytes.Repeat([]byte{0xff}, len(picture.Pix)))
	e := New(picture, builtInFonts(), Style{})
	e.Resize(image.Pt(500, 400), 1)
	return e
}

// dragWith drags along points of the picture.
func dragWith(e *Editor, constrain bool, path ...image.Point) {
	e.Press(e.view.toView(path[0]), false)
	for _, p := range path {
		e.Move(e.view.toView(p), constrain)
	}
	e.Release(e.view.toView(path[len(path)-1]), constrain)
}

func useTool(e *Editor, tool Tool, path ...image.Point) {
	e.Choose(tool)
	dragWith(e, false, path...)
}

func useVariant(e *Editor, tool Tool, variant int, path ...image.Point) {
	e.Choose(tool)
	e.SetVariant(variant)
	dragWith(e, false, path...)
}

func TestEachToolLeavesASmoothMarkThatCanBeMovedAndDeleted(t *testing.T) {
	for _, tool := range []Tool{Arrow, Line, Rectangle, Ellipse, Pen, Highlighter, Text, Step, Ruler} {
		e := newWhiteEditor()
		blank := e.Result().Picture
		useTool(e, tool, image.Pt(40, 40), image.Pt(90, 50), image.Pt(150, 110))
		e.Type("Hello")
		drawn := e.Result().Picture
		shades := map[[4]byte]bool{}
		for pixel := range slices.Chunk(drawn.Pix, 4) {
			shades[[4]byte(pixel)] = true
		}
		if len(shades) < 4 {
			t.Errorf("tool %d draws in %d shades", tool, len(shades))
		}
		m := e.doc.marks[0]
		runs := m.rendered().layers[0].coverageMask
		on := m.at.Add(image.Pt(int(runs[len(runs)/4].from), int(runs[len(runs)/4].y)))
		e.Escape()
		useTool(e, Select, on, on.Add(image.Pt(30, 20)))
		if got := e.doc.marks[0].bounds(); got != m.bounds().Add(image.Pt(30, 20)) {
			t.Errorf("tool %d: the mark went from %v to %v", tool, m.bounds(), got)
		}
		e.Delete()
		if !bytes.Equal(e.Result().Picture.Pix, blank.Pix) || e.Unsaved() {
			t.Errorf("tool %d: deleting leaves something", tool)
		}
	}
}

func TestShiftKeepsAnglesAndSquares(t *testing.T) {
	for tool, want := range map[Tool]image.Point{
		Line:        {100, 0},
		Highlighter: {100, 0},
		Rectangle:   {100, -100},
		Ellipse:     {100, -100},
	} {
		e := newWhiteEditor()
		e.Choose(tool)
		dragWith(e, true, image.Pt(50, 150), image.Pt(150, 135))
		if e.doc.marks[0].points[1] != want {
			t.Errorf("tool %d ends at %v, want %v", tool, e.doc.marks[0].points[1], want)
		}
	}
}

func TestHandlesResize(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Redact, image.Pt(50, 50), image.Pt(100, 100))
	dragWith(e, false, image.Pt(70, 70))
	dragWith(e, false, image.Pt(51, 49), image.Pt(21, 29))
	e.Stretch(image.Pt(10, 0))
	if e.selectedMark().bounds() != image.Rect(20, 30, 110, 100) {
		t.Errorf("the box is %v", e.selectedMark().bounds())
	}
}

func TestRedactingTheNextLineLeavesTheFirstCovered(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Redact, image.Pt(50, 50), image.Pt(200, 70))
	dragWith(e, false, image.Pt(50, 70), image.Pt(180, 90))
	if !slices.Equal(e.Hidden(), []image.Rectangle{image.Rect(50, 50, 200, 70), image.Rect(50, 70, 180, 90)}) {
		t.Errorf("hidden are %v", e.Hidden())
	}
}

func TestStepsAreRenumberedWhenOneIsDeleted(t *testing.T) {
	e := newWhiteEditor()
	want := newWhiteEditor()
	for _, x := range []int{50, 150, 250} {
		useTool(e, Step, image.Pt(x, 100))
	}
	useTool(e, Select, image.Pt(50, 100))
	e.Delete()
	useTool(want, Step, image.Pt(150, 100))
	useTool(want, Step, image.Pt(250, 100))
	if !bytes.Equal(e.Result().Picture.Pix, want.Result().Picture.Pix) {
		t.Error("the remaining steps are not 1 and 2")
	}
}

func TestTextCanBeOpenedAgain(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Text, image.Pt(50, 50))
	e.Type("one\r\ntwo")
	e.Choose(Select)
	at := e.view.toView(image.Pt(60, 50))
	e.Press(at, true)
	e.Release(at, false)
	e.MoveCaret(LineStart, false)
	e.Erase(CharacterRight)
	e.MoveCaret(LineDown, false)
	e.MoveCaret(LineEnd, false)
	e.Erase(CharacterLeft)
	e.Type("in")
	if e.selectedMark().text != "ne\ntwin" {
		t.Errorf("the text is %q", e.selectedMark().text)
	}
	e.Escape()
	e.Undo()
	if e.doc.marks[0].text != "one\ntwo" {
		t.Errorf("after undo the text is %q", e.doc.marks[0].text)
	}
	useTool(e, Text, image.Pt(200, 150))
	e.Escape()
	if len(e.doc.marks) != 1 {
		t.Error("an empty text stays")
	}
}

func TestCropAndBackdropSizeTheResult(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Crop, image.Pt(40, 30), image.Pt(240, 130))
	e.Confirm()
	e.SetBackdrop(Backdrop{Fill: Clear, Padding: 20, Radius: 16, Shadow: 100})
	got := e.Result().Picture
	if got.Rect != image.Rect(0, 0, 240, 140) {
		t.Fatalf("the result is %v", got.Rect)
	}
	corner := got.NRGBAAt(20, 20).A
	shadow := got.NRGBAAt(120, 122).A
	edge := got.NRGBAAt(120, 139).A
	if got.NRGBAAt(120, 20).A != 0xff || corner > 40 || shadow < 40 || edge != 0 {
		t.Errorf("alpha is %d in the corner, %d in the shadow and %d at the edge", corner, shadow, edge)
	}
}

func TestPickerTakesWhatShowsAndReturnsToTheTool(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Redact, image.Pt(50, 50), image.Pt(100, 100))
	e.Choose(Line)
	useTool(e, Picker, image.Pt(70, 70))
	if e.Style().Ink != (color.NRGBA{A: 0xff}) || e.tool.id != Line {
		t.Errorf("it took %v and went to tool %d", e.Style().Ink, e.tool.id)
	}
}

func TestZoomKeepsThePointUnderThePointer(t *testing.T) {
	e := New(noisePicture(image.Pt(900, 700), 1, true), builtInFonts(), Style{})
	e.Resize(image.Pt(400, 300), 1)
	e.ActualSize()
	at := image.Pt(120, 200)
	before := e.view.toPicture(at)
	for range 4 {
		e.ZoomBy(1, at)
	}
	if after := e.view.toPicture(at); after != before || e.view.zoom != 4 {
		t.Errorf("%v became %v at zoom %v", before, after, e.view.zoom)
	}
	e.Fit()
	if !e.Frame().Page.In(image.Rect(0, 0, 400, 300)) {
		t.Error("the fitted picture sticks out")
	}
}

func TestANudgeReplacesOnlyTheTilesThatItTouches(t *testing.T) {
	e := New(noisePicture(image.Pt(900, 700), 1, true), builtInFonts(), Style{})
	e.Resize(image.Pt(1000, 800), 1)
	useTool(e, Step, image.Pt(100, 100))
	before := e.Frame().Tiles
	e.Nudge(image.Pt(1, 0))
	isOld := func(tile *image.RGBA) bool { return slices.Contains(before, tile) }
	if fresh := slices.DeleteFunc(e.Frame().Tiles, isOld); len(fresh) != 1 {
		t.Errorf("%d of %d tiles are new", len(fresh), len(before))
	}
}
