package stage

import (
	"context"
	"image"
	"path/filepath"
	"slices"

	"snapfall/internal/annotate"
)

// EditorStore is where an editor's work goes. Its methods may block, and are
// never called on the main thread. Those that save return the file's path.
type EditorStore interface {
	// Save writes a copy, or brings up to date the file that it or SaveAs wrote last.
	Save(annotate.Result) (string, error)
	SaveAs(result annotate.Result, path string) (string, error)
	// Replace writes over the original.
	Replace(annotate.Result) (string, error)
	IsOriginal(path string) bool
	// Rescue writes a new copy, when nobody can be asked or told.
	Rescue(annotate.Result)
	Copy(annotate.Result) error
	// AskPath returns an empty path if the user cancels. It alone may run beside the others.
	AskPath(ctx context.Context) (string, error)
	Remember(annotate.Style)
}

// editorWork is the half of an editor that holds the document. It belongs to the goroutine of run.
type editorWork struct {
	*annotate.Editor
	window *editorWindow
	store  EditorStore
	// settled is the redactions about which the user has decided whether to replace the original.
	settled                        []image.Rectangle
	hasOriginal, choosing, closing bool
}

// run serves until the window closes. Input that piles up during a frame is applied before the next.
func (e *editorWork) run() {
	w, style := e.window, e.Style()
	for open := true; open; {
		select {
		case <-w.wake:
		case <-w.open.Done():
			open = false
		}
		for _, job := range w.takeQueue() {
			if !e.closing {
				job(e)
			}
		}
		if open {
			frame := e.Frame()
			w.latest.Store(&frame)
		}
		if style != e.Style() {
			style = e.Style()
			e.store.Remember(style)
		}
	}
	if w.latest.Store(nil); !e.closing && e.Unsaved() {
		e.store.Rescue(e.Result())
	}
}

func (e *editorWork) close() {
	e.closing = true
	e.window.do(e.window.close)
}

func (e *editorWork) askToClose() {
	w := e.window
	if e.Finish(); !e.Unsaved() {
		e.close()
		return
	}
	w.do(func() {
		w.view.AskToSave(w.sends((*editorWork).close), w.sends(func(e *editorWork) { e.saveThen((*editorWork).close) }))
	})
}

func (e *editorWork) save() { e.saveThen(func(*editorWork) {}) }

// exposed reports whether the original shows something redacted, and the user has not said what to do about that.
func (e *editorWork) exposed() bool {
	hidden := e.Hidden()
	return len(hidden) > 0 && e.hasOriginal && !slices.Equal(hidden, e.settled)
}

// saveThen calls next once the work is on disk, and not if that is cancelled or fails.
func (e *editorWork) saveThen(next func(*editorWork)) {
	w := e.window
	by := func(write writer) func(*editorWork) {
		return func(e *editorWork) {
			if e.write(write, true) {
				next(e)
			}
		}
	}
	if !e.exposed() {
		by(EditorStore.Save)(e)
		return
	}
	w.do(func() {
		w.view.OfferToReplace(w.original, w.sends(by(EditorStore.Replace)), w.sends(by(EditorStore.Save)))
	})
}

func (e *editorWork) askToReplace() {
	w := e.window
	w.do(func() {
		w.view.AskToReplace(w.original, w.sends(func(e *editorWork) { e.write(EditorStore.Replace, true) }))
	})
}

func (e *editorWork) saveAs() {
	if e.choosing {
		return
	}
	e.choosing = true
	w, store := e.window, e.store
	w.work(func() error {
		path, err := store.AskPath(w.open)
		w.send(func(e *editorWork) {
			if e.choosing = false; path != "" {
				e.write(func(store EditorStore, result annotate.Result) (string, error) { return store.SaveAs(result, path) }, false)
			}
		})
		return err
	})
}

type writer func(EditorStore, annotate.Result) (path string, err error)

// write saves and tells how that went. Settles is set if the user has decided about the original.
func (e *editorWork) write(write writer, settles bool) bool {
	w, result := e.window, e.Result()
	path, err := write(e.store, result)
	if err != nil {
		w.do(func() { w.Say(sentence(err)) })
		return false
	}
	replaced := e.store.IsOriginal(path)
	if replaced { // perhaps by a file of another format
		w.do(func() { w.rename(filepath.Base(path)) })
	}
	if e.Saved(result); settles || replaced {
		e.settled = result.Hidden
	}
	exposed := e.exposed()
	w.do(func() { w.view.SaySaved(filepath.Base(path), exposed) })
	return true
}

func (e *editorWork) copy() {
	w, exposed := e.window, e.exposed()
	if err := e.store.Copy(e.Result()); err != nil {
		w.do(func() { w.Say(sentence(err)) })
	} else {
		w.do(func() { w.view.SayCopied(exposed) })
	}
}
