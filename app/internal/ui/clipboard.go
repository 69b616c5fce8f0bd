package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/internal/desktop/clipboard"
	"snapfall/widgets"
)

// Clipboard returns the clipboard for the window's texts. Fyne's own would hang on a program that gives no answer,
// and would keep others waiting for a copied text while the main loop sleeps.
func (w *Window) Clipboard() fyne.Clipboard { return textClipboard{w} }

type textClipboard struct{ window *Window }

// Content implements fyne.Clipboard.
func (c textClipboard) Content() string {
	if clipboard.OwnerHangs(c.window.Native.Handle()) {
		c.window.Root.ShowMessage(lang.L("Cannot paste: the program that holds the clipboard does not answer."))
		return ""
	}
	return c.window.manager.Host.ClipboardText()
}

// SetContent implements fyne.Clipboard.
func (c textClipboard) SetContent(text string) {
	if err := c.window.manager.CopyText(text); err != nil {
		c.window.Root.ShowMessage(Sentence(err))
	}
}

// clipboardShortcut returns the shortcut that a key stands for, if it cuts, copies or pastes.
func clipboardShortcut(key widgets.Key, board fyne.Clipboard) (fyne.Shortcut, bool) {
	const (
		ctrl  = fyne.KeyModifierShortcutDefault
		shift = fyne.KeyModifierShift
	)
	switch {
	case key.Is(ctrl, fyne.KeyC), key.Is(ctrl, fyne.KeyInsert):
		return &fyne.ShortcutCopy{Clipboard: board}, true
	case key.Is(ctrl, fyne.KeyX), key.Is(shift, fyne.KeyDelete):
		return &fyne.ShortcutCut{Clipboard: board}, true
	case key.Is(ctrl, fyne.KeyV), key.Is(ctrl|shift, fyne.KeyV), key.Is(shift, fyne.KeyInsert):
		return &fyne.ShortcutPaste{Clipboard: board}, true
	default:
		return nil, false
	}
}
