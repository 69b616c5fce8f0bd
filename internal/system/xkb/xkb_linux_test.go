package xkb

import (
	"strings"
	"testing"

	"snapfall/internal/testdesk/needs"
)

// The kernel's codes, named for their places on a US keyboard.
const (
	keyEscape   = 1
	keyZero     = 11
	keyEqual    = 13
	keyShift    = 42
	keyC        = 46
	keyI        = 23
	keyCapsLock = 58
	keyLeft     = 105
)

func layout(t *testing.T, symbols string) Keymap {
	t.Helper()
	needs.Installed(t, "xkb-data")
	keymap, err := Parse(`xkb_keymap { xkb_keycodes { include "evdev" }; xkb_types { include "complete" };
		xkb_compat { include "complete" }; xkb_symbols { include "pc+` + symbols + `" }; };`)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(keymap.Close)
	return keymap
}

func TestKeysFollowTheLayout(t *testing.T) {
	for _, c := range []struct {
		symbols string
		code    uint32
		state   State
		want    Symbol
	}{
		{"us(dvorak)", keyI, State{}, 'c'},
		{"us", keyEqual, State{Depressed: uint32(Shift)}, '+'},
		{"us+capslock(swapescape)", keyCapsLock, State{}, Escape},
		{"us+us(dvorak):2", keyI, State{Layout: 1}, 'c'},
		{"ru", keyC, State{}, 'c'},
		{"fr", keyZero, State{}, '0'},
	} {
		if got := layout(t, c.symbols).Symbol(c.code, c.state); got != c.want {
			t.Errorf("under %s, key %d is %#x, not %#x", c.symbols, c.code, got, c.want)
		}
	}
	if layout(t, "us+capslock(swapescape)").Symbol(keyEscape, State{}) == Escape {
		t.Error("a key that was given another meaning is still Escape")
	}
}

func TestArrowsRepeatAndModifiersDoNot(t *testing.T) {
	for _, keymap := range []Keymap{{}, layout(t, "us")} {
		if !keymap.Repeats(keyLeft) || keymap.Repeats(keyShift) {
			t.Errorf("Left repeats: %t, Shift: %t", keymap.Repeats(keyLeft), keymap.Repeats(keyShift))
		}
	}
}

func TestABrokenKeymapLeavesAUSKeyboard(t *testing.T) {
	keymap, err := Parse("xkb_keymap { nonsense")
	t.Cleanup(keymap.Close)
	if err == nil || !strings.Contains(err.Error(), "keyboard layout") {
		t.Errorf("the error is %v", err)
	}
	if keymap.Symbol(keyEscape, State{}) != Escape || keymap.Symbol(keyC, State{}) != 'c' {
		t.Error("the keys mean nothing")
	}
}
