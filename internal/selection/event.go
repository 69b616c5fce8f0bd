package selection

import "image"

// Action is what the user did.
type Action int

// A desktop sends the first five. The selector makes the others out of keystrokes.
const (
	Move Action = iota
	Press
	Release
	Cancel
	Keystroke
	Confirm
	SpaceDown
	SpaceUp
	Nudge
	Stretch
)

// Event is one action, with the state of the pointer and the modifiers.
type Event struct {
	Action                  Action
	At                      image.Point
	Shift, Ctrl, Alt, Super bool
	// Step is in pixels, for Nudge and Stretch.
	Step image.Point
	// Key is for Keystroke.
	Key Key
}

// Key is a key going down or up. A text may also come without a key.
type Key struct {
	// Name is empty for a key that nothing acts on, such as Shift.
	Name KeyName
	// Text is what the key types.
	Text           string
	Down, Repeated bool
	// Code and Symbol are X11's numbers for the key, which input methods need. Other systems leave them zero.
	Code   int
	Symbol uint32
}

// KeyName names a key as Fyne does. A letter is named by its capital, and a digit or a sign by itself.
type KeyName string

// The keys that type no character, and Space.
const (
	KeyEscape    KeyName = "Escape"
	KeyEnter     KeyName = "Return"
	KeyTab       KeyName = "Tab"
	KeySpace     KeyName = "Space"
	KeyBackspace KeyName = "BackSpace"
	KeyInsert    KeyName = "Insert"
	KeyDelete    KeyName = "Delete"
	KeyLeft      KeyName = "Left"
	KeyRight     KeyName = "Right"
	KeyUp        KeyName = "Up"
	KeyDown      KeyName = "Down"
	KeyPageUp    KeyName = "Prior"
	KeyPageDown  KeyName = "Next"
	KeyHome      KeyName = "Home"
	KeyEnd       KeyName = "End"
)

// KeyOf returns the name of the key that has an ASCII character on it, and none for any other character.
func KeyOf(char rune) KeyName {
	switch {
	case char == ' ':
		return KeySpace
	case char >= 'a' && char <= 'z':
		return KeyName(char - 'a' + 'A')
	case char > ' ' && char <= '~':
		return KeyName(char)
	default:
		return ""
	}
}
