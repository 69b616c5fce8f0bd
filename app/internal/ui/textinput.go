package ui

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"snapfall/internal/desktop/inputmethod"
	"snapfall/widgets"
)

// entry is one of Fyne's text fields, or a widget built on one.
type entry interface {
	fyne.CanvasObject
	fyne.Focusable
	fyne.Shortcutable
	CursorPosition() fyne.Position
}

// textInput connects the text field that has a window's keyboard with the input method and the clipboard.
// It belongs to the main thread.
type textInput struct {
	window *Window
	field  *inputmethod.Field
	// focused is nil while no text field has the keyboard.
	focused entry
}

func newTextInput(w *Window) *textInput {
	in := &textInput{window: w}
	in.field = inputmethod.NewField(inputmethod.Options{
		Window:  w.Native.Handle(),
		Updated: func() { w.Do(in.applyUpdates) },
	})
	return in
}

func (in *textInput) close() { in.field.Close() }

// followCaret tells the input method where the caret is.
func (in *textInput) followCaret() {
	focused, _ := in.window.Root.Focused().(entry)
	if !in.window.Native.HasFocus() {
		focused = nil
	}
	if focused != in.focused {
		in.field.SetCaret(image.Rectangle{})
		in.focused = focused
	}
	if focused == nil {
		return
	}
	cursor := focused.CursorPosition()
	cursor.X = min(cursor.X, focused.Size().Width) // a long text is scrolled
	at := fyne.CurrentApp().Driver().AbsolutePositionForObject(focused).Add(cursor)
	scale := in.window.Native.Scale()
	height := theme.TextSize() + theme.InnerPadding()
	corner := image.Pt(int(at.X*scale), int(at.Y*scale))
	in.field.SetCaret(image.Rect(0, 0, 1, int(height*scale)).Add(corner))
}

// filter reports whether the input method has used a key.
func (in *textInput) filter(stroke Keystroke) bool {
	in.followCaret()
	used := in.field.Filter(stroke.ForInputMethod())
	in.applyUpdates()
	return used
}

// useClipboard reports whether a key has cut, copied or pasted in the text field.
func (in *textInput) useClipboard(key widgets.Key) bool {
	shortcut, ok := clipboardShortcut(key, in.window.Clipboard())
	if !ok || in.focused == nil {
		return false
	}
	in.focused.TypedShortcut(shortcut)
	return true
}

func (in *textInput) applyUpdates() {
	for _, update := range in.field.Updates() {
		switch {
		case in.focused == nil:
		case update.Action == inputmethod.Commit:
			for _, char := range update.Text {
				in.focused.TypedRune(char)
			}
		case update.Action == inputmethod.Backspace:
			in.focused.TypedKey(&fyne.KeyEvent{Name: fyne.KeyBackspace})
		}
	}
}
