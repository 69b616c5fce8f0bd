package editor

import (
	"image"
	"runtime"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui"
	"snapfall/internal/annotate"
	"snapfall/internal/desktop/inputmethod"
	"snapfall/widgets"
)

// textInput connects an editor's open text with the input method. It belongs to the worker.
type textInput struct {
	field   *inputmethod.Field
	surface surfaceState
	// composing is set while the input method takes its composition to be showing.
	composing bool
}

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
		c.send(func(w *worker) { w.input.surface = surface })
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
	c.send(func(w *worker) { w.handleKeystroke(stroke) })
	return isPress || stroke.Char != 0
}

func (w *worker) handleKeystroke(stroke ui.Keystroke) {
	used := w.input.field.Filter(stroke.ForInputMethod())
	w.applyInputMethod()
	if used {
		return
	}
	key, isPress := stroke.Pressed()
	if isPress || stroke.Char != 0 {
		w.doc.KeepComposition()
	}
	if isPress {
		w.key(key)
	}
	if stroke.Char != 0 {
		w.doc.Type(string(stroke.Char))
	}
}

func (w *worker) applyInputMethod() {
	for _, update := range w.input.field.Updates() {
		switch update.Action {
		case inputmethod.Commit:
			w.doc.Type(update.Text)
		case inputmethod.Compose:
			w.doc.Compose(update.Text, update.Caret)
		case inputmethod.Backspace:
			w.doc.Erase(annotate.CharacterLeft)
		case inputmethod.Abandon:
			w.doc.KeepComposition()
		}
	}
	w.input.composing = w.doc.Composing()
}

// followCaret brings the input method up to date after a job.
func (w *worker) followCaret() {
	in := &w.input
	if !in.surface.hasKeys {
		w.doc.KeepComposition()
	}
	if in.composing && !w.doc.Composing() {
		in.composing = false
		in.field.Reset()
	}
	var caret image.Rectangle
	if in.surface.hasKeys && w.doc.Typing() {
		caret = w.doc.Caret().Add(in.surface.corner)
		caret.Max = caret.Min.Add(image.Pt(1, max(1, caret.Dy())))
	}
	in.field.SetCaret(caret)
}

// textKey applies a key to the open text, and reports whether it means anything there.
func (w *worker) textKey(key widgets.Key) bool {
	const (
		ctrl  = fyne.KeyModifierShortcutDefault
		shift = fyne.KeyModifierShift
	)
	motion, moves := motionOf(key)
	selected := w.doc.SelectedText()
	switch {
	case selected != "" && (key.Is(ctrl, fyne.KeyC) || key.Is(ctrl, fyne.KeyInsert)):
		w.copySelection(selected)
	case selected != "" && (key.Is(ctrl, fyne.KeyX) || key.Is(shift, fyne.KeyDelete)):
		copied := w.copySelection(selected)
		if copied {
			w.doc.Erase(annotate.CharacterRight)
		}
	case key.Name == fyne.KeyBackspace || key.Name == fyne.KeyDelete:
		w.doc.Erase(motion)
	case moves:
		w.doc.MoveCaret(motion, key.Mods&shift != 0)
	case key.Is(ctrl, fyne.KeyA):
		w.doc.SelectAllText()
	case key.Is(ctrl, fyne.KeyV), key.Is(ctrl|shift, fyne.KeyV), key.Is(shift, fyne.KeyInsert):
		w.paste()
	case key.Is(ctrl, fyne.KeyReturn):
		w.doc.Escape()
	case key.Name == fyne.KeyReturn:
		w.doc.Type("\n")
	default:
		return false
	}
	return true
}

// motionOf returns where a key takes the caret, or how far it deletes.
func motionOf(key widgets.Key) (annotate.Motion, bool) {
	byWord := key.Mods&fyne.KeyModifierControl != 0
	byLine := false
	if runtime.GOOS == "darwin" {
		byWord = key.Mods&fyne.KeyModifierAlt != 0
		byLine = key.Mods&fyne.KeyModifierSuper != 0
	}
	// Each key's motion when it is plain, by words and by lines.
	motions, ok := map[fyne.KeyName][3]annotate.Motion{
		fyne.KeyLeft:      {annotate.CharacterLeft, annotate.WordLeft, annotate.LineStart},
		fyne.KeyBackspace: {annotate.CharacterLeft, annotate.WordLeft, annotate.LineStart},
		fyne.KeyRight:     {annotate.CharacterRight, annotate.WordRight, annotate.LineEnd},
		fyne.KeyDelete:    {annotate.CharacterRight, annotate.WordRight, annotate.LineEnd},
		fyne.KeyUp:        {annotate.LineUp, annotate.LineUp, annotate.TextStart},
		fyne.KeyDown:      {annotate.LineDown, annotate.LineDown, annotate.TextEnd},
		fyne.KeyHome:      {annotate.LineStart, annotate.TextStart, annotate.TextStart},
		fyne.KeyEnd:       {annotate.LineEnd, annotate.TextEnd, annotate.TextEnd},
	}[key.Name]
	switch {
	case byLine:
		return motions[2], ok
	case byWord:
		return motions[1], ok
	default:
		return motions[0], ok
	}
}

// copySelection reports whether the text is on the clipboard.
func (w *worker) copySelection(text string) bool {
	err := w.copyText(text)
	if err != nil {
		w.window.ShowError(err)
	}
	return err == nil
}

// paste waits for the text, so that what is typed next comes after it.
func (w *worker) paste() {
	text := make(chan string, 1)
	w.window.Do(func() { text <- w.window.Clipboard().Content() })
	select {
	case pasted := <-text:
		w.doc.Type(pasted)
	case <-w.window.Context().Done():
	}
}
