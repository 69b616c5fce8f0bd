package daemon

import (
	"testing"

	"snapfall/internal/desktop/hotkey"
)

func TestTheKeyTestPassesOnlyForTheKeyThatWasPressed(t *testing.T) {
	key := hotkey.Combo{Key: hotkey.Print}
	other := hotkey.Combo{Mods: hotkey.Ctrl, Key: hotkey.Print}
	var test keyTest
	expect := func(when string, key hotkey.Combo, want bool) {
		t.Helper()
		if test.passedFor(key) != want {
			t.Errorf("%s, that %v has passed is %t", when, key, !want)
		}
	}
	expect("at first", key, false)
	test.pressed(key)
	expect("after a press", key, true)
	expect("after a press", other, false)
	test.reset()
	expect("after a reset", key, false)
	test.pressed(hotkey.Combo{})
	expect("after a press of an unknown key", other, true)
	expect("once that key is known", key, false)
}
