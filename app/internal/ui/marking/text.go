package marking

import (
	"image"
	"runtime"

	"fyne.io/fyne/v2"

	"snapfall/internal/annotate"
	"snapfall/internal/desktop/inputmethod"
	"snapfall/widgets"
)

// ApplyInputMethod takes on what the input method has sent since the last call.
func (k *Keyboard) ApplyInputMethod() {
	for _, update := range k.Field.Updates() {
		switch update.Action {
		case inputmethod.Commit:
			k.Doc.Type(update.Text)
		case inputmethod.Compose:
			k.Doc.Compose(update.Text, update.Caret)
		case inputmethod.Backspace:
			k.Doc.Erase(annotate.CharacterLeft)
		case inputmethod.Offer:
			k.Offer = update
		case inputmethod.Abandon:
			k.Offer = inputmethod.Update{}
			k.Doc.KeepComposition()
		}
	}
	k.composing = k.Doc.Composing()
}

// FollowCaret brings the input method up to date after any input. The document's view has its corner
// at a point of the input method's window, and may have lost the keyboard.
func (k *Keyboard) FollowCaret(corner image.Point, hasKeys bool) {
	if !hasKeys {
		k.Doc.KeepComposition()
	}
	if k.composing && !k.Doc.Composing() {
		k.composing = false
		k.Offer = inputmethod.Update{}
		k.Field.Reset()
	}
	var caret image.Rectangle
	if hasKeys && k.Doc.Typing() {
		caret = k.Doc.Caret().Add(corner)
		caret.Max = caret.Min.Add(image.Pt(1, max(1, caret.Dy())))
	}
	k.Field.SetCaret(caret)
}

// textKey applies a key to the open text, and reports whether it means anything there.
func (k *Keyboard) textKey(key widgets.Key) bool {
	motion, moves := motionOf(key)
	selected := k.Doc.SelectedText()
	switch {
	case selected != "" && (key.Is(ctrl, fyne.KeyC) || key.Is(ctrl, fyne.KeyInsert)):
		k.CopyText(selected)
	case selected != "" && (key.Is(ctrl, fyne.KeyX) || key.Is(shift, fyne.KeyDelete)):
		copied := k.CopyText(selected)
		if copied {
			k.Doc.Erase(annotate.CharacterRight)
		}
	case key.Name == fyne.KeyBackspace || key.Name == fyne.KeyDelete:
		k.Doc.Erase(motion)
	case moves:
		k.Doc.MoveCaret(motion, key.Mods&shift != 0)
	case key.Is(ctrl, fyne.KeyA):
		k.Doc.SelectAllText()
	case key.Is(ctrl, fyne.KeyV), key.Is(ctrl|shift, fyne.KeyV), key.Is(shift, fyne.KeyInsert):
		k.Doc.Type(k.ClipboardText())
	case key.Is(ctrl, fyne.KeyReturn):
		k.Doc.Escape()
	case key.Name == fyne.KeyReturn:
		k.Doc.Type("\n")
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
