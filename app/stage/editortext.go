package stage

import (
	"image"
	"runtime"

	"fyne.io/fyne/v2"

	"snapfall/internal/annotate"
	"snapfall/internal/desktop/inputmethod"
	"snapfall/widgets"
)

// textInput connects an editor's open text with the input method. It belongs to the goroutine of the editorWork.
type textInput struct {
	field *inputmethod.Field
	place surfacePlace
	// composing is set while the input method takes its composition to be showing.
	composing bool
}

// surfacePlace is what the window knows of the surface that the picture lies on.
type surfacePlace struct {
	// corner is in the window's pixels.
	corner  image.Point
	hasKeys bool
}

// reportPlace tells the document's goroutine when the surface has moved, or has got or lost the keyboard.
func (w *editorWindow) reportPlace() {
	place := surfacePlace{corner: w.view.Corner(), hasKeys: w.keyboard.focused && w.view.HasKeys()}
	if place != w.place {
		w.place = place
		w.send(func(e *editorWork) { e.window.input.place = place })
	}
}

// filterKey sends the surface's keys to the document's goroutine, which alone knows in time whether a text is open.
// It leaves those to the window that close it or move its focus.
func (w *editorWindow) filterKey(stroke keystroke) bool {
	w.reportPlace()
	key, isNamed := stroke.named()
	isForWindow := key.Is(fyne.KeyModifierShortcutDefault, fyne.KeyW) || key.Name == fyne.KeyTab && !w.composing
	if !w.view.HasKeys() || isForWindow {
		return false
	}
	w.send(func(e *editorWork) { e.keystroke(stroke) })
	return isNamed || stroke.char != 0
}

func (e *editorWork) keystroke(stroke keystroke) {
	used := e.window.input.field.Filter(stroke.forInputMethod())
	e.applyInputMethod()
	if used {
		return
	}
	key, isNamed := stroke.named()
	if isNamed || stroke.char != 0 {
		e.KeepComposition()
	}
	if isNamed {
		e.key(key)
	}
	if stroke.char != 0 {
		e.Type(string(stroke.char))
	}
}

func (e *editorWork) applyInputMethod() {
	for _, update := range e.window.input.field.Updates() {
		switch update.Action {
		case inputmethod.Commit:
			e.Type(update.Text)
		case inputmethod.Compose:
			e.Compose(update.Text, update.Caret)
		case inputmethod.Backspace:
			e.Erase(annotate.CharacterLeft)
		case inputmethod.Abandon:
			e.KeepComposition()
		}
	}
	e.window.input.composing = e.Composing()
}

// followCaret brings the input method up to date after a job.
func (e *editorWork) followCaret() {
	in := &e.window.input
	if !in.place.hasKeys {
		e.KeepComposition()
	}
	if in.composing && !e.Composing() {
		in.composing = false
		in.field.Reset()
	}
	var caret image.Rectangle
	if in.place.hasKeys && e.Typing() {
		caret = e.Caret().Add(in.place.corner)
		caret.Max = caret.Min.Add(image.Pt(1, max(1, caret.Dy())))
	}
	in.field.SetCaret(caret)
}

// textKey applies a key to the open text, and reports whether it means anything there.
func (e *editorWork) textKey(key widgets.Key) bool {
	const (
		ctrl  = fyne.KeyModifierShortcutDefault
		shift = fyne.KeyModifierShift
	)
	motion, moves := motionOf(key)
	selected := e.SelectedText()
	switch {
	case selected != "" && (key.Is(ctrl, fyne.KeyC) || key.Is(ctrl, fyne.KeyInsert)):
		e.copyText(selected)
	case selected != "" && (key.Is(ctrl, fyne.KeyX) || key.Is(shift, fyne.KeyDelete)):
		if e.copyText(selected) {
			e.Erase(annotate.CharacterRight)
		}
	case key.Name == fyne.KeyBackspace || key.Name == fyne.KeyDelete:
		e.Erase(motion)
	case moves:
		e.MoveCaret(motion, key.Mods&shift != 0)
	case key.Is(ctrl, fyne.KeyA):
		e.SelectAllText()
	case key.Is(ctrl, fyne.KeyV), key.Is(ctrl|shift, fyne.KeyV), key.Is(shift, fyne.KeyInsert):
		e.paste()
	case key.Is(ctrl, fyne.KeyReturn):
		e.Escape()
	case key.Name == fyne.KeyReturn:
		e.Type("\n")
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

// copyText reports whether the text is on the clipboard.
func (e *editorWork) copyText(text string) bool {
	w := e.window
	err := w.stage.Actions.CopyTextOf(Picture{}, text)
	if err != nil {
		w.do(func() { w.Say(sentence(err)) })
	}
	return err == nil
}

// paste waits for the text, so that what is typed next comes after it.
func (e *editorWork) paste() {
	text := make(chan string, 1)
	e.window.do(func() { text <- textClipboard{e.window.frame}.Content() })
	select {
	case pasted := <-text:
		e.Type(pasted)
	case <-e.window.open.Done():
	}
}
