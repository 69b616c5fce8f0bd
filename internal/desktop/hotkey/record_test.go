package hotkey

import (
	"errors"
	"strings"
	"testing"
)

func TestPressedKeysMakeAHotkey(t *testing.T) {
	for _, c := range []struct {
		// keys are pressed in turn; one after "-" is let go. The name "?" is unknown.
		keys, want string
		mods       Modifiers
		err        error
	}{
		{keys: "Print", want: "Print"},
		{keys: "Print -Print Print", mods: Shift, want: "Shift+Print"},
		{keys: "s", mods: Ctrl | Alt, want: "Ctrl+Alt+S"},
		{keys: "F9 F10 F11", want: "F9&F10"},
		{keys: "j k", want: "J&K"},
		{keys: "F9 -F9 F10", want: "F9"},
		{keys: "F9 F10", mods: Ctrl, want: "Ctrl+F9"},
		{keys: "Backspace", want: ""},
		{keys: "Escape", mods: Super, want: "Super+Escape"},
		{keys: "Escape", err: ErrCancelled},
		{keys: "s", mods: Shift, err: ErrTyping},
		{keys: "Enter", err: ErrTyping},
		{keys: "Left", err: ErrTyping},
		{keys: "?", mods: Ctrl, err: ErrUnnamed},
		{keys: "F9 ?", err: ErrUnnamed},
	} {
		var builder comboBuilder
		for name := range strings.FieldsSeq(c.keys) {
			name, up := strings.CutPrefix(name, "-")
			key := keyNamed(name)
			if up {
				builder.release(byte(key))
			} else {
				builder.press(byte(key), key, c.mods)
			}
		}
		if got, err := builder.result(); got.String() != c.want || !errors.Is(err, c.err) {
			t.Errorf("%s gives %q, %v", c.keys, got, err)
		}
	}
}
