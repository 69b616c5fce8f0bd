package inputmethod

import "github.com/jezek/xgb/xproto"

const (
	symBackspace = 0xff08
	symCompose   = 0xff20
	// Return, the arrows, the modifiers and all other keys without a character start here.
	firstFunctionKey = 0xff00
	// A character beyond Latin-1 has its code point added to this.
	unicodeKeysyms = 0x1000000
)

// xKey is a key in X11's terms, which both input methods use.
type xKey struct {
	symbol, code, state uint32
	down                bool
}

func xKeyOf(key Key, symbol xproto.Keysym) xKey {
	x := xKey{symbol: uint32(symbol), code: uint32(key.Code), down: key.Down}
	if key.Shift {
		x.state |= xproto.ModMaskShift
	}
	if key.Ctrl {
		x.state |= xproto.ModMaskControl
	}
	if key.Alt {
		x.state |= xproto.ModMask1
	}
	if key.Super {
		x.state |= xproto.ModMask4
	}
	return x
}

// keysym returns the symbol of a key press, given the key's symbol without modifiers. It returns 0 for dead keys,
// the Compose key and what follows them: Xlib composes those, and an input method would do it a second time.
func keysym(key Key, plain xproto.Keysym) xproto.Keysym {
	switch {
	case key.Char > 0xff:
		return xproto.Keysym(unicodeKeysyms + key.Char)
	case key.Char != 0:
		return xproto.Keysym(key.Char)
	case key.Ctrl || key.Alt || key.Super:
		if key.Shift && plain >= 'a' && plain <= 'z' {
			return plain - 'a' + 'A'
		}
		return plain
	case plain >= firstFunctionKey && plain < unicodeKeysyms && plain != symCompose:
		return plain
	default:
		return 0
	}
}

// charOf is the reverse of keysym: it returns the character that a symbol types, or 0.
func charOf(symbol uint32) rune {
	switch {
	case symbol >= ' ' && symbol <= 0xff:
		return rune(symbol)
	case symbol&0xff000000 == unicodeKeysyms:
		return rune(symbol - unicodeKeysyms)
	default:
		return 0
	}
}
