package editor

import (
	"image"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui"
)

// surfaceState is what the window knows of the surface that the picture lies on.
type surfaceState struct {
	// corner is in the window's pixels.
	corner  image.Point
	hasKeys bool
}

// reportSurface tells the worker when the surface has moved, or has got or lost the keyboard.
func (c *controller) reportSurface() {
	surface := surfaceState{corner: c.view.Corner(), hasKeys: c.window.Native.HasFocus() && c.view.HasKeys()}
	if surface != c.surface {
		c.surface = surface
		c.send(func(w *worker) { w.surface = surface })
	}
}

// filterKeystroke sends the surface's keys to the worker, which alone knows in time whether a text is open.
// It leaves those to the window that close it or move its focus.
func (c *controller) filterKeystroke(stroke ui.Keystroke) bool {
	c.reportSurface()
	key, isPress := stroke.Pressed()
	isForWindow := key.Is(fyne.KeyModifierShortcutDefault, fyne.KeyW) || key.Name == fyne.KeyTab && !c.composing
	if !c.view.HasKeys() || isForWindow {
		return false
	}
	c.send(func(w *worker) { w.keyboard.Stroke(stroke) })
	return isPress || stroke.Char != 0
}

func (w *worker) followCaret() { w.keyboard.FollowCaret(w.surface.corner, w.surface.hasKeys) }

func (w *worker) applyInputMethod() { w.keyboard.ApplyInputMethod() }

// copySelection reports whether the text is on the clipboard.
func (w *worker) copySelection(text string) bool {
	err := w.copyText(text)
	if err != nil {
		w.window.ShowError(err)
	}
	return err == nil
}

// clipboardText waits for the main thread, which alone can read the clipboard.
func (w *worker) clipboardText() string {
	text := make(chan string, 1)
	w.window.Do(func() { text <- w.window.Clipboard().Content() })
	select {
	case pasted := <-text:
		return pasted
	case <-w.window.Context().Done():
		return ""
	}
}
