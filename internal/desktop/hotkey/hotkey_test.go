package hotkey

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestHotkeysAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"ctrl + shift + s": "Ctrl+Shift+S", "PrtSc": "Print", "SHIFT+print screen": "Shift+Print", "Win+Control+f12": "Ctrl+Super+F12",
		"alt+page_up": "Alt+PageUp", "Ctrl+-": "Ctrl+Minus", " ": "",
	} {
		if got, err := Parse(text); got.String() != want || err != nil {
			t.Errorf("%q gives %q, %v; want %q", text, got, err, want)
		}
	}
	for text, culprit := range map[string]string{"Ctlr+S": `"Ctlr"`, "Ctrl+": `""`, "Ctrl+Shift": `"Shift"`, "F36": `"F36"`, "A+B": `"A"`} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), culprit) {
			t.Errorf("%q gives %v, want a word on %s", text, err, culprit)
		}
	}
}

func TestEveryComboReadsBack(t *testing.T) {
	keys := append(slices.Sorted(maps.Keys(keyNames)), 'a', 'f', '0', keyF1, keyF1+34)
	rapid.Check(t, func(t *rapid.T) {
		want := Combo{Modifiers(rapid.IntRange(0, 15).Draw(t, "mods")), rapid.SampledFrom(keys).Draw(t, "key")}
		if got, err := Parse(strings.ToLower(want.String())); got != want || err != nil {
			t.Fatalf("%s reads back as %s, %v", want, got, err)
		}
	})
}

func TestWhichKeyServes(t *testing.T) {
	plain, shifted, f1 := Combo{Key: Print}, Combo{Shift, Print}, Combo{Key: keyF1}
	for name, c := range map[string]struct {
		wishes  []Wish
		taken   []Combo
		want    []string
		problem string
	}{
		"a taken default gains Ctrl+Super": {
			[]Wish{{Screen, plain, true}, {Region, shifted, true}}, []Combo{plain}, []string{"Ctrl+Super+Print", "Shift+Print"}, "press Ctrl+Super+Print",
		},
		"a chosen key does not": {
			[]Wish{{Screen, f1, false}, {Region, shifted, true}}, []Combo{f1}, []string{"", "Shift+Print"}, "F1 is already taken",
		},
		"both taken": {[]Wish{{Screen, plain, true}}, []Combo{plain, {Ctrl | Super, Print}}, []string{""}, "config set hotkeys.screen"},
		"a choice wins over a default": {
			[]Wish{{Screen, plain, true}, {Region, plain, false}}, nil, []string{"Ctrl+Super+Print", "Print"}, "the hotkey for region",
		},
	} {
		bindings := assign(c.wishes, func(combo Combo) error {
			if slices.Contains(c.taken, combo) {
				return errTaken
			}
			return nil
		})
		for i, b := range bindings {
			if b.Key.String() != c.want[i] || i == 0 && !strings.Contains(b.Problem, c.problem) || i > 0 && b.Problem != "" {
				t.Errorf("%s: got %+v", name, b)
			}
		}
	}
}
