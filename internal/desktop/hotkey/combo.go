// Package hotkey handles global hotkeys: parsing and formatting them, choosing a fallback
// when the wanted key is taken, recording one, and grabbing them from the desktop.
package hotkey

import (
	"fmt"
	"slices"
	"strings"
)

// Modifiers is a set of modifier keys.
type Modifiers uint8

// The modifiers, in the order in which they are written.
const (
	Ctrl Modifiers = 1 << iota
	Super
	Alt
	Shift
)

// modifierNames gives each bit's spellings, the usual one first.
var modifierNames = [][]string{
	{"Ctrl", "Control", "Ctl", "Strg", "Primary"},
	{"Super", "Win", "Windows", "Meta", "Cmd", "Command", "Mod4"},
	{"Alt", "Option", "Mod1"},
	{"Shift"},
}

// Combo is a key with its modifiers. The zero value is a hotkey that is turned off.
type Combo struct {
	Mods Modifiers
	Key  Key
	// With makes it a chord: two keys pressed together, without modifiers.
	With Key
}

// IsChord reports whether the hotkey is two keys pressed together.
func (c Combo) IsChord() bool { return c.With != 0 }

// singleKeys returns the presses that the hotkey occupies: itself, or both keys of a chord.
func (c Combo) singleKeys() []Combo {
	if c.IsChord() {
		return []Combo{{Key: c.Key}, {Key: c.With}}
	}
	return []Combo{c}
}

// Clashes reports whether two hotkeys cannot both work. Two chords may share one key.
func (c Combo) Clashes(other Combo) bool {
	shared := 0
	for _, single := range c.singleKeys() {
		if slices.Contains(other.singleKeys(), single) {
			shared++
		}
	}
	return shared == 2 || shared == 1 && (!c.IsChord() || !other.IsChord())
}

// Parse reads a hotkey such as "Ctrl+Shift+S" or "F9&F10", in any letter case and with any spacing.
func Parse(text string) (Combo, error) {
	if strings.TrimSpace(text) == "" {
		return Combo{}, nil
	}
	if strings.Contains(text, "&") {
		return parseChord(text)
	}
	var combo Combo
	parts := strings.Split(withPlusSigns(text), "+")
	for _, part := range parts[:len(parts)-1] {
		mod := modifierNamed(part)
		if mod == 0 {
			const format = "%q is not a shortcut: %q is not one of Ctrl, Super, Alt and Shift"
			return Combo{}, fmt.Errorf(format, text, strings.TrimSpace(part))
		}
		combo.Mods |= mod
	}
	last := strings.TrimSpace(parts[len(parts)-1])
	combo.Key = keyNamed(last)
	if combo.Key == 0 {
		const format = "%q is not a shortcut: there is no key %q; write one like Print, F9 or Ctrl+Shift+S"
		return Combo{}, fmt.Errorf(format, text, last)
	}
	return combo, nil
}

func parseChord(text string) (Combo, error) {
	first, second, _ := strings.Cut(text, "&")
	chord := Combo{Key: keyNamed(strings.TrimSpace(first)), With: keyNamed(strings.TrimSpace(second))}
	if chord.Key == 0 || chord.With == 0 || chord.Key == chord.With {
		const format = "%q is not a chord: it takes two different keys and no modifiers, like F9&F10"
		return Combo{}, fmt.Errorf(format, text)
	}
	return chord, nil
}

// withPlusSigns rewrites a hotkey such as Ctrl-Shift-S, or <Ctrl><Shift>S as GTK has it, with plus signs.
func withPlusSigns(text string) string {
	end := strings.IndexAny(text, "+->")
	if end < 0 {
		return text
	}
	name := strings.TrimPrefix(strings.TrimSpace(text[:end]), "<")
	rest := text[end+1:]
	if modifierNamed(name) == 0 {
		return text
	}
	return name + "+" + withPlusSigns(rest)
}

func modifierNamed(name string) Modifiers {
	for bit, spellings := range modifierNames {
		if matchesSpelling(name, spellings) {
			return 1 << bit
		}
	}
	return 0
}

// matchesSpelling reports whether name is one of the spellings, apart from case, spaces and underscores.
func matchesSpelling(name string, spellings []string) bool {
	plain := strings.NewReplacer(" ", "", "\t", "", "_", "")
	name = plain.Replace(name)
	for _, spelling := range spellings {
		if strings.EqualFold(name, plain.Replace(spelling)) {
			return true
		}
	}
	return false
}

// Off reports whether this is no hotkey at all.
func (c Combo) Off() bool { return c == Combo{} }

func (c Combo) String() string {
	if c.Off() {
		return ""
	}
	if c.IsChord() {
		return c.Key.String() + "&" + c.With.String()
	}
	var parts []string
	for bit, spellings := range modifierNames {
		if c.Mods&(1<<bit) != 0 {
			parts = append(parts, spellings[0])
		}
	}
	return strings.Join(append(parts, c.Key.String()), "+")
}

// MarshalText writes the combo as Parse reads it.
func (c Combo) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText is Parse.
func (c *Combo) UnmarshalText(text []byte) (err error) {
	*c, err = Parse(string(text))
	return err
}
