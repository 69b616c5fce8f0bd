package annotate

import (
	"image"
	"image/color"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/picture"
)

// findBlue stands in for OCR. It reports each run of pixels that have more blue than red.
func findBlue(frame picture.Frame) (runs []image.Rectangle, _ error) {
	for y := frame.Rect.Min.Y; y < frame.Rect.Max.Y; y++ {
		var run image.Rectangle
		for x := frame.Rect.Min.X; x <= frame.Rect.Max.X; x++ {
			if c := frame.NRGBAAt(x, y); c.B > c.R {
				run = run.Union(pixelAt(image.Pt(x, y)))
			} else if !run.Empty() {
				runs = append(runs, run)
				run = image.Rectangle{}
			}
		}
	}
	return runs, nil
}

// findUprightBlue reports the bounds of what is blue, but only if that is wider than high.
func findUprightBlue(frame picture.Frame) ([]image.Rectangle, error) {
	runs, err := findBlue(frame)
	if box := picture.Region(runs).Bounds(); box.Dx() > box.Dy() {
		return []image.Rectangle{box}, err
	}
	return nil, err
}

func whiteWithBlue(size image.Point, secret image.Rectangle) *image.NRGBA {
	pixels := filledPicture(size, rgb(0xFFFFFF))
	fillPixels(partOf(pixels, secret), rgb(0x0000FF))
	return pixels
}

func suggestWith(t rapid.TB, e *Editor, find func(picture.Frame) ([]image.Rectangle, error)) (added int) {
	t.Helper()
	areas, err := e.ScanPictures().Search(find)
	if err != nil {
		t.Fatal(err)
	}
	return e.AddRedactions(areas)
}

func showsBlue(e *Editor) bool {
	runs, _ := findBlue(picture.Frame{NRGBA: e.Result().Picture})
	return len(runs) > 0
}

// changeCanvas crops, rotates, resizes, cuts or adds a picture with a secret of its own.
func changeCanvas(t *rapid.T, e *Editor) {
	from := e.doc.crop.Min.Add(anyPoint(t, 0, 40))
	to := from.Add(anyPoint(t, 5, 50))
	flag := rapid.Bool().Draw(t, "flag")
	changes := []func(){
		func() { e.Rotate(flag) },
		func() { _ = e.ScaleTo(anyPoint(t, 20, 120)) },
		func() { _ = e.AddPicture(whiteWithBlue(image.Pt(40, 30), image.Rect(5, 5, 30, 12))) },
		func() { e.Nudge(anyPoint(t, -20, 20)) },
		func() { useTool(e, Cut, from, to) },
		func() { useTool(e, Crop, from, to) },
	}
	changes[rapid.IntRange(0, len(changes)-1).Draw(t, "change")]()
}

func TestSuggestionsCoverWhatWasFoundAfterAnyChangeOfTheCanvas(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		secret := image.Rectangle{Max: anyPoint(t, 3, 20)}.Add(anyPoint(t, 0, 40))
		e := newEditorFor(whiteWithBlue(image.Pt(pictureWidth, pictureHeight), secret))
		for range rapid.IntRange(0, 4).Draw(t, "changes") {
			changeCanvas(t, e)
		}
		before := e.Result().Picture
		added := suggestWith(t, e, findBlue)
		if showsBlue(e) {
			t.Fatal("a part of the secret shows")
		}
		covered := e.doc
		if again := suggestWith(t, e, findBlue); again > 0 || !e.doc.equal(covered) {
			t.Fatalf("a second search changes the marks, and adds %d", again)
		}
		if added > 0 {
			e.Undo()
		}
		if !reflect.DeepEqual(e.Result().Picture, before) {
			t.Fatal("one Undo does not take all of them back")
		}
	})
}

func TestTextThatWasUprightIsFoundAfterARotation(t *testing.T) {
	secret := image.Rect(10, 20, 70, 30)
	for name, turn := range map[string]func(*Editor){
		"right": func(e *Editor) { e.Rotate(true) },
		"left":  func(e *Editor) { e.Rotate(false) },
	} {
		e := newEditorFor(whiteWithBlue(image.Pt(96, 64), secret))
		turn(e)
		suggestWith(t, e, findUprightBlue)
		if !slices.Equal(e.Hidden(), []image.Rectangle{secret}) {
			t.Errorf("after a turn to the %s, %v is hidden", name, e.Hidden())
		}

		// The original is as it was in the end, and the added picture lies on its side.
		e = newEditorFor(filledPicture(image.Pt(96, 64), rgb(0xFFFFFF)))
		for range 3 {
			turn(e)
		}
		addPicture(t, e, whiteWithBlue(image.Pt(96, 64), secret))
		turn(e)
		suggestWith(t, e, findUprightBlue)
		if showsBlue(e) {
			t.Errorf("after a turn to the %s, the secret on the added picture shows", name)
		}
	}
}

func TestASuggestionIsAnOrdinaryBlackBox(t *testing.T) {
	e := newWhiteEditor()
	e.Choose(Redact)
	e.SetVariant(blurRedaction)
	first := image.Rect(10, 10, 60, 30)
	second := image.Rect(100, 100, 160, 120)
	e.AddRedactions([]image.Rectangle{first, second})
	if shades := shadesIn(e.Result().Picture, first); len(shades) != 1 || shades[color.NRGBA{A: 0xff}] == 0 {
		t.Errorf("it shows %v", shades)
	}
	useTool(e, Select, image.Pt(30, 20), image.Pt(30, 60))
	useTool(e, Select, image.Pt(130, 110))
	e.Delete()
	if want := []image.Rectangle{first.Add(image.Pt(0, 40))}; !slices.Equal(e.Hidden(), want) || !e.Unsaved() {
		t.Errorf("after moving one and deleting the other, %v is hidden", e.Hidden())
	}
}

func TestASuggestionGoesAlongWithTheAddedPictureUnderIt(t *testing.T) {
	e := newWhiteEditor()
	addPicture(t, e, whiteWithBlue(image.Pt(96, 64), image.Rect(10, 20, 70, 30)))
	suggestWith(t, e, findUprightBlue)
	e.Nudge(image.Pt(-50, -30))
	if showsBlue(e) {
		t.Error("moving the picture uncovers the secret")
	}
}

func TestAnAreaThatIsNearlyCoveredGetsNoSecondBox(t *testing.T) {
	e := newWhiteEditor()
	box := image.Rect(10, 10, 90, 30)
	shifted := box.Add(image.Pt(2, 1))
	e.AddRedactions([]image.Rectangle{box})
	added := e.AddRedactions([]image.Rectangle{shifted, box.Inset(3), image.Rect(400, 0, 450, 20)})
	if added != 0 || !slices.Equal(e.Hidden(), []image.Rectangle{box.Union(shifted)}) {
		t.Errorf("%d were added, and %v is hidden", added, e.Hidden())
	}
}

func TestOnlyAChangeOfThePicturesOutdatesASearch(t *testing.T) {
	e := newWhiteEditor()
	scan := e.ScanPictures()
	useTool(e, Arrow, image.Pt(10, 10), image.Pt(90, 90))
	e.SetBackdrop(Backdrop{Fill: Clear, Padding: 20})
	if !scan.Equal(e.ScanPictures()) {
		t.Error("an arrow or a backdrop outdates it")
	}
	useTool(e, Crop, image.Pt(10, 10), image.Pt(90, 90))
	if scan.Equal(e.ScanPictures()) {
		t.Error("a crop does not outdate it")
	}
}
