package xkb

// Symbol is the meaning of a key, by X11's numbers. That of an ASCII character is the character.
type Symbol uint32

// The symbols that Snapfall's overlays act on.
const (
	None           Symbol = 0
	Return         Symbol = 0xff0d
	Escape         Symbol = 0xff1b
	Left           Symbol = 0xff51
	Up             Symbol = 0xff52
	Right          Symbol = 0xff53
	Down           Symbol = 0xff54
	KeypadEnter    Symbol = 0xff8d
	KeypadLeft     Symbol = 0xff96
	KeypadUp       Symbol = 0xff97
	KeypadRight    Symbol = 0xff98
	KeypadDown     Symbol = 0xff99
	KeypadInsert   Symbol = 0xff9e
	KeypadAdd      Symbol = 0xffab
	KeypadSubtract Symbol = 0xffad
	Keypad0        Symbol = 0xffb0
	ShiftLeft      Symbol = 0xffe1
	ShiftRight     Symbol = 0xffe2
	ControlLeft    Symbol = 0xffe3
	ControlRight   Symbol = 0xffe4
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

// IsModifier reports whether the key is Shift or Control.
func (s Symbol) IsModifier() bool { return s >= ShiftLeft && s <= ControlRight }

// usSymbol returns what one of the kernel's key codes means on a US keyboard.
func usSymbol(code uint32) Symbol {
	for first, row := range map[uint32]string{2: "1234567890-=", 16: "qwertyuiop", 30: "asdfghjkl", 44: "zxcvbnm"} {
		if code >= first && code-first < uint32(len(row)) {
			return Symbol(row[code-first])
		}
	}
	return map[uint32]Symbol{
		1: Escape, 28: Return, 57: ' ', 96: KeypadEnter, 74: KeypadSubtract, 78: KeypadAdd, 82: Keypad0,
		29: ControlLeft, 42: ShiftLeft, 54: ShiftRight, 97: ControlRight,
		103: Up, 105: Left, 106: Right, 108: Down,
	}[code]
}
