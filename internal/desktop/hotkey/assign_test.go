package hotkey

import (
	"slices"
	"strings"
	"testing"
)

func TestWhichKeyServes(t *testing.T) {
	plain := Combo{Key: Print}
	shifted := Combo{Mods: Shift, Key: Print}
	f1 := Combo{Key: keyF1}
	for name, c := range map[string]struct {
		requests []Wish
		taken    []Combo
		want     []string
		problem  string
	}{
		"a taken default gains Ctrl+Super": {
			[]Wish{{Screen, plain, true}, {Region, shifted, true}}, []Combo{plain}, []string{"Ctrl+Super+Print", "Shift+Print"}, "press Ctrl+Super+Print",
		},
		"a chosen key does not": {
			[]Wish{{Screen, f1, false}, {Region, shifted, true}}, []Combo{f1}, []string{"", "Shift+Print"}, "F1 is already taken",
		},
		"a chord takes its keys from a default": {
			[]Wish{{Screen, plain, true}, {Region, Combo{Key: keyF1, With: Print}, false}, {Window, Combo{Key: keyF1, With: 'a'}, false}},
			nil,
			[]string{"Ctrl+Super+Print", "F1&Print", "F1&A"},
			"the hotkey for region",
		},
		"a taken fallback gives way to the next": {
			[]Wish{{Screen, plain, true}}, []Combo{plain, {Mods: Ctrl | Super, Key: Print}}, []string{"Ctrl+Print"}, "press Ctrl+Print",
		},
		"all taken": {[]Wish{{Screen, plain, true}}, Wish{Screen, plain, true}.Candidates(), []string{""}, "config set hotkeys.screen"},
		"a choice wins over a default": {
			[]Wish{{Screen, plain, true}, {Region, plain, false}}, nil, []string{"Ctrl+Super+Print", "Print"}, "the hotkey for region",
		},
	} {
		bindings := assign(c.requests, nil, func(combo Combo) error {
			if slices.Contains(c.taken, combo) {
				return ErrTaken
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
