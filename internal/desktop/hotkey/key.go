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
	keyF1         Key = 0xffbe
	keyEscape     Key = 0xff1b
	keyBackspace  Key = 0xff08
	keyPause      Key = 0xff13
	keyScrollLock Key = 0xff14
	keyInsert     Key = 0xff63
	keyDelete     Key = 0xffff
	keyHome       Key = 0xff50
	keyEnd        Key = 0xff57
	keyPageUp     Key = 0xff55
	keyPageDown   Key = 0xff56
	keyLeft       Key = 0xff51
	keyUp         Key = 0xff52
	keyRight      Key = 0xff53
	keyDown       Key = 0xff54
	keyTab        Key = 0xff09
	keyEnter      Key = 0xff0d
	keyMenu       Key = 0xff67

	keyBrightnessUp   Key = 0x1008ff02
	keyBrightnessDown Key = 0x1008ff03
	keyVolumeDown     Key = 0x1008ff11
	keyMute           Key = 0x1008ff12
	keyVolumeUp       Key = 0x1008ff13
	keyPlay           Key = 0x1008ff14
	keyStop           Key = 0x1008ff15
	keyPrevious       Key = 0x1008ff16
	keyNext           Key = 0x1008ff17
	keyCalculator     Key = 0x1008ff1d
	keyPowerOff       Key = 0x1008ff2a
	keyFavorites      Key = 0x1008ff30
	keyLaunch1        Key = 0x1008ff41
	keyLaunch2        Key = 0x1008ff42
	keyTools          Key = 0x1008ff81
)

const functionKeyCount = 35

// keyNames gives each named key's spellings, the usual one first.
var keyNames = map[Key][]string{
	Print:         {"Print", "PrintScreen", "PrtSc", "PrtScr", "PrtScn", "PrntScrn", "SysRq", "Druck"},
	keyPause:      {"Pause", "Break"},
	keyScrollLock: {"ScrollLock"},
	keyInsert:     {"Insert", "Ins"},
	keyDelete:     {"Delete", "Del"},
	keyHome:       {"Home"},
	keyEnd:        {"End"},
	keyPageUp:     {"PageUp", "PgUp", "Prior"},
	keyPageDown:   {"PageDown", "PgDn", "Next"},
	keyLeft:       {"Left"},
	keyUp:         {"Up"},
	keyRight:      {"Right"},
	keyDown:       {"Down"},
	keyBackspace:  {"Backspace"},
	keyTab:        {"Tab"},
	keyEnter:      {"Enter", "Return"},
	keyEscape:     {"Escape", "Esc"},
	keyMenu:       {"Menu"},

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

	keyBrightnessUp:   {"XF86MonBrightnessUp"},
	keyBrightnessDown: {"XF86MonBrightnessDown"},
	keyVolumeDown:     {"XF86AudioLowerVolume", "VolumeDown"},
	keyMute:           {"XF86AudioMute", "Mute"},
	keyVolumeUp:       {"XF86AudioRaiseVolume", "VolumeUp"},
	keyPlay:           {"XF86AudioPlay"},
	keyStop:           {"XF86AudioStop"},
	keyPrevious:       {"XF86AudioPrev"},
	keyNext:           {"XF86AudioNext"},
	keyCalculator:     {"XF86Calculator"},
	keyPowerOff:       {"XF86PowerOff", "Power"},
	keyFavorites:      {"XF86Favorites"},
	keyLaunch1:        {"XF86Launch1"},
	keyLaunch2:        {"XF86Launch2"},
	keyTools:          {"XF86Tools"},
}

func keyNamed(name string) Key {
	name = strings.ToLower(name)
	if len(name) == 1 && isLetterOrDigit(name[0]) {
		return Key(name[0])
	}
	if digits, ok := strings.CutPrefix(name, "f"); ok {
		if n, err := strconv.Atoi(digits); err == nil && n >= 1 && n <= functionKeyCount {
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
	if k >= keyF1 && k < keyF1+functionKeyCount {
		return "F" + strconv.Itoa(int(k-keyF1)+1)
	}
	return strings.ToUpper(string(rune(k)))
}

func isLetterOrDigit(char byte) bool { return char >= 'a' && char <= 'z' || char >= '0' && char <= '9' }
