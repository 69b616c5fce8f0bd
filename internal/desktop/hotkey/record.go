package hotkey

import (
	"errors"
	"slices"
	"time"
)

// How a recording ends without a hotkey.
var (
	ErrCancelled = errors.New("cancelled")
	ErrUnnamed   = errors.New("that key cannot be a shortcut")
	ErrTyping    = errors.New("that key is needed for typing; hold Ctrl, Alt or Super with it")
	ErrGrabbed   = errors.New("another program holds the keyboard")
)

// comboBuilder builds a hotkey from the presses during a recording. It is not given the modifier keys.
type comboBuilder struct {
	combo Combo
	// codes holds the keys that have gone down.
	codes []byte
	// released is set by the first release, after which no key can make a chord.
	released bool
}

func (b *comboBuilder) press(code byte, key Key, mods Modifiers) {
	if slices.Contains(b.codes, code) {
		return
	}
	b.codes = append(b.codes, code)
	switch {
	case len(b.codes) == 1:
		b.combo = Combo{Mods: mods, Key: key}
	case len(b.codes) > 2 || b.released || mods|b.combo.Mods != 0:
		// Only two keys that are down together, without modifiers, make a chord.
	case key == 0 || key == b.combo.Key:
		b.combo.Key = 0
	default:
		b.combo.With = key
	}
}

// release reports whether the key was one of those pressed.
func (b *comboBuilder) release(code byte) bool {
	wasPressed := slices.Contains(b.codes, code)
	b.released = b.released || wasPressed
	return wasPressed
}

func (b *comboBuilder) result() (Combo, error) {
	switch c := b.combo; {
	case c == Combo{Key: keyEscape}:
		return Combo{}, ErrCancelled
	case c == Combo{Key: keyBackspace}:
		return Combo{}, nil
	case c.Key == 0:
		return Combo{}, ErrUnnamed
	case !c.IsChord() && c.Mods&^Shift == 0 && c.Key.isNeededForTyping():
		return Combo{}, ErrTyping
	}
	return b.combo, nil
}

// isNeededForTyping reports whether the key is needed to write text or move through it.
func (k Key) isNeededForTyping() bool {
	isCharacter := k <= '~'
	isNavigation := k >= keyHome && k <= keyEnd // includes the arrows and the page keys
	return isCharacter || isNavigation || slices.Contains([]Key{keyTab, keyEnter, keyDelete, keyBackspace}, k)
}

// recordTimeout gives the keyboard back to a user who has walked away, or forgotten.
const recordTimeout = 15 * time.Second

// keyEvent is a key other than a modifier going down or up.
type keyEvent struct {
	code byte
	down bool
	key  Key
	mods Modifiers
}
