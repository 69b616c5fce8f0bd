package selector

import (
	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/marking"
	"snapfall/assets"
	"snapfall/widgets/editor"
)

// newOCR returns what reads the frozen desktop.
func (w *workbench) newOCR() marking.OCR {
	if w.env.OCR != nil {
		return w.env.OCR
	}
	languages := w.setup.TextLanguages
	return marking.Tesseract{Languages: func() []string { return languages }}
}

// isSuggesting reports whether marks that the user has asked for are still missing.
func (w *workbench) isSuggesting() bool { return w.marks != nil && w.marks.suggestions.Looking() }

// suggest starts to look for what to redact in the region.
func (w *workbench) suggest() {
	w.marks.doc.Finish()
	w.suggestError = nil
	w.marks.suggestions.Start()
}

func (w *workbench) stopSuggesting() {
	if !w.isSuggesting() {
		return
	}
	w.marks.suggestions.Stop()
	w.pendingFinish = nil
	w.notice = lang.L("Stopped. No redactions were added.")
}

// endAfterSuggestions has the selector end once the marks are there.
func (w *workbench) endAfterSuggestions(finish flow.Finish) {
	w.marks.doc.Finish()
	w.pendingFinish = &finish
}

// pollSuggestions carries the search on while the region is at rest. If the search fails or finds nothing, the
// selector stays open even after Enter: the user expects marks, and could not be told otherwise.
func (w *workbench) pollSuggestions() {
	if w.selection.Busy() {
		return
	}
	if !w.isKept() { // a drag has left no region
		w.stopSuggesting()
		return
	}
	report, ended := w.marks.suggestions.Poll()
	if !ended {
		return
	}
	finish := w.pendingFinish
	w.pendingFinish = nil
	w.suggestError = report.Err
	w.notice = report.Text()
	if finish != nil && (report.Found > 0 || report.Err != nil) {
		w.end(*finish)
	}
}

// warnOfFailedSearch takes the place of the first finish after a failure, which can come faster than the next key.
func (w *workbench) warnOfFailedSearch() {
	w.notice = ui.Sentence(w.suggestError) + "\n" + lang.L("No redactions were added. Finish again to do without them.")
	w.suggestError = nil
}

// suggestingNotice says that the search goes on or is out of date, and is empty otherwise.
func (w *workbench) suggestingNotice() string {
	switch {
	case w.isKept() && w.marks != nil && w.marks.suggestions.HasOutgrown():
		return lang.L("A part of the region has not been searched for private data. Press F again.")
	case !w.isSuggesting():
		return ""
	case w.pendingFinish != nil:
		return lang.L("Finishes after looking for private data. Snapfall can miss things. Esc stops.")
	default:
		return lang.L("Looking for private data… Esc stops.")
	}
}

// suggestButton stays in its place during the search, where a double click must not stop that.
func (w *workbench) suggestButton() button {
	hint := withKey(lang.L("Find private data and redact it"), editor.SuggestKey)
	b := newButton(assets.GlyphSuggest, hint, w.suggest)
	b.Chosen = w.isSuggesting()
	return b
}

func (w *workbench) stopSuggestingButton() button {
	b := newButton(assets.GlyphClose, "", w.stopSuggesting)
	b.Label = lang.L("Stop")
	return b
}
