package hotkey

import (
	"cmp"
	"slices"
	"strings"

	"snapfall/internal/system/xconn"

	"github.com/jezek/xgb/xproto"
)

const (
	symNumLock    = 0xff7f
	symScrollLock = 0xff14
	symAlt        = 0xffe9
	symSuper      = 0xffeb
)

// keystroke is what X can grab: one key with one exact set of modifiers.
type keystroke struct {
	code xproto.Keycode
	mask uint16
}

// layout converts between combos and keystrokes for the current keyboard layout.
type layout struct{ xconn.Keymap }

func (l layout) keystrokes(combo Combo) []keystroke {
	masks := []uint16{l.mask(combo.Mods)}
	// X treats the lock keys as modifiers, so each combination of them needs its own grab.
	for _, lock := range []uint16{xproto.ModMaskLock, l.Mask(symNumLock), l.Mask(symScrollLock)} {
		for _, mask := range masks {
			if lock != 0 {
				masks = append(masks, mask|lock)
			}
		}
	}
	var keystrokes []keystroke
	for _, code := range l.codes(combo.Key) {
		for _, mask := range masks {
			keystrokes = append(keystrokes, keystroke{code, mask})
		}
	}
	return keystrokes
}

func (l layout) mask(mods Modifiers) uint16 {
	var mask uint16
	for mod, bit := range map[Modifiers]uint16{
		Ctrl:  xproto.ModMaskControl,
		Shift: xproto.ModMaskShift,
		Alt:   cmp.Or(l.Mask(symAlt), xproto.ModMask1),
		Super: cmp.Or(l.Mask(symSuper), xproto.ModMask4),
	} {
		if mods&mod != 0 {
			mask |= bit
		}
	}
	return mask
}

// modifiers is the reverse of mask.
func (l layout) modifiers(state uint16) (mods Modifiers) {
	for _, mod := range []Modifiers{Ctrl, Super, Alt, Shift} {
		if state&l.mask(mod) != 0 {
			mods |= mod
		}
	}
	return mods
}

// isModifier also counts the keys that lock, and those that choose a level or a layout.
func (l layout) isModifier(code xproto.Keycode) bool {
	const (
		firstISO   = 0xfe01
		lastISO    = 0xfe13
		modeSwitch = 0xff7e
		shiftLeft  = 0xffe1
		hyperRight = 0xffee
	)
	symbol := l.Symbol(code)
	isShiftOrLock := symbol >= shiftLeft && symbol <= hyperRight || symbol == symNumLock
	isLevelOrGroup := symbol >= firstISO && symbol <= lastISO || symbol == modeSwitch
	return isShiftOrLock || isLevelOrGroup
}

// key is the reverse of codes. It returns 0 for a key that no name leads to.
func (l layout) key(code xproto.Keycode) Key {
	if key := Key(l.Symbol(code)); keyNamed(key.String()) == key {
		return key
	}
	for _, key := range "abcdefghijklmnopqrstuvwxyz0123456789-=[];'`\\,./" {
		if slices.Contains(l.codes(Key(key)), code) {
			return Key(key)
		}
	}
	return 0
}

// codes finds a key in the layout. One that the layout lacks, such as S under
// Russian, is taken from its place on a US keyboard, where its cap shows it.
func (l layout) codes(key Key) []xproto.Keycode {
	if codes := l.Codes(xproto.Keysym(key)); len(codes) > 0 {
		return codes
	}
	// The rows of a US keyboard, by the code of their first key.
	rows := map[int]string{10: "1234567890-=", 24: "qwertyuiop[]", 38: "asdfghjkl;'`", 51: `\zxcvbnm,./`}
	for first, row := range rows {
		if i := strings.IndexRune(row, rune(key)); i >= 0 {
			return []xproto.Keycode{xproto.Keycode(first + i)}
		}
	}
	return nil
}
