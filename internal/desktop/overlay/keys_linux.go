package overlay

import (
	"snapfall/internal/selection"
	"snapfall/internal/system/xkb"
)

// Keys describes X11's and Wayland's keys for the selector. It belongs to one goroutine, and the zero value is ready.
type Keys struct{ xkb.Typist }

// Event returns a keystroke, given what the layout has on the key, the kernel's code for it and the modifiers.
func (k *Keys) Event(typed xkb.Symbol, code uint32, down bool, held xkb.Modifiers) selection.Event {
	key := selection.Key{
		Name:   KeyName(xkb.Shortcut(typed, code)),
		Down:   down,
		Code:   int(code) + xkb.CodeOffset,
		Symbol: uint32(typed),
	}
	if down && held&(xkb.Control|xkb.Alt|xkb.Super) == 0 {
		key.Text = k.Type(typed)
	}
	return WithModifiers(selection.Event{Action: selection.Keystroke, Key: key}, held)
}

// WithModifiers returns an event with its modifiers set.
func WithModifiers(e selection.Event, held xkb.Modifiers) selection.Event {
	e.Shift = held&xkb.Shift != 0
	e.Ctrl = held&xkb.Control != 0
	e.Alt = held&xkb.Alt != 0
	e.Super = held&xkb.Super != 0
	return e
}

// KeyName returns the name of the key that has a symbol.
func KeyName(symbol xkb.Symbol) selection.KeyName {
	if symbol >= xkb.Keypad0 && symbol <= xkb.Keypad9 {
		symbol = symbol - xkb.Keypad0 + '0'
	}
	if name := selection.KeyOf(rune(symbol)); name != "" {
		return name
	}
	return map[xkb.Symbol]selection.KeyName{
		xkb.Escape: selection.KeyEscape, xkb.Tab: selection.KeyTab, xkb.Backspace: selection.KeyBackspace,
		xkb.Return: selection.KeyEnter, xkb.KeypadEnter: selection.KeyEnter,
		xkb.Left: selection.KeyLeft, xkb.KeypadLeft: selection.KeyLeft,
		xkb.Right: selection.KeyRight, xkb.KeypadRight: selection.KeyRight,
		xkb.Up: selection.KeyUp, xkb.KeypadUp: selection.KeyUp,
		xkb.Down: selection.KeyDown, xkb.KeypadDown: selection.KeyDown,
		xkb.Home: selection.KeyHome, xkb.KeypadHome: selection.KeyHome,
		xkb.End: selection.KeyEnd, xkb.KeypadEnd: selection.KeyEnd,
		xkb.Delete: selection.KeyDelete, xkb.KeypadDelete: selection.KeyDelete,
		xkb.PageUp: selection.KeyPageUp, xkb.PageDown: selection.KeyPageDown, xkb.Insert: selection.KeyInsert,
		xkb.KeypadAdd: "+", xkb.KeypadSubtract: "-", xkb.KeypadInsert: "0",
	}[symbol]
}
