// Package inputmethod lets text fields use IBus and Fcitx, which turn keys into Chinese, Japanese and other text.
//
// It speaks to them over D-Bus. GLFW would use XIM, but crashes once the input method has restarted, and
// passes on keys that were meant for the input method alone. Windows and macOS need none of this.
package inputmethod

// Key is a key going down or up.
type Key struct {
	// Code is the X server's number for the key.
	Code int
	// Symbol is X11's number for what the layout has on the key. If it is 0, the X server is asked.
	Symbol uint32
	// Char is what the key types without an input method, or 0.
	Char                    rune
	Down                    bool
	Shift, Ctrl, Alt, Super bool
}

// Action is what an input method wants done to the text.
type Action int

const (
	// Commit inserts text, in the place of the composition.
	Commit Action = iota
	// Compose shows unfinished text, in the place of the composition before it.
	Compose
	// Backspace deletes the character before the caret.
	Backspace
	// Abandon says that the input method has gone, and will not finish the composition.
	Abandon
	// Offer lists the words that the composition may become, or none. It needs Options.ListsCandidates.
	Offer
)

// Update is one change to the text.
type Update struct {
	Action Action
	Text   string
	// Caret counts the characters of a composition that lie before the caret, or the candidates before the chosen one.
	Caret int
	// Candidates each start with the key that chooses them.
	Candidates []string
}

// Options describes a text field.
type Options struct {
	// Window is the system's ID of the field's window.
	Window uintptr
	// Inline is set if the field shows compositions itself. Otherwise the input method shows them.
	Inline bool
	// ListsCandidates is set if the field shows the candidates itself, since it would cover the input method's window.
	// It then needs no Window, and its caret is a place on the screen.
	ListsCandidates bool
	// Updated is called, on any goroutine, when Updates has something. It must not block.
	Updated func()
}
