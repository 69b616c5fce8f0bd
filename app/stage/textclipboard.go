package stage

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/internal/desktop/clipboard"
	"snapfall/widgets"
)

// textClipboard is the clipboard of a window's text fields. Fyne's own would hang with a program that gives no answer,
// and would keep others waiting for a copied text while the main loop sleeps. It belongs to the main thread.
type textClipboard struct{ frame *frame }

// appWithClipboard gives a textClipboard to the context menus of Fyne's text fields, which ask the app for theirs.
type appWithClipboard struct {
	fyne.App
	// clicked is the window whose click Fyne is handling, if any. It belongs to the main thread.
	clicked *frame
}

// Clipboard implements fyne.App.
func (a *appWithClipboard) Clipboard() fyne.Clipboard {
	if a.clicked == nil {
		return a.App.Clipboard()
	}
	return textClipboard{a.clicked}
}

// watchClicks has a context menu that opens in the window use the window's clipboard.
func (f *frame) watchClicks() {
	var tellFyne glfw.MouseButtonCallback
	tellFyne = f.native.SetMouseButtonCallback(
		func(native *glfw.Window, button glfw.MouseButton, action glfw.Action, mods glfw.ModifierKey) {
			f.stage.menus.clicked = f
			tellFyne(native, button, action, mods)
			f.stage.menus.clicked = nil
		})
}

// Content implements fyne.Clipboard.
func (c textClipboard) Content() string {
	if clipboard.OwnerHangs(c.frame.handle.Load()) {
		c.frame.Say(lang.L("Cannot paste: the program that holds the clipboard does not answer."))
		return ""
	}
	return c.frame.stage.loop.app.Clipboard().Content()
}

// SetContent implements fyne.Clipboard.
func (c textClipboard) SetContent(text string) {
	err := c.frame.stage.Actions.CopyTextOf(Picture{}, text)
	if err != nil {
		c.frame.Say(sentence(err))
	}
}

// shortcutFor returns the shortcut that a key is, if it is one for the clipboard.
func (c textClipboard) shortcutFor(key widgets.Key) (fyne.Shortcut, bool) {
	const (
		ctrl  = fyne.KeyModifierShortcutDefault
		shift = fyne.KeyModifierShift
	)
	switch {
	case key.Is(ctrl, fyne.KeyC), key.Is(ctrl, fyne.KeyInsert):
		return &fyne.ShortcutCopy{Clipboard: c}, true
	case key.Is(ctrl, fyne.KeyX), key.Is(shift, fyne.KeyDelete):
		return &fyne.ShortcutCut{Clipboard: c}, true
	case key.Is(ctrl, fyne.KeyV), key.Is(ctrl|shift, fyne.KeyV), key.Is(shift, fyne.KeyInsert):
		return &fyne.ShortcutPaste{Clipboard: c}, true
	default:
		return nil, false
	}
}
