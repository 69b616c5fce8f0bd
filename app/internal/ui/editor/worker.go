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
		if open {
			frame := w.doc.Frame()
			c.latest.Store(&frame)
		}
		if style != w.doc.Style() {
			style = w.doc.Style()
			w.store.Remember(style)
		}
	}
	c.latest.Store(nil)
	if !w.closing && w.doc.Unsaved() {
		w.store.Rescue(w.doc.Result())
	}
}

func (w *worker) close() {
	w.closing = true
	w.window.Do(w.window.Close)
}
