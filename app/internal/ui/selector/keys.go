package selector

import (
	"image"
	"unicode"

	"fyne.io/fyne/v2"

	"snapfall/app/flow"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/marking"
	"snapfall/internal/annotate"
	"snapfall/internal/selection"
	"snapfall/widgets"
	"snapfall/widgets/editor"
)

const ctrl = fyne.KeyModifierShortcutDefault

// keystrokeOf returns a key as the editor takes it, without what it types.
func keystrokeOf(e selection.Event) ui.Keystroke {
	stroke := ui.Keystroke{
		Name:     fyne.KeyName(e.Key.Name),
		Code:     e.Key.Code,
		Symbol:   e.Key.Symbol,
		Down:     e.Key.Down,
		Repeated: e.Key.Repeated,
	}
	if e.Shift {
		stroke.Mods |= fyne.KeyModifierShift
	}
	if e.Ctrl {
		stroke.Mods |= ctrl
	}
	if e.Alt {
		stroke.Mods |= fyne.KeyModifierAlt
	}
	if e.Super {
		stroke.Mods |= fyne.KeyModifierSuper
	}
	return stroke
}

func (w *workbench) handleKey(e selection.Event) {
	w.move(e)
	stroke := keystrokeOf(e)
	key, isPress := stroke.Pressed()
	if isPress {
		w.notice = ""
	}
	if key.Name == fyne.KeySpace {
		w.holdSpace(e)
	}
	switch {
	case w.size.open:
		w.editSize(key, isPress, e.Key.Text)
	case w.isKept() && !w.selection.Busy():
		w.typeOnMarks(stroke, e.Key.Text)
	case w.startsSize(e.Key.Text):
		w.size = sizeField{open: true, text: e.Key.Text}
	case isPress && !w.command(key):
		w.modeKey(key)
	}
}

func (w *workbench) holdSpace(e selection.Event) {
	e.Action = selection.SpaceUp
	if e.Key.Down {
		e.Action = selection.SpaceDown
	}
	w.selection.Handle(e)
}

// typeOnMarks gives a key to the editor. The characters after a text's first come without a key.
func (w *workbench) typeOnMarks(stroke ui.Keystroke, text string) {
	if text == "" {
		w.marks.keyboard.Stroke(stroke)
	}
	for _, char := range text {
		stroke.Char = char
		w.marks.keyboard.Stroke(stroke)
		stroke = ui.Keystroke{Down: true}
	}
}

func (w *workbench) startsSize(text string) bool {
	return len(text) == 1 && unicode.IsDigit(rune(text[0])) && !w.selection.Busy() && w.canSize()
}

// command runs what a key means to the selector and not to the tools, and reports whether there is such a thing.
func (w *workbench) command(key widgets.Key) bool {
	isTyping := w.marks != nil && w.marks.doc.Typing()
	switch {
	case key.Arrow() != image.Point{}:
		return w.arrowKey(key)
	case key.Name == fyne.KeyEscape:
		return w.escapeKey(key)
	case key.Name == fyne.KeyReturn:
		if !key.Repeated {
			w.end(w.finish)
		}
	case key.Name == fyne.KeyTab && !isTyping:
		w.openSize()
	case key.Is(0, editor.SuggestKey) && w.isKept() && !isTyping:
		if !key.Repeated {
			w.suggest()
		}
	case key.Mods == ctrl && !key.Repeated:
		return w.controlKey(key.Name)
	default:
		return false
	}
	return true
}

// arrowKey moves or resizes the region, unless a mark or the picker wants the key.
func (w *workbench) arrowKey(key widgets.Key) bool {
	if w.isKept() && (w.marks.doc.HasSelection() || w.marks.doc.Tool() == annotate.Picker) {
		return false
	}
	event := selection.Event{Action: selection.Nudge, At: w.pointer.at, Step: marking.Step(key)}
	if key.Mods&ctrl != 0 {
		event.Action = selection.Stretch
	}
	w.selection.Handle(event)
	return true
}

// escapeKey cancels, unless it has a text, a drag or a search to end. Held down after that, it does no more.
func (w *workbench) escapeKey(key widgets.Key) bool {
	if w.isKept() && w.marks.doc.Busy() {
		return false
	}
	switch {
	case key.Repeated:
	case w.isSuggesting():
		w.stopSuggesting()
	default:
		w.cancel()
	}
	return true
}

func (w *workbench) controlKey(name fyne.KeyName) bool {
	finish, isFinish := map[fyne.KeyName]flow.Finish{
		fyne.KeyC: flow.FinishCopy,
		fyne.KeyP: flow.FinishPin,
		fyne.KeyT: flow.FinishText,
	}[name]
	switch {
	case w.selection.Mode == selection.PixelMode:
		return false
	case name == fyne.KeyS:
		w.end(w.setup.Only)
	case isFinish && w.setup.AllFinishes:
		w.end(finish)
	case name == fyne.KeyL && w.setup.Last != nil:
		w.useLastRegion()
	default:
		return false
	}
	return true
}

// modeKey presses a button of the bar at the top.
func (w *workbench) modeKey(key widgets.Key) {
	if key.Mods&^fyne.KeyModifierShift != 0 || key.Repeated {
		return
	}
	for _, b := range w.modeButtons() {
		if b.key == key.Name && !b.Disabled {
			w.run(b)
		}
	}
}
