package hotkey

import (
	"errors"
	"slices"
	"time"
)

// How a recording ends without a hotkey.
var (
	ErrCancelled = errors.New("cancelled")
	ErrUnnamed   = errors.New("that key cannot be a hotkey")
	ErrTyping    = errors.New("that key is needed for typing; hold Ctrl, Alt or Super with it")
	ErrGrabbed   = errors.New("another program holds the keyboard")
)

// comboBuilder makes a hotkey of the keys that are pressed, modifiers aside.
type comboBuilder struct {
	combo Combo
	// codes holds the keys that have gone down.
	codes []byte
	// released is set by the first release, after which no key can make a chord.
	released bool
}

func (r *comboBuilder) press(code byte, key Key, mods Modifiers) {
	if slices.Contains(r.codes, code) {
		return
	}
	r.codes = append(r.codes, code)
	switch {
	case len(r.codes) == 1:
		r.combo = Combo{Mods: mods, Key: key}
	case len(r.codes) > 2 || r.released || mods|r.combo.Mods != 0:
	case key == 0 || key == r.combo.Key:
		r.combo.Key = 0
	default:
		r.combo.With = key
	}
}

// release reports whether the key was one of those pressed.
func (r *comboBuilder) release(code byte) bool {
	isOurs := slices.Contains(r.codes, code)
	r.released = r.released || isOurs
	return isOurs
}

func (r *comboBuilder) result() (Combo, error) {
	switch c := r.combo; {
	case c == Combo{Key: keyEscape}:
		return Combo{}, ErrCancelled
	case c == Combo{Key: keyBackspace}:
		return Combo{}, nil
	case c.Key == 0:
		return Combo{}, ErrUnnamed
	case !c.IsChord() && c.Mods&^Shift == 0 && c.Key.isNeededForTyping():
		return Combo{}, ErrTyping
	}
	return r.combo, nil
}

// isNeededForTyping reports whether nobody could write or move through text without the key.
func (k Key) isNeededForTyping() bool {
	const (
		tab   = 0xff09
		enter = 0xff0d
		del   = 0xffff
		home  = 0xff50
		end   = 0xff57
	) // the arrows lie between the last two
	return k <= '~' || k >= home && k <= end || slices.Contains([]Key{tab, enter, del, keyBackspace}, k)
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
