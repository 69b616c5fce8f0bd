package annotate

import (
	"image"
	"regexp"
	"testing"
)

func TestEveryToolHasACompleteRowAndAKeyOfItsOwn(t *testing.T) {
	capitalLetter := regexp.MustCompile(`^[A-Z]$`)
	labelOfKey := map[string]string{}
	rows := map[Tool]int{}
	for _, info := range Tools() {
		rows[info.Tool]++
		if info.Label == "" || info.Glyph == "" {
			t.Errorf("tool %d lacks a label or a glyph", info.Tool)
		}
		if (info.Options == HintOnly) != (info.Hint != "") {
			t.Errorf("%s must have both HintOnly and a hint, or neither", info.Label)
		}
		if info.create == nil || info.create().handler == nil {
			t.Errorf("%s has no handler", info.Label)
		}
		if !capitalLetter.MatchString(info.Key) {
			t.Errorf("%s has the key %q, want a capital letter", info.Label, info.Key)
		}
		if other, taken := labelOfKey[info.Key]; taken {
			t.Errorf("%s and %s share the key %s", other, info.Label, info.Key)
		}
		labelOfKey[info.Key] = info.Label
	}
	for tool := range Tool(len(Tools())) {
		if rows[tool] != 1 {
			t.Errorf("tool %d has %d rows", tool, rows[tool])
		}
	}
}

func TestEveryToolWithAShapeDrawsByPointerAndByKeyboard(t *testing.T) {
	inputs := map[string]func(*Editor){
		"a drag": func(e *Editor) { dragWith(e, false, image.Pt(40, 40), image.Pt(150, 110)) },
		"Enter":  (*Editor).Confirm,
	}
	for _, info := range Tools() {
		for name, input := range inputs {
			e := newWhiteEditor()
			e.Choose(info.Tool)
			input(e)
			e.Type("Hello")
			e.Finish()
			drew := len(e.doc.marks) == 1
			if want := info.create().shape != nil; drew != want {
				t.Errorf("%s: %s leaves %d marks", info.Label, name, len(e.doc.marks))
			}
		}
	}
}

func TestAnUnknownToolIsIgnored(t *testing.T) {
	e := newWhiteEditor()
	e.Choose(Tool(-1))
	if got := e.Frame().Tool; got != Arrow {
		t.Errorf("the tool is %d", got)
	}
}
