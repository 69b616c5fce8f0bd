package hotkey

import "unicode"

// qtKeys holds Qt's codes for the named keys that are no characters.
var qtKeys = map[string]int32{
	"Escape":     0x01000000,
	"Tab":        0x01000001,
	"Backspace":  0x01000003,
	"Enter":      0x01000004,
	"Insert":     0x01000006,
	"Delete":     0x01000007,
	"Pause":      0x01000008,
	"Print":      0x01000009,
	"Home":       0x01000010,
	"End":        0x01000011,
	"Left":       0x01000012,
	"Up":         0x01000013,
	"Right":      0x01000014,
	"Down":       0x01000015,
	"PageUp":     0x01000016,
	"PageDown":   0x01000017,
	"ScrollLock": 0x01000026,
	"Menu":       0x01000055,

	"XF86AudioLowerVolume":  0x01000070,
	"XF86AudioMute":         0x01000071,
	"XF86AudioRaiseVolume":  0x01000072,
	"XF86AudioPlay":         0x01000080,
	"XF86AudioStop":         0x01000081,
	"XF86AudioPrev":         0x01000082,
	"XF86AudioNext":         0x01000083,
	"XF86Favorites":         0x01000091,
	"XF86Launch1":           0x010000a3,
	"XF86Launch2":           0x010000a4,
	"XF86MonBrightnessUp":   0x010000b2,
	"XF86MonBrightnessDown": 0x010000b3,
	"XF86PowerOff":          0x010000b7,
	"XF86Calculator":        0x010000cb,
	"XF86Tools":             0x010000f1,
}

var qtModifiers = map[Modifiers]int32{Shift: 0x02000000, Ctrl: 0x04000000, Alt: 0x08000000, Super: 0x10000000}

const (
	qtF1      = 0x01000030
	qtKeyMask = 0x01ffffff
)

// Qt returns the hotkey as KDE stores it, or 0 for a chord or no key.
func (c Combo) Qt() int32 {
	var code int32
	switch {
	case c.Off() || c.IsChord():
		return 0
	case c.Key <= '~':
		code = unicode.ToUpper(rune(c.Key))
	case c.Key >= keyF1 && c.Key < keyF1+functionKeyCount:
		code = qtF1 + int32(c.Key-keyF1)
	default:
		code = qtKeys[c.Key.String()]
	}
	for mod, bit := range qtModifiers {
		if c.Mods&mod != 0 {
			code |= bit
		}
	}
	return code
}

// FromQt is the reverse of Qt. A key that Snapfall has no name for is off.
func FromQt(code int32) Combo {
	combo := Combo{Key: keyFromQt(code & qtKeyMask)}
	if combo.Off() {
		return combo
	}
	for mod, bit := range qtModifiers {
		if code&bit != 0 {
			combo.Mods |= mod
		}
	}
	return combo
}

func keyFromQt(code int32) Key {
	if code >= ' ' && code <= '~' {
		return keyNamed(Key(unicode.ToLower(code)).String())
	}
	if code >= qtF1 && code < qtF1+functionKeyCount {
		return keyF1 + Key(code-qtF1)
	}
	for name, known := range qtKeys {
		if code == known {
			return keyNamed(name)
		}
	}
	return 0
}
