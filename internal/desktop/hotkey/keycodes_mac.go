package hotkey

// macCodes returns macOS's virtual key codes. They name places on a US
// keyboard, whatever the layout. A PC keyboard's Print key arrives as F13.
func macCodes() map[Key]uint16 {
	codes := map[Key]uint16{}
	// A character's index is its code; _ marks a key that has no such character.
	for code, char := range "asdfhgzxcv_bqweryt123465=97-80]ou[ip_lj'k;\\,/nm._ `" {
		if char != '_' {
			codes[Key(char)] = uint16(code)
		}
	}
	functionKeyCodes := []uint16{
		0x7a, 0x78, 0x63, 0x76, 0x60, 0x61, 0x62, 0x64, 0x65, 0x6d, // F1 to F10
		0x67, 0x6f, 0x69, 0x6b, 0x71, 0x6a, 0x40, 0x4f, 0x50, 0x5a, // F11 to F20
	}
	for i, code := range functionKeyCodes {
		codes[keyF1+Key(i)] = code
	}
	for name, code := range map[string]uint16{
		"Enter":     0x24,
		"Tab":       0x30,
		"Backspace": 0x33,
		"Escape":    0x35,
		"Print":     0x69,
		"Insert":    0x72,
		"Home":      0x73,
		"PageUp":    0x74,
		"Delete":    0x75,
		"End":       0x77,
		"PageDown":  0x79,
		"Left":      0x7b,
		"Right":     0x7c,
		"Down":      0x7d,
		"Up":        0x7e,
	} {
		codes[keyNamed(name)] = code
	}
	return codes
}

// macKey returns the key with a code, or 0.
func macKey(code uint16) Key {
	for key, keyCode := range macCodes() {
		if keyCode == code && key != Print {
			return key
		}
	}
	return 0
}

// carbon returns the modifiers as RegisterEventHotKey takes them.
func (m Modifiers) carbon() (mask uint32) {
	for mod, flag := range map[Modifiers]uint32{Super: 0x100, Shift: 0x200, Alt: 0x800, Ctrl: 0x1000} {
		if m&mod != 0 {
			mask |= flag
		}
	}
	return mask
}
