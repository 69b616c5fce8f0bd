// Package marking holds what the editor and the selector share: the meaning of keys, and reading the image with OCR.
package marking

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui"
	"snapfall/internal/annotate"
	"snapfall/internal/desktop/inputmethod"
	"snapfall/widgets"
	"snapfall/widgets/editor"
)

const (
	ctrl  = fyne.KeyModifierShortcutDefault
	shift = fyne.KeyModifierShift
)

// Keyboard applies keys to a document. It belongs to the goroutine that holds the document.
type Keyboard struct {
	Doc *annotate.Editor
	// Field connects an open text with the input method.
	Field *inputmethod.Field
	// Command sees the keys that an open text has no use for, before the tools do. It reports whether it used one.
	Command func(widgets.Key) bool
	// CopyText reports whether the text is on the clipboard.
	CopyText func(text string) bool
	// ClipboardText waits for the text, so that what is typed next comes after it.
	ClipboardText func() string

	// Offer is the input method's latest list of candidates, if the Field has asked for those.
	Offer inputmethod.Update

	// composing is set while the input method takes its composition to be showing.
	composing bool
}

// Stroke gives a keystroke to the input method, and applies it if that has no use for it.
func (k *Keyboard) Stroke(stroke ui.Keystroke) {
	used := k.Field.Filter(stroke.ForInputMethod())
	k.ApplyInputMethod()
	if used {
		return
	}
	key, isPress := stroke.Pressed()
	if isPress || stroke.Char != 0 {
		k.Doc.KeepComposition()
	}
	if isPress {
		k.Key(key)
	}
	if stroke.Char != 0 {
		k.Doc.Type(string(stroke.Char))
	}
}

// Key applies a key, whose meaning depends on whether a text is open.
func (k *Keyboard) Key(key widgets.Key) {
	switch {
	case k.Doc.Typing() && k.textKey(key):
	case k.Command(key):
	case key.Is(ctrl, fyne.KeyZ):
		k.Doc.Undo()
	case key.Is(ctrl|shift, fyne.KeyZ), key.Is(ctrl, fyne.KeyY):
		k.Doc.Redo()
	case key.Name == fyne.KeyEscape:
		k.Doc.Escape()
	case !k.Doc.Typing():
		k.markKey(key)
	}
}

// Step returns how far an arrow key moves something, or zero for another key.
func Step(key widgets.Key) image.Point {
	step := key.Arrow()
	if key.Mods&shift != 0 {
		return step.Mul(10)
	}
	return step
}

func (k *Keyboard) markKey(key widgets.Key) {
	switch step := Step(key); {
	case step != image.Point{}:
		k.arrowKey(step, key.Mods)
	case key.Mods&^shift != 0:
	case key.Name == fyne.KeyPageDown:
		k.Doc.SelectNext(1)
	case key.Name == fyne.KeyPageUp:
		k.Doc.SelectNext(-1)
	case key.Repeated, k.toolKey(key):
	case key.Name == fyne.KeyReturn:
		k.Doc.Confirm()
	case key.Name == fyne.KeyDelete, key.Name == fyne.KeyBackspace:
		k.Doc.Delete()
	case key.Name == fyne.KeyLeftBracket:
		k.stepWidth(-1)
	case key.Name == fyne.KeyRightBracket:
		k.stepWidth(1)
	case len(key.Name) == 1 && key.Name >= fyne.Key1 && int(key.Name[0]-'1') < len(editor.Colors()):
		k.Doc.SetColor(editor.Colors()[key.Name[0]-'1'])
	}
}

func (k *Keyboard) arrowKey(step image.Point, mods fyne.KeyModifier) {
	switch {
	case mods&ctrl != 0:
		k.Doc.Stretch(step)
	case mods&fyne.KeyModifierAlt != 0 && k.Doc.SelectionHasTip():
		k.Doc.MoveTip(step)
	default:
		k.Doc.Nudge(step)
	}
}

// toolKey chooses a tool, or with Shift its next variant. It reports whether the key is a tool's.
func (k *Keyboard) toolKey(key widgets.Key) bool {
	tool, isTool := editor.ToolFor(widgets.Key{Name: key.Name})
	switch {
	case !isTool:
	case key.Mods == shift:
		k.Doc.NextVariant(tool)
	default:
		k.Doc.ChooseByKey(tool)
	}
	return isTool
}

func (k *Keyboard) stepWidth(step int) {
	widths := editor.Widths()
	i, found := slices.BinarySearch(widths, k.Doc.Width())
	if found || step < 0 {
		i += step
	}
	if i >= 0 && i < len(widths) {
		k.Doc.SetWidth(widths[i])
	}
}
