package xkb

// Symbol is the meaning of a key, by X11's numbers. That of an ASCII character is the character.
type Symbol uint32

// The symbols that Snapfall's overlays act on.
const (
	None           Symbol = 0
	Backspace      Symbol = 0xff08
	Tab            Symbol = 0xff09
	Return         Symbol = 0xff0d
	Escape         Symbol = 0xff1b
	Home           Symbol = 0xff50
	Left           Symbol = 0xff51
	Up             Symbol = 0xff52
	Right          Symbol = 0xff53
	Down           Symbol = 0xff54
	PageUp         Symbol = 0xff55
	PageDown       Symbol = 0xff56
	End            Symbol = 0xff57
	Insert         Symbol = 0xff63
	KeypadEnter    Symbol = 0xff8d
	KeypadHome     Symbol = 0xff95
	KeypadLeft     Symbol = 0xff96
	KeypadUp       Symbol = 0xff97
	KeypadRight    Symbol = 0xff98
	KeypadDown     Symbol = 0xff99
	KeypadEnd      Symbol = 0xff9c
	KeypadInsert   Symbol = 0xff9e
	KeypadDelete   Symbol = 0xff9f
	KeypadAdd      Symbol = 0xffab
	KeypadSubtract Symbol = 0xffad
	Keypad0        Symbol = 0xffb0
	Keypad9        Symbol = 0xffb9
	ShiftLeft      Symbol = 0xffe1
	ShiftRight     Symbol = 0xffe2
	ControlLeft    Symbol = 0xffe3
	ControlRight   Symbol = 0xffe4
	MetaLeft       Symbol = 0xffe7
	AltRight       Symbol = 0xffea
	Delete         Symbol = 0xffff
)

func (s Symbol) isASCII() bool { return s >= ' ' && s <= '~' }

func (s Symbol) isForeignCharacter() bool {
	// The symbols in between are keys that type nothing.
	const (
		firstFunctionKey = 0xfd00
		firstUnicode     = 0x01000000
		lastUnicode      = 0x0110ffff
	)
	return s > '~' && s < firstFunctionKey || s >= firstUnicode && s <= lastUnicode
}

// startsSequence reports whether the key is a dead key or Compose.
func (s Symbol) startsSequence() bool {
	const firstDeadKey, lastDeadKey, compose = 0xfe50, 0xfe93, 0xff20
	return s >= firstDeadKey && s <= lastDeadKey || s == compose
}

// Shortcut returns what a key means as a shortcut, given what it types and the kernel's code. As in the editor, that
// follows the layout for Latin letters, plus and minus, and the key's place on a US keyboard for other characters.
func Shortcut(typed Symbol, code uint32) Symbol {
	followsLayout := typed|0x20 >= 'a' && typed|0x20 <= 'z' || typed == '+' || typed == '-' || typed == '='
	isCharacter := typed.isASCII() || typed.isForeignCharacter() || typed.startsSequence()
	if american := usSymbol(code); isCharacter && !followsLayout && american.isASCII() {
		return american
	}
	return typed
}

// Modifier returns the modifier that a key holds, if it is Shift, Control or Alt.
func (s Symbol) Modifier() Modifiers {
	switch {
	case s == ShiftLeft || s == ShiftRight:
		return Shift
	case s == ControlLeft || s == ControlRight:
		return Control
	case s >= MetaLeft && s <= AltRight:
		return Alt
	default:
		return 0
	}
}

// IsModifier reports whether the key is Shift or Control.
func (s Symbol) IsModifier() bool { return s >= ShiftLeft && s <= ControlRight }

// usSymbol returns what one of the kernel's key codes means on a US keyboard.
func usSymbol(code uint32) Symbol {
	rows := map[uint32]string{2: "1234567890-=", 16: "qwertyuiop[]", 30: "asdfghjkl", 44: "zxcvbnm"}
	for first, row := range rows {
		if code >= first && code-first < uint32(len(row)) {
			return Symbol(row[code-first])
		}
	}
	return map[uint32]Symbol{
		1: Escape, 14: Backspace, 15: Tab, 111: Delete, 28: Return, 57: ' ',
		96: KeypadEnter, 74: KeypadSubtract, 78: KeypadAdd, 82: Keypad0,
		29: ControlLeft, 42: ShiftLeft, 54: ShiftRight, 97: ControlRight,
		103: Up, 105: Left, 106: Right, 108: Down,
	}[code]
}
