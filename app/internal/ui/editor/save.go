package editor

import (
	"context"
	"errors"
	"path/filepath"
	"slices"

	"snapfall/app/edits"
	"snapfall/internal/annotate"
	"snapfall/internal/system/memory"
)

// Store is where an editor's work goes. Its methods may block, and are
// never called on the main thread. Those that save return the file's path.
// They and Copy return an *edits.Conflict if the user has to be asked first.
type Store interface {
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

// replaceChecker is a Store that can tell beforehand whether Replace would meet a conflict.
type replaceChecker interface{ CheckReplace() error }

// saveRequest is one attempt to save.
type saveRequest struct {
	write func(Store, annotate.Result) (path string, err error)
	// decides is set if the user has hereby said whether to replace the original.
	decides bool
	// then runs once the work is on disk, and not if that is cancelled or fails. It may be nil.
	then job
}

func saveCopy(then job) saveRequest {
	return saveRequest{write: Store.Save, decides: true, then: then}
}

func replaceOriginal(then job) saveRequest {
	return saveRequest{write: Store.Replace, decides: true, then: then}
}

// run saves, and tells the user how that went.
func (r saveRequest) run(w *worker) {
	if w.lacksSuggestions() {
		w.putOff(r.run)
		return
	}
	c := w.controller
	defer memory.ReleaseAfter(w.doc.PictureSize())
	result := w.doc.Result()
	path, err := r.write(w.store, result)
	if err != nil {
		w.handleError(err, r.run, r.then)
		return
	}
	name := filepath.Base(path)
	replaced := w.store.IsOriginal(path)
	if replaced { // perhaps by a file of another format
		w.window.Do(func() { c.rename(name) })
	}
	w.doc.Saved(result)
	if r.decides || replaced {
		w.decided = result.Hidden
	}
	exposed := w.originalExposes()
	w.window.Do(func() { c.view.SaySaved(name, exposed) })
	if r.then != nil {
		r.then(w)
	}
}

// originalExposes reports whether the original shows something redacted, and the user has not said what to do.
func (w *worker) originalExposes() bool {
	hidden := w.doc.Hidden()
	// A redaction beside the original lies on an added picture.
	return w.hasOriginal && slices.ContainsFunc(hidden, w.originalArea.Overlaps) && !slices.Equal(hidden, w.decided)
}

func (w *worker) askToClose() {
	c := w.controller
	w.doc.Finish()
	if !w.doc.Unsaved() && len(w.afterSuggestions) == 0 {
		w.close()
		return
	}
	discard := c.sender((*worker).close)
	save := c.sender(func(w *worker) { w.saveThen((*worker).close) })
	w.window.Do(func() { c.view.AskToSave(discard, save) })
}

func (w *worker) save() { w.saveThen(nil) }

// saveThen saves a copy. After a new redaction it first offers to replace the original instead.
func (w *worker) saveThen(then job) {
	if w.lacksSuggestions() {
		w.putOff(func(w *worker) { w.saveThen(then) })
		return
	}
	c := w.controller
	if !w.originalExposes() {
		saveCopy(then).run(w)
		return
	}
	w.window.Do(func() {
		c.view.OfferToReplace(c.original, c.sender(replaceOriginal(then).run), c.sender(saveCopy(then).run))
	})
}

func (w *worker) askToReplace() {
	if w.lacksSuggestions() {
		w.putOff((*worker).askToReplace)
		return
	}
	c := w.controller
	replace := replaceOriginal(nil).run
	// The question about a conflict takes the place of the usual one.
	if checker, ok := w.store.(replaceChecker); ok {
		if conflict, ok := errors.AsType[*edits.Conflict](checker.CheckReplace()); ok {
			w.askAboutConflict(conflict, replace, nil)
			return
		}
	}
	w.window.Do(func() { c.view.AskToReplace(c.original, c.sender(replace)) })
}

func (w *worker) saveAs() {
	if w.lacksSuggestions() {
		w.putOff((*worker).saveAs)
		return
	}
	if w.askingPath {
		return
	}
	w.askingPath = true
	w.window.Try(func() error {
		path, err := w.store.AskPath(w.window.Context())
		w.controller.send(func(w *worker) { w.saveTo(path) })
		return err
	})
}

// saveTo takes the answer to saveAs, which is empty if the user has cancelled.
func (w *worker) saveTo(path string) {
	w.askingPath = false
	if path == "" {
		return
	}
	write := func(store Store, result annotate.Result) (string, error) { return store.SaveAs(result, path) }
	saveRequest{write: write}.run(w)
}

func (w *worker) copy() {
	if w.lacksSuggestions() {
		w.putOff((*worker).copy)
		return
	}
	w.copiesTextOnceRead = false
	defer memory.ReleaseAfter(w.doc.PictureSize())
	exposed := w.originalExposes()
	if err := w.store.Copy(w.doc.Result()); err != nil {
		w.handleError(err, (*worker).copy, nil)
		return
	}
	w.window.Do(func() { w.controller.view.SayCopied(exposed) })
}

// handleError asks about a conflict, and shows any other error.
func (w *worker) handleError(err error, retry, then job) {
	if conflict, ok := errors.AsType[*edits.Conflict](err); ok {
		w.askAboutConflict(conflict, retry, then)
		return
	}
	w.window.ShowError(err)
}

// askAboutConflict runs retry if the user consents. If they save a copy instead, then follows that.
func (w *worker) askAboutConflict(conflict *edits.Conflict, retry, then job) {
	c := w.controller
	proceed := c.sender(func(w *worker) {
		conflict.Accept()
		retry(w)
	})
	w.window.Do(func() {
		switch conflict.Reason {
		case edits.Changed:
			c.view.AskAboutChange(c.original, proceed, c.sender(saveCopy(then).run))
		case edits.Removed:
			c.view.AskAboutRemoval(c.original, proceed)
		case edits.Redacted:
			c.view.AskAboutRedaction(proceed)
		}
	})
}
