package hotkey

import (
	"maps"
	"slices"
	"testing"
)

func TestEveryKeyHasAQtCodeThatReadsBack(t *testing.T) {
	if got := (Combo{Mods: Shift, Key: Print}).Qt(); got != 0x03000009 {
		t.Errorf("Shift+Print is %#x", got)
	}
	for _, key := range append(slices.Collect(maps.Keys(keyNames)), 'a', '0', keyF1, keyF1+34) {
		for mods := range Modifiers(16) {
			if want := (Combo{Mods: mods, Key: key}); FromQt(want.Qt()) != want {
				t.Errorf("%s reads back as %s", want, FromQt(want.Qt()))
			}
		}
	}
}
