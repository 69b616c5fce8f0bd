package ui

import (
	"fyne.io/fyne/v2"

	"snapfall/internal/desktop/inputmethod"
	"snapfall/widgets"
)

// Keystroke is a key going down or up, with the character that it types. A character may also come without a key.
type Keystroke struct {
	// Name is empty for a key that no window acts on, such as Shift.
	Name fyne.KeyName
	Mods fyne.KeyModifier
	// Code is the system's number for the key.
	Code int
	// Symbol is X11's number for what the layout has on the key, or 0 if that is not known.
	Symbol   uint32
	Char     rune
	Down     bool
	Repeated bool
}

// KeyUse says what a window has done with a keystroke.
type KeyUse int

const (
	// KeyUnused leaves the keystroke to the toolkit.
	KeyUnused KeyUse = iota
	// KeyTyped means that it has gone to an input method or into a text.
	KeyTyped
	// KeyShortcut means that it has run a command, so a character that follows it is dropped.
	KeyShortcut
)

// Pressed returns the key, if this is the press of one that windows act on.
func (s Keystroke) Pressed() (widgets.Key, bool) {
	key := widgets.Key{Name: s.Name, Mods: s.Mods, Repeated: s.Repeated}
	return key, s.Down && s.Name != fyne.KeyUnknown
}

// ForInputMethod returns the keystroke as an input method takes it.
func (s Keystroke) ForInputMethod() inputmethod.Key {
	return inputmethod.Key{
		Code:   s.Code,
		Symbol: s.Symbol,
		Char:   s.Char,
		Down:   s.Down,
		Shift:  s.Mods&fyne.KeyModifierShift != 0,
		Ctrl:   s.Mods&fyne.KeyModifierControl != 0,
		Alt:    s.Mods&fyne.KeyModifierAlt != 0,
		Super:  s.Mods&fyne.KeyModifierSuper != 0,
	}
}
