package editor

import (
	"snapfall/widgets"

	"fyne.io/fyne/v2"
)

// HasKeys reports whether keys are meant for the picture, and not for a button, a field or a dialog.
func (e *Editor) HasKeys() bool {
	focused := e.frame.Focused()
	return !e.frame.HasSheet() && (focused == nil || focused == fyne.Focusable(e.surface))
}

// handleKey passes a key to Actions.Key, unless it is for moving the focus or for the focused control.
// It reports whether the key is consumed.
func (e *Editor) handleKey(key widgets.Key) bool {
	if e.frame.Focused() == nil {
		e.frame.Focus(e.surface)
	}
	onSurface := e.frame.Focused() == fyne.Focusable(e.surface)
	switch key.Name {
	case fyne.KeyTab:
		return false
	case fyne.KeyEscape:
		if !onSurface {
			e.frame.Focus(e.surface)
			return true
		}
	case fyne.KeyLeft, fyne.KeyRight, fyne.KeyUp, fyne.KeyDown, fyne.KeyReturn, fyne.KeySpace:
		if !onSurface {
			return false
		}
	default:
		if _, ok := ToolFor(key); ok && !onSurface {
			e.frame.Focus(e.surface)
		}
	}
	e.actions.Key(key)
	// Do not consume the key: it may also type a character into an open text.
	return false
}
