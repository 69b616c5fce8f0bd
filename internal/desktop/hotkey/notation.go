package hotkey

import (
	"strings"
)

// Notation is a desktop's way of writing a hotkey.
type Notation struct {
	// Ctrl, Super, Alt and Shift are the modifiers' names. Joint is the separator that follows each.
	Ctrl, Super, Alt, Shift, Joint string
}

// Modifiers returns the words for the modifiers.
func (n Notation) Modifiers(mods Modifiers) (words []string) {
	for bit, word := range []string{n.Ctrl, n.Super, n.Alt, n.Shift} {
		if mods&(1<<bit) != 0 {
			words = append(words, word)
		}
	}
	return words
}

// Write formats a hotkey, which must be neither off nor a chord.
func (n Notation) Write(c Combo) string {
	return strings.Join(append(n.Modifiers(c.Mods), c.Key.Symbol()), n.Joint)
}

// Symbol returns the key's name in xkbcommon.
func (k Key) Symbol() string {
	name := k.String()
	if k <= '~' {
		return strings.ToLower(name)
	}
	return strings.NewReplacer(
		"ScrollLock", "Scroll_Lock",
		"Page", "Page_",
		"Backspace", "BackSpace",
		"Enter", "Return",
	).Replace(name)
}

// ParseAccelerator reads GTK's notation, such as "<Shift>Print". What it cannot read is off.
func ParseAccelerator(text string) Combo {
	combo, _ := Parse(text)
	return combo
}

// readTrigger finds the hotkey in a desktop's description, which is meant for people:
// KDE writes "Meta+Print, F9", and GNOME "Press <Shift>Print" in the user's language.
func readTrigger(text string) Combo {
	first, _, _ := strings.Cut(text, ", ")
	if combo, err := Parse(first); err == nil {
		return combo
	}
	var found Combo
	for word := range strings.FieldsSeq(first) {
		// A lone letter may be a word of the sentence.
		if len(word) > 1 && found.Off() {
			found = ParseAccelerator(word)
		}
		// With a modifier that could not be read, the rest would be the wrong key.
		if found.Off() && strings.ContainsAny(word, "+<") {
			break
		}
	}
	return found
}
