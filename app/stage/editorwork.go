package stage

import (
	"context"
	"errors"
	"image"
	"path/filepath"
	"slices"

	"snapfall/app/edits"
	"snapfall/internal/annotate"
)

// EditorStore is where an editor's work goes. Its methods may block, and are
// never called on the main thread. Those that save return the file's path.
// They and Copy return an *edits.Conflict if the user has to be asked first.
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

// replaceChecker is an EditorStore that can tell beforehand whether Replace would meet a conflict.
type replaceChecker interface{ CheckReplace() error }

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
	w := e.window
	style := e.Style()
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
	w.latest.Store(nil)
	if !e.closing && e.Unsaved() {
		e.store.Rescue(e.Result())
	}
}

func (e *editorWork) close() {
	e.closing = true
	e.window.do(e.window.close)
}

func (e *editorWork) askToClose() {
	w := e.window
	e.Finish()
	if !e.Unsaved() {
		e.close()
		return
	}
	w.do(func() {
		w.view.AskToSave(w.sends((*editorWork).close), w.sends(func(e *editorWork) { e.saveThen((*editorWork).close) }))
	})
}

func (e *editorWork) save() { e.saveThen(stayOpen) }

// stayOpen is what follows a save that does not close the editor.
func stayOpen(*editorWork) {}

// exposed reports whether the original shows something redacted, and the user has not said what to do about that.
func (e *editorWork) exposed() bool {
	hidden := e.Hidden()
	return len(hidden) > 0 && e.hasOriginal && !slices.Equal(hidden, e.settled)
}

// saveThen calls next once the work is on disk, and not if that is cancelled or fails.
func (e *editorWork) saveThen(next func(*editorWork)) {
	w := e.window
	by := func(write writer) func(*editorWork) {
		return func(e *editorWork) { e.write(write, true, next) }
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
	replace := func(e *editorWork) { e.write(EditorStore.Replace, true, stayOpen) }
	// The question about a conflict takes the place of the usual one.
	checker, checks := e.store.(replaceChecker)
	if checks && e.askAbout(checker.CheckReplace(), replace, stayOpen) {
		return
	}
	w.do(func() { w.view.AskToReplace(w.original, w.sends(replace)) })
}

func (e *editorWork) saveAs() {
	if e.choosing {
		return
	}
	e.choosing = true
	w := e.window
	store := e.store
	w.work(func() error {
		path, err := store.AskPath(w.open)
		w.send(func(e *editorWork) {
			e.choosing = false
			if path == "" {
				return
			}
			e.write(func(store EditorStore, result annotate.Result) (string, error) {
				return store.SaveAs(result, path)
			}, false, stayOpen)
		})
		return err
	})
}

type writer func(EditorStore, annotate.Result) (path string, err error)

// askAbout reports whether err is a conflict, and if so asks the user.
// Their consent runs retry. If they save a copy instead, next follows that.
func (e *editorWork) askAbout(err error, retry, next func(*editorWork)) bool {
	conflict, ok := errors.AsType[*edits.Conflict](err)
	if !ok {
		return false
	}
	w := e.window
	proceed := w.sends(func(e *editorWork) {
		conflict.Accept()
		retry(e)
	})
	saveCopy := w.sends(func(e *editorWork) { e.write(EditorStore.Save, true, next) })
	w.do(func() {
		switch conflict.Reason {
		case edits.Changed:
			w.view.AskAboutChange(w.original, proceed, saveCopy)
		case edits.Removed:
			w.view.AskAboutRemoval(w.original, proceed)
		case edits.Redacted:
			w.view.AskAboutRedaction(proceed)
		}
	})
	return true
}

// write saves, tells how that went, and calls next once the work is on disk.
// Settles is set if the user has decided about the original.
func (e *editorWork) write(write writer, settles bool, next func(*editorWork)) {
	w := e.window
	result := e.Result()
	path, err := write(e.store, result)
	if e.askAbout(err, func(e *editorWork) { e.write(write, settles, next) }, next) {
		return
	}
	if err != nil {
		w.do(func() { w.Say(sentence(err)) })
		return
	}
	replaced := e.store.IsOriginal(path)
	if replaced { // perhaps by a file of another format
		w.do(func() { w.rename(filepath.Base(path)) })
	}
	e.Saved(result)
	if settles || replaced {
		e.settled = result.Hidden
	}
	exposed := e.exposed()
	w.do(func() { w.view.SaySaved(filepath.Base(path), exposed) })
	next(e)
}

func (e *editorWork) copy() {
	w := e.window
	exposed := e.exposed()
	err := e.store.Copy(e.Result())
	if e.askAbout(err, (*editorWork).copy, stayOpen) {
		return
	}
	if err != nil {
		w.do(func() { w.Say(sentence(err)) })
	} else {
		w.do(func() { w.view.SayCopied(exposed) })
	}
}
