package editor

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"

	"snapfall/widgets"
	"snapfall/widgets/editor"
)

// key gives a key its meaning. That depends on whether a text is open, which
// only the worker knows in time: the window learns it a frame later.
func (w *worker) key(key widgets.Key) {
	const (
		ctrl  = fyne.KeyModifierShortcutDefault
		shift = fyne.KeyModifierShift
	)
	switch {
	case w.doc.Typing() && w.textKey(key):
	case key.Is(ctrl, fyne.KeyZ):
		w.doc.Undo()
	case key.Is(ctrl|shift, fyne.KeyZ), key.Is(ctrl, fyne.KeyY):
		w.doc.Redo()
	case key.Mods&ctrl != 0 && w.zoomKey(key.Name):
	case key.Repeated && key.Mods&ctrl != 0 && arrowOf(key) == image.Point{}:
	case key.Is(ctrl, fyne.Key1):
		w.doc.ActualSize()
	case key.Is(ctrl, fyne.KeyC):
		w.copy()
	case key.Is(ctrl, fyne.KeyS):
		w.save()
	case key.Is(ctrl|shift, fyne.KeyS):
		w.saveAs()
	case key.Is(ctrl, fyne.KeyR) && w.hasOriginal:
		w.askToReplace()
	case key.Name == fyne.KeyEscape:
		w.doc.Escape()
	case !w.doc.Typing():
		w.markKey(key)
	}
}

func (w *worker) zoomKey(name fyne.KeyName) bool {
	switch name {
	case fyne.KeyPlus, fyne.KeyEqual:
		w.zoomIn()
	case fyne.KeyMinus:
		w.zoomOut()
	case fyne.Key0:
		w.doc.Fit()
	default:
		return false
	}
	return true
}

func (w *worker) zoomIn()  { w.doc.ZoomBy(1, w.doc.Centre()) }
func (w *worker) zoomOut() { w.doc.ZoomBy(-1, w.doc.Centre()) }

func arrowOf(key widgets.Key) image.Point {
	step := key.Arrow()
	if key.Mods&fyne.KeyModifierShift != 0 {
		return step.Mul(10)
	}
	return step
}

func (w *worker) markKey(key widgets.Key) {
	tool, isTool := editor.ToolFor(key)
	switch step := arrowOf(key); {
	case step != image.Point{} && key.Mods&fyne.KeyModifierShortcutDefault != 0:
		w.doc.Stretch(step)
	case step != image.Point{}:
		w.doc.Nudge(step)
	case key.Mods&^fyne.KeyModifierShift != 0, w.zoomKey(key.Name):
	case key.Name == fyne.KeyPageDown:
		w.doc.SelectNext(1)
	case key.Name == fyne.KeyPageUp:
		w.doc.SelectNext(-1)
	case key.Repeated:
	case isTool:
		w.doc.Choose(tool)
	case key.Name == editor.BackdropKey:
		w.window.Do(w.controller.view.ToggleBackdrop)
	case key.Name == fyne.KeyReturn:
		w.doc.Confirm()
	case key.Name == fyne.KeyDelete, key.Name == fyne.KeyBackspace:
		w.doc.Delete()
	case key.Name == fyne.KeyLeftBracket:
		w.stepWidth(-1)
	case key.Name == fyne.KeyRightBracket:
		w.stepWidth(1)
	case len(key.Name) == 1 && key.Name >= fyne.Key1 && int(key.Name[0]-'1') < len(editor.Colors()):
		w.doc.SetColor(editor.Colors()[key.Name[0]-'1'])
	}
}

func (w *worker) stepWidth(step int) {
	widths := editor.Widths()
	i, found := slices.BinarySearch(widths, w.doc.Width())
	if found || step < 0 {
		i += step
	}
	if i >= 0 && i < len(widths) {
		w.doc.SetWidth(widths[i])
	}
}
