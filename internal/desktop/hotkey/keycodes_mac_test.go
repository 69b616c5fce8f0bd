package hotkey

import "testing"

func TestMacKeysMatchCarbonsHeader(t *testing.T) {
	for text, want := range map[string][2]uint32{
		"Cmd+A":        {0x00, 0x100},
		"Option+B":     {0x0b, 0x800},
		"Ctrl+Shift+3": {0x14, 0x1200},
		"4":            {0x15},
		"5":            {0x17},
		"0":            {0x1d},
		"P":            {0x23},
		"L":            {0x25},
		"Backslash":    {0x2a},
		"Period":       {0x2f},
		"Space":        {0x31},
		"Grave":        {0x32},
		"F1":           {0x7a},
		"F12":          {0x6f},
		"F13":          {0x69},
		"Print":        {0x69},
		"F20":          {0x5a},
		"Up":           {0x7e},
	} {
		combo, err := Parse(text)
		code, known := macCodes()[combo.Key]
		if got := [2]uint32{uint32(code), combo.Mods.carbon()}; err != nil || !known || got != want {
			t.Errorf("%s is %#x (%v), want %#x", text, got, err, want)
		}
	}
}

func TestEveryMacKeyIsRecordedUnderItsOwnName(t *testing.T) {
	for key, code := range macCodes() {
		if key == 0 || key != Print && keyNamed(macKey(code).String()) != key {
			t.Errorf("code %#x is recorded as %q, want %q", code, macKey(code), key)
		}
	}
}
