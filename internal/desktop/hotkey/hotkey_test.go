package hotkey

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestHotkeysAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"ctrl + shift + s": "Ctrl+Shift+S", "PrtSc": "Print", "SHIFT+print screen": "Shift+Print", "Win+Control+f12": "Ctrl+Super+F12",
		"alt+page_up": "Alt+PageUp", "Ctrl+-": "Ctrl+Minus", " ": "", "f9 & VolumeDown": "F9&XF86AudioLowerVolume",
		"ctrl-shift-s": "Ctrl+Shift+S", "Ctrl--": "Ctrl+Minus", "<Primary><Alt>Print": "Ctrl+Alt+Print",
	} {
		if got, err := Parse(text); got.String() != want || err != nil {
			t.Errorf("%q gives %q, %v; want %q", text, got, err, want)
		}
	}
	for text, culprit := range map[string]string{"Ctlr+S": `"Ctlr"`, "Ctrl+": `""`, "Ctrl+Shift": `"Shift"`, "F36": `"F36"`, "A+B": `"A"`, "F9&F9": "chord", "Ctrl+F9&F1": "chord", "A&B&C": "chord"} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), culprit) {
			t.Errorf("%q gives %v, want a word on %s", text, err, culprit)
		}
	}
}

func TestEveryComboReadsBack(t *testing.T) {
	keys := append(slices.Sorted(maps.Keys(keyNames)), 'a', 'f', '0', keyF1, keyF1+34)
	rapid.Check(t, func(t *rapid.T) {
		want := Combo{Mods: Modifiers(rapid.IntRange(0, 15).Draw(t, "mods")), Key: rapid.SampledFrom(keys).Draw(t, "key")}
		if got, err := Parse(strings.ToLower(want.String())); got != want || err != nil {
			t.Fatalf("%s reads back as %s, %v", want, got, err)
		}
	})
}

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

func TestChordVerdicts(t *testing.T) {
	start := time.Now()
	// A capital goes down and a small letter comes up. A and B are the chord.
	for _, c := range []struct {
		keys      string
		at        []uint32
		hold, now time.Duration
		want      chordDecision
	}{
		{"A", []uint32{0}, 0, 100, undecided},
		{"A", []uint32{0}, 0, 150, replayKey},
		{"Aa", []uint32{0, 20}, 0, 20, replayKey},
		{"AB", []uint32{0, 150}, 0, 150, fireChord},
		{"AB", []uint32{0, 151}, 0, 151, replayKey},
		{"ABab", []uint32{0, 1, 1, 1}, 0, 5, fireChord},
		{"AcB", []uint32{0, 5, 10}, 0, 10, fireChord},
		{"ACB", []uint32{0, 5, 10}, 0, 10, replayKey},
		{"AB", []uint32{0, 50}, 300, 349, undecided},
		{"AB", []uint32{0, 50}, 300, 350, fireChord},
		{"ABb", []uint32{0, 50, 349}, 300, 400, replayKey},
		{"ABC", []uint32{0, 50, 100}, 300, 100, replayKey},
		{"ABa", []uint32{0, 50, 350}, 300, 400, fireChord},
		{"", nil, 0, 10, replayKey}, // a repeat
	} {
		var h keyHistory
		for i, letter := range []byte(c.keys) {
			h.add(keyChange{letter &^ ' ', letter < 'a', c.at[i], start.Add(time.Duration(c.at[i]) * time.Millisecond)})
		}
		isB := func(code byte) bool { return code == 'B' }
		if got, _, _ := h.decide(keyChange{'A', true, 0, start}, isB, c.hold*time.Millisecond, start.Add(c.now*time.Millisecond)); got != c.want {
			t.Errorf("%+v gives %d", c, got)
		}
	}
}
