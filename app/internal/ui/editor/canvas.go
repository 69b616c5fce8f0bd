package editor

import (
	"errors"
	"fmt"
	"image"
	"path/filepath"

	"snapfall/internal/codec/imagefile"
)

// askForSize opens the dialog that resizes the picture.
func (w *worker) askForSize() {
	c := w.controller
	w.doc.Finish()
	current := w.doc.PictureSize()
	resize := func(size image.Point) { c.send(func(w *worker) { w.showIfError(w.doc.ScaleTo(size)) }) }
	w.window.Do(func() { c.view.AskForSize(current, resize) })
}

// pastePicture waits for the clipboard, so that the next key applies to the pasted picture.
func (w *worker) pastePicture() {
	frame, err := w.clipboardPicture(w.window.Context())
	if err == nil {
		err = w.doc.AddPicture(frame.NRGBA)
	}
	w.showIfError(err)
}

// addFiles adds the pictures in dropped files, in their order. It reads them off the worker, which must
// stay free to save if a file hangs.
func (c *controller) addFiles(paths []string) {
	c.window.Try(func() error {
		var failures []error
		for _, path := range paths {
			if !c.window.IsOpen() {
				return nil
			}
			frame, err := imagefile.Open(path)
			if err != nil {
				failures = append(failures, err)
				continue
			}
			c.send(func(w *worker) {
				if err := w.doc.AddPicture(frame.NRGBA); err != nil {
					w.window.ShowError(fmt.Errorf("cannot add %s: %w", filepath.Base(path), err))
				}
			})
		}
		if len(failures) > 1 {
			return fmt.Errorf("%d files were not added: %w", len(failures), failures[0])
		}
		return errors.Join(failures...)
	})
}

func (w *worker) showIfError(err error) {
	if err != nil {
		w.window.ShowError(err)
	}
}
