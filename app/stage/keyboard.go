package stage

import (
	"time"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/internal/desktop/inputmethod"
	"snapfall/widgets"
)

// keystroke is a key going down or up, with the character that it types. A character may also come without a key.
type keystroke struct {
	key    glfw.Key
	code   int
	action glfw.Action
	mods   glfw.ModifierKey
	char   rune
	// name is empty for a key that no window acts on, such as Shift.
	name fyne.KeyName
}

func (s keystroke) down() bool { return s.action != glfw.Release }

// named returns the press of a key that windows act on.
func (s keystroke) named() (widgets.Key, bool) {
	key := widgets.Key{Name: s.name, Mods: modifiers(s.mods), Repeated: s.action == glfw.Repeat}
	return key, s.down() && s.name != fyne.KeyUnknown
}

func (s keystroke) forInputMethod() inputmethod.Key {
	return inputmethod.Key{
		Code: s.code, Char: s.char, Down: s.down(),
		Shift: s.mods&glfw.ModShift != 0, Ctrl: s.mods&glfw.ModControl != 0,
		Alt: s.mods&glfw.ModAlt != 0, Super: s.mods&glfw.ModSuper != 0,
	}
}

// mayType reports whether a character may follow.
func (s keystroke) mayType() bool {
	isKeypad := s.key >= glfw.KeyKP0 && s.key <= glfw.KeyKPEqual
	return s.down() && s.mods&(glfw.ModControl|glfw.ModAlt) == 0 && (s.key < glfw.KeyEscape || isKeypad)
}

// withKeypadAsArrows gives a key of the keypad that has typed nothing the meaning that it has without Num Lock.
func (s keystroke) withKeypadAsArrows() keystroke {
	key, moves := map[glfw.Key]glfw.Key{
		glfw.KeyKP7: glfw.KeyHome, glfw.KeyKP8: glfw.KeyUp, glfw.KeyKP9: glfw.KeyPageUp,
		glfw.KeyKP4: glfw.KeyLeft, glfw.KeyKP6: glfw.KeyRight,
		glfw.KeyKP1: glfw.KeyEnd, glfw.KeyKP2: glfw.KeyDown, glfw.KeyKP3: glfw.KeyPageDown,
		glfw.KeyKPDecimal: glfw.KeyDelete,
	}[s.key]
	// On Windows, Alt with the keypad's digits enters a character by its number.
	if moves && s.down() && s.char == 0 && s.mods&glfw.ModAlt == 0 {
		s.key = key
		s.name = keyName(key, s.code)
	}
	return s
}

// keyboard offers a window's keys to us before Fyne sees them. Fyne would give a shortcut only to the part that has
// the focus, and has no name for a letter under a layout such as Russian. It belongs to the main thread.
type keyboard struct {
	frame   *frame
	entries *entryInput
	// filter, if it is set, sees each keystroke first, and reports whether it has used it.
	filter func(keystroke) bool

	passKey  glfw.KeyCallback
	passChar glfw.CharCallback
	// waiting is a press whose character GLFW has yet to report.
	waiting *keystroke
	// dropChar is set after a shortcut, whose character may still come.
	dropChar bool
	focused  bool
}

// takeKeys starts reading the window's keys.
func (f *frame) takeKeys() {
	k := &f.keyboard
	window := f.native
	k.frame = f
	k.entries = newEntryInput(f)
	k.focused = window.GetAttrib(glfw.Focused) == glfw.True
	k.passKey = window.SetKeyCallback(k.onKey)
	k.passChar = window.SetCharCallback(k.onChar)
	var passFocus glfw.FocusCallback
	passFocus = window.SetFocusCallback(func(w *glfw.Window, focused bool) {
		k.flush()
		k.focused = focused
		passFocus(w, focused)
	})
	f.stage.loop.everyFrame(func(time.Time) bool {
		k.flush()
		if f.open.Err() != nil {
			k.entries.field.Close()
			return false
		}
		k.entries.follow()
		return true
	})
}

func (k *keyboard) onKey(_ *glfw.Window, key glfw.Key, code int, action glfw.Action, mods glfw.ModifierKey) {
	k.flush()
	k.waiting = &keystroke{key: key, code: code, action: action, mods: mods, name: keyName(key, code)}
	if !k.waiting.mayType() {
		k.flush()
	}
}

func (k *keyboard) onChar(_ *glfw.Window, char rune) {
	if k.waiting == nil && k.dropChar {
		k.dropChar = false
		return
	}
	if k.waiting == nil {
		k.waiting = &keystroke{key: glfw.KeyUnknown, action: glfw.Press}
	}
	k.waiting.char = char
	k.flush()
}

// flush hands on the press that waits. It is called before each frame, for a press that has typed nothing.
func (k *keyboard) flush() {
	if k.waiting == nil {
		return
	}
	stroke := *k.waiting
	k.waiting = nil
	k.dropChar = false
	if k.frame.open.Err() != nil {
		return
	}
	stroke = stroke.withKeypadAsArrows()
	used := k.filter != nil && k.filter(stroke) || k.entries.filter(stroke)
	// Fyne must learn of each release, or it takes a modifier to be held.
	if used && stroke.down() {
		return
	}
	key, isNamed := stroke.named()
	if isNamed && (k.frame.key(key) || k.entries.useClipboard(key)) {
		k.dropChar = stroke.char == 0
		return
	}
	if stroke.key != glfw.KeyUnknown || stroke.code != 0 {
		k.passKey(k.frame.native, stroke.key, stroke.code, stroke.action, stroke.mods)
	}
	if stroke.char != 0 {
		k.passChar(k.frame.native, stroke.char)
	}
}
