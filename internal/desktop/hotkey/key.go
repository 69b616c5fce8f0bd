package hotkey

import (
	"strconv"
	"strings"
)

// Key is a key on the keyboard. Its value is the X keysym, on every system.
type Key uint32

// Print is the Print Screen key.
const Print Key = 0xff61

const (
	keyF1        Key = 0xffbe
	keyEscape    Key = 0xff1b
	keyBackspace Key = 0xff08
)

const functionKeys = 35

// keyNames gives each named key's spellings, the usual one first.
var keyNames = map[Key][]string{
	Print:        {"Print", "PrintScreen", "PrtSc", "PrtScr", "PrtScn", "PrntScrn", "SysRq", "Druck"},
	0xff13:       {"Pause", "Break"},
	0xff14:       {"ScrollLock"},
	0xff63:       {"Insert", "Ins"},
	0xffff:       {"Delete", "Del"},
	0xff50:       {"Home"},
	0xff57:       {"End"},
	0xff55:       {"PageUp", "PgUp", "Prior"},
	0xff56:       {"PageDown", "PgDn", "Next"},
	0xff51:       {"Left"},
	0xff52:       {"Up"},
	0xff53:       {"Right"},
	0xff54:       {"Down"},
	keyBackspace: {"Backspace"},
	0xff09:       {"Tab"},
	0xff0d:       {"Enter", "Return"},
	keyEscape:    {"Escape", "Esc"},
	0xff67:       {"Menu"},

	' ':  {"Space"},
	'+':  {"Plus"},
	'-':  {"Minus", "-"},
	'=':  {"Equal", "="},
	',':  {"Comma", ","},
	'.':  {"Period", "."},
	'/':  {"Slash", "/"},
	'\\': {"Backslash", `\`},
	';':  {"Semicolon", ";"},
	'\'': {"Apostrophe", "'"},
	'`':  {"Grave", "`"},
	'[':  {"BracketLeft", "["},
	']':  {"BracketRight", "]"},

	0x1008ff02: {"XF86MonBrightnessUp"},
	0x1008ff03: {"XF86MonBrightnessDown"},
	0x1008ff11: {"XF86AudioLowerVolume", "VolumeDown"},
	0x1008ff12: {"XF86AudioMute", "Mute"},
	0x1008ff13: {"XF86AudioRaiseVolume", "VolumeUp"},
	0x1008ff14: {"XF86AudioPlay"},
	0x1008ff15: {"XF86AudioStop"},
	0x1008ff16: {"XF86AudioPrev"},
	0x1008ff17: {"XF86AudioNext"},
	0x1008ff1d: {"XF86Calculator"},
	0x1008ff2a: {"XF86PowerOff", "Power"},
	0x1008ff30: {"XF86Favorites"},
	0x1008ff41: {"XF86Launch1"},
	0x1008ff42: {"XF86Launch2"},
	0x1008ff81: {"XF86Tools"},
}

func keyNamed(name string) Key {
	name = strings.ToLower(name)
	if len(name) == 1 && (name[0] >= 'a' && name[0] <= 'z' || name[0] >= '0' && name[0] <= '9') {
		return Key(name[0])
	}
	if digits, ok := strings.CutPrefix(name, "f"); ok {
		if n, err := strconv.Atoi(digits); err == nil && n >= 1 && n <= functionKeys {
			return keyF1 + Key(n-1)
		}
	}
	for key, spellings := range keyNames {
		if matchesSpelling(name, spellings) {
			return key
		}
	}
	return 0
}

func (k Key) String() string {
	if spellings, ok := keyNames[k]; ok {
		return spellings[0]
	}
	if k >= keyF1 && k < keyF1+functionKeys {
		return "F" + strconv.Itoa(int(k-keyF1)+1)
	}
	return strings.ToUpper(string(rune(k)))
}
