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
		"ctrl + shift + s":    "Ctrl+Shift+S",
		"PrtSc":               "Print",
		"SHIFT+print screen":  "Shift+Print",
		"Win+Control+f12":     "Ctrl+Super+F12",
		"alt+page_up":         "Alt+PageUp",
		"Ctrl+-":              "Ctrl+Minus",
		" ":                   "",
		"f9 & VolumeDown":     "F9&XF86AudioLowerVolume",
		"ctrl-shift-s":        "Ctrl+Shift+S",
		"Ctrl--":              "Ctrl+Minus",
		"<Primary><Alt>Print": "Ctrl+Alt+Print",
	} {
		if got, err := Parse(text); got.String() != want || err != nil {
			t.Errorf("%q gives %q, %v; want %q", text, got, err, want)
		}
	}
	for text, culprit := range map[string]string{
		"Ctlr+S":     `"Ctlr"`,
		"Ctrl+":      `""`,
		"Ctrl+Shift": `"Shift"`,
		"F36":        `"F36"`,
		"A+B":        `"A"`,
		"F9&F9":      "chord",
		"Ctrl+F9&F1": "chord",
		"A&B&C":      "chord",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), culprit) {
			t.Errorf("%q gives %v, want a word on %s", text, err, culprit)
		}
	}
}

func TestEveryComboReadsBack(t *testing.T) {
	keys := append(slices.Sorted(maps.Keys(keyNames)), 'a', 'f', '0', keyF1, keyF1+34)
	rapid.Check(t, func(t *rapid.T) {
		want := Combo{
			Mods: Modifiers(rapid.IntRange(0, 15).Draw(t, "mods")),
			Key:  rapid.SampledFrom(keys).Draw(t, "key"),
		}
		if got, err := Parse(strings.ToLower(want.String())); got != want || err != nil {
			t.Fatalf("%s reads back as %s, %v", want, got, err)
		}
	})
}
