package stage

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"

	"snapfall/internal/annotate"
	"snapfall/widgets"
	"snapfall/widgets/editor"
)

// key gives a key its meaning. That depends on whether a text is open, which
// only this goroutine knows in time: the window learns it a frame later.
func (e *editorWork) key(key widgets.Key) {
	const (
		ctrl  = fyne.KeyModifierShortcutDefault
		shift = fyne.KeyModifierShift
	)
	switch {
	case e.Typing() && e.textKey(key):
	case key.Is(ctrl, fyne.KeyZ):
		e.Undo()
	case key.Is(ctrl|shift, fyne.KeyZ), key.Is(ctrl, fyne.KeyY):
		e.Redo()
	case key.Mods&ctrl != 0 && e.zoomKey(key.Name):
	case key.Repeated && key.Mods&ctrl != 0 && arrowOf(key) == image.Point{}:
	case key.Is(ctrl, fyne.Key1):
		e.ActualSize()
	case key.Is(ctrl, fyne.KeyC):
		e.copy()
	case key.Is(ctrl, fyne.KeyS):
		e.save()
	case key.Is(ctrl|shift, fyne.KeyS):
		e.saveAs()
	case key.Is(ctrl, fyne.KeyR) && e.hasOriginal:
		e.askToReplace()
	case key.Name == fyne.KeyEscape:
		e.Escape()
	case !e.Typing():
		e.markKey(key)
	}
}

func (e *editorWork) zoomKey(name fyne.KeyName) bool {
	switch name {
	case fyne.KeyPlus, fyne.KeyEqual:
		e.zoomIn()
	case fyne.KeyMinus:
		e.zoomOut()
	case fyne.Key0:
		e.Fit()
	default:
		return false
	}
	return true
}

func (e *editorWork) zoomIn()  { e.ZoomBy(1, e.Centre()) }
func (e *editorWork) zoomOut() { e.ZoomBy(-1, e.Centre()) }

func arrowOf(key widgets.Key) image.Point {
	step := key.Arrow()
	if key.Mods&fyne.KeyModifierShift != 0 {
		return step.Mul(10)
	}
	return step
}

func (e *editorWork) markKey(key widgets.Key) {
	tool, isTool := editor.ToolFor(key)
	switch step := arrowOf(key); {
	case step != image.Point{} && key.Mods&fyne.KeyModifierShortcutDefault != 0:
		e.Stretch(step)
	case step != image.Point{}:
		e.Nudge(step)
	case key.Mods&^fyne.KeyModifierShift != 0, e.zoomKey(key.Name):
	case key.Name == fyne.KeyPageDown:
		e.SelectNext(1)
	case key.Name == fyne.KeyPageUp:
		e.SelectNext(-1)
	case key.Repeated:
	case isTool:
		e.Choose(annotate.Tool(tool))
	case key.Name == editor.BackdropKey:
		e.window.do(e.window.view.ToggleBackdrop)
	case key.Name == fyne.KeyReturn:
		e.Confirm()
	case key.Name == fyne.KeyDelete, key.Name == fyne.KeyBackspace:
		e.Delete()
	case key.Name == fyne.KeyLeftBracket:
		e.stepWidth(-1)
	case key.Name == fyne.KeyRightBracket:
		e.stepWidth(1)
	case len(key.Name) == 1 && key.Name >= fyne.Key1 && int(key.Name[0]-'1') < len(editor.Colors()):
		e.SetColor(editor.Colors()[key.Name[0]-'1'])
	}
}

func (e *editorWork) stepWidth(step int) {
	widths := editor.Widths()
	i, found := slices.BinarySearch(widths, e.Width())
	if found || step < 0 {
		i += step
	}
	if i >= 0 && i < len(widths) {
		e.SetWidth(widths[i])
	}
}
