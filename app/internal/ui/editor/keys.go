package editor

import (
	"fyne.io/fyne/v2"

	"snapfall/widgets"
	"snapfall/widgets/editor"
)

const (
	ctrl  = fyne.KeyModifierShortcutDefault
	shift = fyne.KeyModifierShift
)

// command runs what a key means to the window and not to the tools, and reports whether there is such a thing.
func (w *worker) command(key widgets.Key) bool {
	isPlain := key.Mods&^shift == 0 && !w.doc.Typing()
	switch {
	case (isPlain || key.Mods&ctrl != 0) && w.zoomKey(key.Name):
	case !w.doc.Typing() && w.scrollKey(key):
	case key.Repeated:
		return false
	case !w.doc.Typing() && w.readingKey(key):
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
	default:
		return !w.doc.Typing() && w.pictureKey(key)
	}
	return true
}

// readingKey runs a key that is about the text in the picture, and reports whether it is one.
func (w *worker) readingKey(key widgets.Key) bool {
	switch {
	case key.Is(0, editor.SuggestKey):
		w.suggest()
	case key.Name == fyne.KeyEscape && w.suggestions.Looking() && !w.doc.Busy():
		w.stopSuggesting()
	case key.Is(ctrl, fyne.KeyA):
		w.doc.SelectAllPictureText()
	case (key.Is(ctrl, fyne.KeyC) || key.Is(ctrl, fyne.KeyInsert)) && w.doc.SelectsPictureText():
		w.copyPictureText()
	default:
		return false
	}
	return true
}

// pictureKey runs a key that changes the whole picture, and reports whether it is one.
func (w *worker) pictureKey(key widgets.Key) bool {
	isPlain := key.Mods&^shift == 0
	switch {
	case isPlain && key.Name == editor.BackdropKey:
		w.window.Do(w.controller.view.ToggleBackdrop)
	case isPlain && key.Name == editor.RotateKey:
		w.doc.Rotate(key.Mods == 0)
	case key.Is(0, editor.ResizeKey):
		w.askForSize()
	case key.Is(ctrl, fyne.KeyV), key.Is(shift, fyne.KeyInsert):
		w.pastePicture()
	default:
		return false
	}
	return true
}

// scrollKey runs a key that scrolls, and reports whether it is one. Page Up and Page Down scroll only a long picture;
// on others, and with Shift, they go from mark to mark.
func (w *worker) scrollKey(key widgets.Key) bool {
	switch {
	case key.Name == fyne.KeyHome:
		w.doc.ScrollToEnd(-1)
	case key.Name == fyne.KeyEnd:
		w.doc.ScrollToEnd(1)
	case key.Is(0, fyne.KeyPageUp) && w.doc.ScrollsByPages():
		w.doc.ScrollPages(-1)
	case key.Is(0, fyne.KeyPageDown) && w.doc.ScrollsByPages():
		w.doc.ScrollPages(1)
	default:
		return false
	}
	return true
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
