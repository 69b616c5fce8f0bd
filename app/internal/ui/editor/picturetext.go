package editor

import (
	"image"

	"fyne.io/fyne/v2/lang"
)

// textCopier is a Store that can copy text of the picture, and withdraws it when that is redacted further.
// Hidden is what is redacted now. It returns an *edits.Conflict if the user has to be asked first.
type textCopier interface {
	CopyPictureText(text string, hidden []image.Rectangle) error
}

// copyPictureText copies the selected text, as soon as the picture has been read.
func (w *worker) copyPictureText() {
	if w.lacksSuggestions() {
		w.putOff((*worker).copyPictureText)
		return
	}
	w.copiesTextOnceRead = w.doc.NeedsPictureText() && w.doc.SelectsPictureText()
	if w.copiesTextOnceRead {
		return
	}
	text := w.doc.SelectedPictureText()
	if text == "" {
		w.say(lang.L("No text is selected, so nothing was copied."))
		return
	}
	if err := w.offerPictureText(text); err != nil {
		w.handleError(err, (*worker).copyPictureText, nil)
		return
	}
	w.window.Do(w.controller.view.SayTextCopied)
}

func (w *worker) offerPictureText(text string) error {
	if copier, ok := w.store.(textCopier); ok {
		return copier.CopyPictureText(text, w.doc.Hidden())
	}
	return w.copyText(text)
}

// pollPictureText carries the reading on, and copies the text if that has waited for it.
func (w *worker) pollPictureText() {
	if w.suggestions.Looking() { // its marks are about to change the text
		return
	}
	if err := w.pictureText.Poll(); err != nil {
		w.copiesTextOnceRead = false
		w.window.ShowError(err)
	}
	if w.copiesTextOnceRead && !w.doc.NeedsPictureText() {
		w.copiesTextOnceRead = false
		w.copyPictureText()
	}
}
