package editor

import (
	"context"
	"image"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/marking"
	"snapfall/capture"
	"snapfall/internal/annotate"
)

// worker is the half of an editor that holds the document. It belongs to the goroutine of run.
type worker struct {
	doc *annotate.Editor
	// controller's view may be touched only through window.Do.
	controller       *controller
	window           *ui.Window
	store            Store
	copyText         func(text string) error
	clipboardPicture func(context.Context) (capture.Frame, error)
	keyboard         marking.Keyboard
	surface          surfaceState

	suggestions marking.Suggestions
	// afterSuggestions holds the saving and copying that waits for the suggested marks.
	afterSuggestions []job
	// suggestError is why the last search has failed, until the user agrees to do without it.
	suggestError error
	// reported counts the redactions when the last search was reported, and is zero once one has gone.
	reported    int
	pictureText marking.PictureText
	// copiesTextOnceRead is set while copying the selected text waits for the picture to be read.
	copiesTextOnceRead bool

	hasOriginal  bool
	originalArea image.Rectangle
	// decided holds the redactions for which the user has said whether to replace the original.
	decided    []image.Rectangle
	askingPath bool
	closing    bool
}

// run serves until the window closes, and then rescues unsaved work, unless the user has discarded it.
// Input that piles up while a frame is rendered is applied before the next.
func (w *worker) run() {
	defer w.keyboard.Field.Close()
	c := w.controller
	style := w.doc.Style()
	for open := true; open; {
		select {
		case <-c.wake:
		case <-w.window.Context().Done():
			open = false
		}
		for _, job := range c.takeQueue() {
			if !w.closing {
				job(w)
			}
		}
		if open && !w.closing {
			w.pollSuggestions()
			w.pollPictureText()
			c.latest.Store(&frame{Frame: w.doc.Frame(), suggesting: w.suggestions.Looking()})
		}
		if style != w.doc.Style() {
			style = w.doc.Style()
			w.store.Remember(style)
		}
	}
	c.latest.Store(nil)
	if !w.closing && w.doc.Unsaved() {
		w.rescue()
	}
}

// privateRescuer is a Store that can rescue work to a folder that is not shared.
type privateRescuer interface{ RescuePrivately(annotate.Result) }

// rescue keeps work that still lacks its suggested marks away from the user's other pictures.
func (w *worker) rescue() {
	if !w.lacksSuggestions() {
		w.store.Rescue(w.doc.Result())
		return
	}
	if rescuer, ok := w.store.(privateRescuer); ok {
		rescuer.RescuePrivately(w.doc.Result())
	}
}

func (w *worker) close() {
	w.closing = true
	w.window.Do(w.window.Close)
}
