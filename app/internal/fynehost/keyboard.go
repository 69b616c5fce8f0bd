package fynehost

import (
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/app/internal/ui"
)

// keyEvent is a key as GLFW reports it, with the character that follows it, if any.
type keyEvent struct {
	key    glfw.Key
	code   int
	action glfw.Action
	mods   glfw.ModifierKey
	char   rune
}

func (e keyEvent) keystroke() ui.Keystroke {
	return ui.Keystroke{
		Name:     keyName(e.key, e.code),
		Mods:     modifiers(e.mods),
		Code:     e.code,
		Char:     e.char,
		Down:     e.action != glfw.Release,
		Repeated: e.action == glfw.Repeat,
	}
}

// mayType reports whether a character may follow.
func (e keyEvent) mayType() bool {
	isKeypad := e.key >= glfw.KeyKP0 && e.key <= glfw.KeyKPEqual
	isShortcut := e.mods&(glfw.ModControl|glfw.ModAlt) != 0
	return e.action != glfw.Release && !isShortcut && (e.key < glfw.KeyEscape || isKeypad)
}

// withKeypadAsArrows gives a key of the keypad that has typed nothing the meaning that it has without Num Lock.
func (e keyEvent) withKeypadAsArrows() keyEvent {
	key, moves := map[glfw.Key]glfw.Key{
		glfw.KeyKP7: glfw.KeyHome, glfw.KeyKP8: glfw.KeyUp, glfw.KeyKP9: glfw.KeyPageUp,
		glfw.KeyKP4: glfw.KeyLeft, glfw.KeyKP6: glfw.KeyRight,
		glfw.KeyKP1: glfw.KeyEnd, glfw.KeyKP2: glfw.KeyDown, glfw.KeyKP3: glfw.KeyPageDown,
		glfw.KeyKPDecimal: glfw.KeyDelete,
	}[e.key]
	// On Windows, Alt with the keypad's digits enters a character by its number.
	if moves && e.action != glfw.Release && e.char == 0 && e.mods&glfw.ModAlt == 0 {
		e.key = key
	}
	return e
}

// keyboard offers a window's keys to us before Fyne sees them. Fyne would give a shortcut only to the part that has
// the focus, and has no name for a letter under a layout such as Russian.
type keyboard struct {
	window   *window
	passKey  glfw.KeyCallback
	passChar glfw.CharCallback
	// pending is a press whose character GLFW has yet to report.
	pending *keyEvent
	// dropChar is set after a shortcut, whose character may still come.
	dropChar bool
	focused  bool
}

// attach starts reading a window's keys.
func (k *keyboard) attach(w *window) {
	k.window = w
	k.focused = w.glfw.GetAttrib(glfw.Focused) == glfw.True
	k.passKey = w.glfw.SetKeyCallback(k.onKey)
	k.passChar = w.glfw.SetCharCallback(k.onChar)
	var passFocus glfw.FocusCallback
	passFocus = w.glfw.SetFocusCallback(func(native *glfw.Window, focused bool) {
		k.flush()
		k.focused = focused
		passFocus(native, focused)
	})
}

func (k *keyboard) onKey(_ *glfw.Window, key glfw.Key, code int, action glfw.Action, mods glfw.ModifierKey) {
	k.flush()
	k.pending = &keyEvent{key: key, code: code, action: action, mods: mods}
	if !k.pending.mayType() {
		k.flush()
	}
}

func (k *keyboard) onChar(_ *glfw.Window, char rune) {
	if k.pending == nil && k.dropChar {
		k.dropChar = false
		return
	}
	if k.pending == nil {
		k.pending = &keyEvent{key: glfw.KeyUnknown, action: glfw.Press}
	}
	k.pending.char = char
	k.flush()
}

// flush hands on the pending press. It is also called before each frame, for a press that has typed nothing.
func (k *keyboard) flush() {
	if k.pending == nil {
		return
	}
	event := k.pending.withKeypadAsArrows()
	k.pending = nil
	k.dropChar = false
	if !k.window.isOpen() {
		return
	}
	switch k.window.options.Key(event.keystroke()) {
	case ui.KeyTyped:
	case ui.KeyShortcut:
		k.dropChar = event.char == 0
	case ui.KeyUnused:
		if event.key != glfw.KeyUnknown || event.code != 0 {
			k.passKey(k.window.glfw, event.key, event.code, event.action, event.mods)
		}
		if event.char != 0 {
			k.passChar(k.window.glfw, event.char)
		}
	}
}
