package annotate

import (
	"image"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/annotate/typeface"
	"snapfall/internal/testdesk/needs"
)

// input returns an editor with an open text, whose caret is at the end.
func editorWithText(text string) *Editor {
	e := newWhiteEditor()
	useTool(e, Text, image.Pt(20, 50))
	e.Type(text)
	return e
}

// textWithCaret returns the open text with a bar for the caret, or brackets around the selection.
func textWithCaret(e *Editor) string {
	text := e.text()
	part := e.field.selection()
	if part.empty() {
		return string(text[:part.from]) + "|" + string(text[part.to:])
	}
	return string(text[:part.from]) + "[" + e.SelectedText() + "]" + string(text[part.to:])
}

func expectText(t *testing.T, e *Editor, want string) {
	t.Helper()
	if got := textWithCaret(e); got != want {
		t.Errorf("the text is %q, want %q", got, want)
	}
}

func TestCaretMovesAndErasesAsInATextField(t *testing.T) {
	move := func(m Motion) func(*Editor) { return func(e *Editor) { e.MoveCaret(m, false) } }
	extend := func(m Motion) func(*Editor) { return func(e *Editor) { e.MoveCaret(m, true) } }
	erase := func(m Motion) func(*Editor) { return func(e *Editor) { e.Erase(m) } }
	for _, c := range []struct {
		text string
		keys []func(*Editor)
		want string
	}{
		{"one two  ", []func(*Editor){erase(WordLeft)}, "one |"},
		{"one, don't", []func(*Editor){move(WordLeft), move(WordLeft), move(WordRight)}, "one|, don't"},
		{"one two", []func(*Editor){move(TextStart), erase(WordRight)}, "| two"},
		{"one two", []func(*Editor){extend(WordLeft), extend(CharacterLeft)}, "one[ two]"},
		{"one two", []func(*Editor){extend(WordLeft), move(CharacterLeft)}, "one |two"},
		{"one two", []func(*Editor){extend(WordLeft), erase(WordLeft)}, "one |"},
		{"one\ntwo", []func(*Editor){(*Editor).SelectAllText, func(e *Editor) { e.Type("x") }}, "x|"},
		{"one\ntwo", []func(*Editor){extend(LineStart)}, "one\n[two]"},
		{"00000\n0\n00000", []func(*Editor){move(CharacterLeft), move(LineUp), move(LineUp)}, "0000|0\n0\n00000"},
		{"a👩‍👩‍👧", []func(*Editor){erase(CharacterLeft)}, "a|"},
		{"a❤️", []func(*Editor){erase(CharacterLeft)}, "a|"},
		{"🇩🇪🇪🇸", []func(*Editor){move(CharacterLeft)}, "🇩🇪|🇪🇸"},
		{"कि", []func(*Editor){erase(CharacterLeft)}, "क|"},
		{"e\u0301x", []func(*Editor){move(TextStart), erase(CharacterRight)}, "|x"},
	} {
		e := editorWithText(c.text)
		for _, key := range c.keys {
			key(e)
		}
		expectText(t, e, c.want)
	}
}

func TestPointerSelectsText(t *testing.T) {
	e := editorWithText("one two three")
	at := func(index int) image.Point {
		m := e.selectedMark()
		x := round(m.layout().Lines[0].Carets[index])
		return e.view.toView(m.at.Add(image.Pt(x, 10)))
	}
	e.Press(at(1), false)
	e.Release(at(6), false)
	expectText(t, e, "o[ne tw]o three")
	if boxes := e.Frame().TextSelection; len(boxes) != 1 || boxes[0].Min.X != at(1).X || boxes[0].Max.X != at(6).X {
		t.Errorf("the selection shows at %v", boxes)
	}
	e.Press(at(9), false)
	e.Release(at(9), true)
	expectText(t, e, "o[ne two t]hree")
	e.Press(at(5), true)
	e.Release(at(5), false)
	expectText(t, e, "one [two] three")
	e.MoveCaret(TextEnd, false)
	e.Type("\nfour")
	for _, double := range []bool{false, true, true} {
		e.Press(at(5), double)
		e.Release(at(5), false)
	}
	expectText(t, e, "[one two three]\nfour")
}

func TestUndoInAnOpenTextTakesBackAWordAtATime(t *testing.T) {
	e := editorWithText("")
	for _, letter := range "one two" {
		e.Type(string(letter))
	}
	e.SelectAllText()
	e.Erase(CharacterLeft)
	e.Undo()
	expectText(t, e, "[one two]")
	e.Undo()
	expectText(t, e, "one|")
	e.Redo()
	expectText(t, e, "[one two]")
}

func TestCompositionIsReplacedAndNeverLost(t *testing.T) {
	e := editorWithText("a")
	e.Compose("ni", 2)
	e.Compose("ni hao", 2)
	expectText(t, e, "ani| hao")
	if len(e.Frame().Composition) != 1 {
		t.Error("the composition is not underlined")
	}
	e.Type("你好")
	e.Compose("", 0)
	expectText(t, e, "a你好|")
	e.Compose("x", 1)
	e.Compose("", 0)
	e.Undo()
	expectText(t, e, "a|")
	e.Compose("한", 1)
	e.Escape()
	if got := e.selectedMark().text; got != "a한" {
		t.Errorf("the closed text is %q", got)
	}
}

func TestPastingStopsAtTheLimitAndCanBeUndone(t *testing.T) {
	paste := strings.Repeat("x", 1500)
	e := editorWithText(paste)
	e.Type(paste)
	if length := len(e.text()); length != maxTextLength || e.field.caret != length {
		t.Errorf("the text has %d characters, and the caret is at %d", length, e.field.caret)
	}
	e.Undo()
	expectText(t, e, paste+"|")
}

func TestAnyTypingCanBeUndone(t *testing.T) {
	// Texts as long as the real limit are slow to render. Two long pieces pass this one too, and one passes the
	// picture's edge.
	const limit = 40
	long := strings.Repeat("x", 30)
	rapid.Check(t, func(t *rapid.T) {
		e := editorWithText("start")
		e.textLimit = limit
		e.Escape()
		e.Confirm()
		piece := rapid.SampledFrom([]string{"", "a", " ", "\n", "é\u0301", "שלום", "🇩🇪", long})
		motion := rapid.Custom(func(t *rapid.T) Motion { return Motion(rapid.IntRange(0, int(TextEnd)).Draw(t, "")) })
		for range 8 {
			switch rapid.IntRange(0, 4).Draw(t, "input") {
			case 0:
				e.Type(piece.Draw(t, "text"))
			case 1:
				e.Compose(piece.Draw(t, "text"), rapid.IntRange(-1, 5).Draw(t, "caret"))
			case 2:
				e.Erase(motion.Draw(t, "motion"))
			case 3:
				e.KeepComposition()
			default:
				e.MoveCaret(motion.Draw(t, "motion"), rapid.Bool().Draw(t, "extend"))
			}
			if length := len(e.text()); length > limit || e.field.selection().to > length {
				t.Fatalf("a text of %d characters has the selection %v", length, e.field.selection())
			}
		}
		for e.undoTyping() {
			e.Caret()
		}
		if e.selectedMark().text != "start" {
			t.Fatalf("undo leads to %q", e.selectedMark().text)
		}
	})
}

func TestEmojiAreSavedInColour(t *testing.T) {
	needs.Installed(t, "an emoji font")
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	e := newWhiteEditor()
	e.fonts = typeface.New(typeface.System)
	useTool(e, Text, image.Pt(20, 50))
	e.Type("✅")
	picture := e.Result().Picture
	green := 0
	for i := 0; i < len(picture.Pix); i += 4 {
		if int(picture.Pix[i+1]) > int(picture.Pix[i])+30 && int(picture.Pix[i+1]) > int(picture.Pix[i+2])+30 {
			green++
		}
	}
	if green < 200 {
		t.Errorf("the check mark has %d green pixels; is fonts-noto-color-emoji installed?", green)
	}
}

func TestATextThatGrowsPastTheEdgeMovesBackIn(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Text, image.Pt(280, 190))
	e.Type("a long line\nand more")
	if body := e.selectedMark().rendered().body.Add(e.selectedMark().at); body.Max != e.doc.bounds().Max {
		t.Errorf("the text lies at %v", body)
	}
}
