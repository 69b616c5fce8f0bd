package hotkey

import (
	"slices"
	"strings"
	"testing"
)

const (
	regionAction Action = "region"
	windowAction Action = "window"
)

func TestOnlyADefaultKeyFallsBackToAnother(t *testing.T) {
	plain := Combo{Key: Print}
	shifted := Combo{Mods: Shift, Key: Print}
	f1 := Combo{Key: keyF1}
	for name, c := range map[string]struct {
		requests []Request
		taken    []Combo
		want     []string
		problem  string
	}{
		"a taken default gains Ctrl+Super": {
			requests: []Request{{Screen, plain, true}, {regionAction, shifted, true}},
			taken:    []Combo{plain},
			want:     []string{"Ctrl+Super+Print", "Shift+Print"},
			problem:  "press Ctrl+Super+Print",
		},
		"a chosen key does not": {
			requests: []Request{{Screen, f1, false}, {regionAction, shifted, true}},
			taken:    []Combo{f1},
			want:     []string{"", "Shift+Print"},
			problem:  "F1 is already taken",
		},
		"a chord takes its keys from a default": {
			requests: []Request{
				{Screen, plain, true},
				{regionAction, Combo{Key: keyF1, With: Print}, false},
				{windowAction, Combo{Key: keyF1, With: 'a'}, false},
			},
			want:    []string{"Ctrl+Super+Print", "F1&Print", "F1&A"},
			problem: "the shortcut for region",
		},
		"a taken fallback gives way to the next": {
			requests: []Request{{Screen, plain, true}},
			taken:    []Combo{plain, {Mods: Ctrl | Super, Key: Print}},
			want:     []string{"Ctrl+Print"},
			problem:  "press Ctrl+Print",
		},
		"all taken": {
			requests: []Request{{Screen, plain, true}},
			taken:    Request{Screen, plain, true}.Candidates(),
			want:     []string{""},
			problem:  "config set hotkeys.screen",
		},
		"a choice wins over a default": {
			requests: []Request{{Screen, plain, true}, {regionAction, plain, false}},
			want:     []string{"Ctrl+Super+Print", "Print"},
			problem:  "the shortcut for region",
		},
	} {
		bindings := assign(c.requests, nil, func(combo Combo) error {
			if slices.Contains(c.taken, combo) {
				return ErrTaken
			}
			return nil
		})
		for i, b := range bindings {
			// Only the first request of each case has a problem.
			problemIsRight := i == 0 && strings.Contains(b.Problem, c.problem) || i > 0 && b.Problem == ""
			if b.Key.String() != c.want[i] || !problemIsRight {
				t.Errorf("%s: got %+v", name, b)
			}
		}
	}
}
