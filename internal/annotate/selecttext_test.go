package annotate

import (
	"image"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/picture"
	"snapfall/internal/recognize"
)

// typeset returns a block of lines, 20 pixels apart, whose characters are 10 pixels wide and 14 high.
func typeset(corner image.Point, block int, pitch float64, text string) (lines []recognize.Line) {
	for y, row := range strings.Split(text, "\n") {
		line := recognize.Line{Block: block, Pitch: pitch}
		x := 0
		for word := range strings.SplitSeq(row, " ") {
			width := 10 * len([]rune(word))
			if word != "" {
				box := image.Rect(x, 20*y, x+width, 20*y+14).Add(corner)
				line.Words = append(line.Words, recognize.Word{Text: word, Box: box})
			}
			x += width + 10
		}
		lines = append(lines, line)
	}
	return lines
}

// columnsAndCode has two columns in a proportional font, and a line of monospace below them.
func columnsAndCode() recognize.Page {
	return recognize.Page{Lines: slices.Concat(
		typeset(image.Pt(10, 10), 0, 0, "one two three\nfour\nfive six"),
		typeset(image.Pt(180, 10), 1, 0, "seven\neight\nnine\nten"),
		typeset(image.Pt(10, 150), 2, 10, "open /étc/hosts"),
	)}
}

func editorOnPage(page recognize.Page) *Editor {
	e := newWhiteEditor()
	e.Choose(SelectText)
	e.SetPictureText(e.ScanShown(), page)
	return e
}

func selectedWords(e *Editor) string {
	return strings.Join(strings.Fields(e.SelectedPictureText()), " ")
}

func clickTimes(e *Editor, at image.Point, times int) {
	for i := range times {
		e.Press(e.view.toView(at), i > 0)
		e.Release(e.view.toView(at), false)
	}
}

func TestADragSelectsInReadingOrderAtEveryZoom(t *testing.T) {
	for _, c := range []struct {
		from, to image.Point
		want     string
	}{
		{image.Pt(75, 16), image.Pt(15, 56), "two three four five"},
		{image.Pt(44, 16), image.Pt(86, 16), "two"},
		{image.Pt(15, 16), image.Pt(120, 36), "one two three four"},
		{image.Pt(15, 36), image.Pt(30, 78), "four five six"},
		{image.Pt(70, 56), image.Pt(200, 36), "six seven eight"},
		{image.Pt(2, 0), image.Pt(290, 195), "one two three four five six seven eight nine ten open /étc/hosts"},
		{image.Pt(72, 156), image.Pt(98, 156), "étc"},
		{image.Pt(28, 156), image.Pt(290, 156), "en /étc/hosts"},
		{image.Pt(15, 16), image.Pt(15, 16), ""},
	} {
		for steps := range 4 {
			e := editorOnPage(columnsAndCode())
			e.ZoomBy(-1, e.Centre())
			for range 2 * steps {
				e.ZoomBy(1, e.Centre())
			}
			dragWith(e, false, c.from, c.to)
			forward := selectedWords(e)
			dragWith(e, false, c.to, c.from)
			if forward != c.want || selectedWords(e) != c.want {
				t.Errorf("at a zoom of %v, %v to %v selects %q, and back %q; want %q",
					e.view.zoom, c.from, c.to, forward, selectedWords(e), c.want)
			}
		}
	}
}

func TestClicksSelectAWordOrALineAndEscapeClears(t *testing.T) {
	for times, want := range map[int]string{1: "", 2: "/étc/hosts", 3: "open /étc/hosts"} {
		e := editorOnPage(columnsAndCode())
		e.SelectAllPictureText()
		clickTimes(e, image.Pt(95, 156), times)
		if got := selectedWords(e); got != want {
			t.Errorf("%d clicks select %q, want %q", times, got, want)
		}
		e.Escape()
		if f := e.Frame(); e.SelectsPictureText() || len(f.TextSelection) > 0 || len(f.TextAreas) != 8 {
			t.Errorf("after Escape, %v of %v is selected", f.TextSelection, f.TextAreas)
		}
	}
}

func TestALineFromRightToLeftIsSelectedFromItsRight(t *testing.T) {
	lines := typeset(image.Pt(10, 10), 0, 0, "שלוש שתיים אחת")
	slices.Reverse(lines[0].Words)
	e := editorOnPage(recognize.Page{Lines: lines})
	dragWith(e, false, image.Pt(200, 16), image.Pt(70, 16))
	if got := selectedWords(e); got != "אחת שתיים" {
		t.Errorf("got %q", got)
	}
}

func TestSelectingLeavesTheDocumentAlone(t *testing.T) {
	e := editorOnPage(columnsAndCode())
	e.SelectAllPictureText()
	e.Delete()
	f := e.Frame()
	if f.Text != TextSelected || f.Unsaved || f.CanUndo {
		t.Errorf("the status is %v; unsaved is %t, and undo %t", f.Text, f.Unsaved, f.CanUndo)
	}
	if !reflect.DeepEqual(e.Result().Picture, newWhiteEditor().Result().Picture) {
		t.Error("the highlight is in the result")
	}
}

func TestASelectionFromBeforeTheReadingTakesEffectAfterIt(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Crop, image.Pt(100, 50), image.Pt(300, 200))
	useTool(e, SelectText, image.Pt(155, 66), image.Pt(200, 66))
	if !e.NeedsPictureText() || !e.SelectsPictureText() || e.SelectedPictureText() != "" {
		t.Fatal("the selection does not wait for the text")
	}
	e.SetPictureText(e.ScanShown(), columnsAndCode())
	want := e.view.rectToView(image.Rect(150, 60, 240, 74).Inset(-1))
	if got := e.Frame().TextSelection; selectedWords(e) != "two three" || !slices.Equal(got, []image.Rectangle{want}) {
		t.Errorf("%q is selected at %v, want it at %v", selectedWords(e), got, want)
	}
}

func TestOnlyTheLinesInViewOfALongPictureAreShown(t *testing.T) {
	e := newLongEditor(image.Pt(300, 20_000))
	e.Choose(SelectText)
	lines := typeset(image.Pt(10, 10), 0, 0, strings.Repeat("more\n", 990)+"last")
	e.SetPictureText(e.ScanShown(), recognize.Page{Lines: lines})
	e.Press(e.view.toView(image.Pt(12, 16)), false)
	e.ScrollToEnd(1)
	e.Release(e.view.toView(image.Pt(200, 19_816)), false)
	if got := strings.Fields(e.SelectedPictureText()); len(got) != len(lines) {
		t.Errorf("%d of %d lines are selected", len(got), len(lines))
	}
	if shown := len(e.Frame().TextSelection); shown == 0 || shown > e.view.size.Y/20+2 {
		t.Errorf("%d lines are shown", shown)
	}
}

func anyPage(t *rapid.T) (page recognize.Page) {
	row := rapid.StringMatching(` {0,3}[a-cé語]{1,5}( {1,4}[a-cé語]{1,5}){0,3}`)
	for block := range rapid.IntRange(0, 3).Draw(t, "blocks") {
		text := strings.Join(rapid.SliceOfN(row, 1, 4).Draw(t, "rows"), "\n")
		pitch := rapid.SampledFrom([]float64{0, 10}).Draw(t, "pitch")
		page.Lines = append(page.Lines, typeset(anyPoint(t, 0, 200), block, pitch, text)...)
	}
	return page
}

func TestAnySelectionIsARunOfTheTextAndItsHighlightCoversIt(t *testing.T) {
	letters := func(page recognize.Page) string { return strings.Join(strings.Fields(page.Text()), "") }
	everywhere := image.Rect(-1000, -1000, 1000, 1000)
	rapid.Check(t, func(t *rapid.T) {
		page := anyPage(t)
		layout := newTextLayout(page)
		if !reflect.DeepEqual(layout.part(layout.all()), page) {
			t.Fatalf("all of the page is %v", layout.part(layout.all()))
		}
		from := anyPoint(t, -50, 450)
		to := anyPoint(t, -50, 450)
		unit := rapid.SampledFrom([]textUnit{byCell, byWord, byLine}).Draw(t, "unit")
		selected := layout.between(from, to, unit)
		part := layout.part(selected)
		if !strings.Contains(letters(page), letters(part)) || selected != layout.between(to, from, unit) {
			t.Fatalf("%q is selected of %q", part.Text(), page.Text())
		}
		boxes := layout.boxes(selected, everywhere)
		for _, line := range part.Lines {
			for _, word := range line.Words {
				if word.Text == "" || len(picture.Region{word.Box}.Without(boxes...)) > 0 {
					t.Fatalf("%v lies outside %v", word, boxes)
				}
			}
		}
	})
}

func TestTextIsGoneAsSoonAsThePictureShowsSomethingElse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := randomlyEdited(t, true, func(*Editor) {})
		e.Finish()
		read := e.ScanShown()
		pixels := read.Render()
		e.SetPictureText(read, columnsAndCode())
		for range 3 {
			anyInput(t)(e)
		}
		e.SelectAllPictureText()
		if e.SelectedPictureText() != "" && !reflect.DeepEqual(e.ScanShown().Render(), pixels) {
			t.Fatal("text from before the change is selected")
		}
	})
}

func TestWhatIsReadDoesNotDependOnWhatIsRedactedOrCroppedAway(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		secret := image.Rectangle{Max: anyPoint(t, 4, 30)}.Add(anyPoint(t, 0, 34))
		variant := rapid.IntRange(blackRedaction, blurRedaction).Draw(t, "variant")
		crops := rapid.Bool().Draw(t, "crops")
		lens := anyPoint(t, 0, 60)
		var read []picture.Frame
		for seed := range uint64(2) {
			e := newEditorFor(withSecret(secret, 2+seed))
			useTool(e, Magnifier, lens, lens.Add(image.Pt(20, 20)))
			if crops {
				e.doc.setCrop(image.Rect(secret.Max.X, 0, pictureWidth, pictureHeight))
			} else {
				useVariant(e, Redact, variant, secret.Min, secret.Max)
			}
			frame := e.ScanShown().Render()
			copied := image.NewNRGBA(frame.Rect)
			copyPixels(copied, frame.NRGBA)
			read = append(read, picture.Frame{NRGBA: copied})
		}
		if !reflect.DeepEqual(read[0], read[1]) {
			t.Fatal("two secrets give OCR two pictures")
		}
	})
}

func TestOCRSeesNoMadeUpWordsInARedaction(t *testing.T) {
	box := image.Rect(20, 20, 70, 40)
	for _, variant := range []int{blackRedaction, mosaicRedaction, blurRedaction} {
		e := newEditorFor(whiteWithBlue(image.Pt(96, 64), image.Rect(5, 25, 90, 30)))
		useVariant(e, Redact, variant, box.Min, box.Max)
		if shades := shadesIn(e.ScanShown().Render().NRGBA, box); len(shades) != 1 || shades[rgb(0xFFFFFF)] == 0 {
			t.Errorf("variant %d is read as %v", variant, shades)
		}
	}
}
