package editor

import (
	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/marking"
	"snapfall/widgets"
)

// suggest starts to look for what to redact.
func (w *worker) suggest() {
	if w.suggestions.Looking() {
		return
	}
	w.doc.Finish()
	w.suggestError = nil
	w.suggestions.Start()
	w.sayLooking(lang.L("Looking for private data…"))
}

// sayLooking shows a message that showLatest keeps up until the search ends.
func (w *worker) sayLooking(text string) {
	stop := widgets.Choice{Label: lang.L("Stop"), Do: w.controller.sender((*worker).stopSuggesting)}
	w.window.Do(func() { w.window.Root.ShowMessage(text, stop) })
}

func (w *worker) stopSuggesting() {
	if w.suggestions.Looking() {
		w.suggestions.Stop()
		w.giveUpSuggesting(lang.L("Stopped. No redactions were added."))
	}
}

// giveUpSuggesting says why there are no marks, and drops what was waiting for them.
func (w *worker) giveUpSuggesting(reason string) {
	if len(w.afterSuggestions) > 0 {
		reason += "\n" + lang.L("Nothing was saved or copied.")
	}
	w.afterSuggestions = nil
	w.say(reason)
}

func (w *worker) say(text string) { w.window.Do(func() { w.window.Root.ShowMessage(text) }) }

// lacksSuggestions reports whether the user may count on marks that are not there.
func (w *worker) lacksSuggestions() bool { return w.suggestions.Looking() || w.suggestError != nil }

// putOff keeps back a job that gives out the picture or its text, until the suggested marks are there.
// If the search has failed it asks, since that can happen faster than the next key is pressed.
func (w *worker) putOff(export job) {
	if w.suggestError != nil {
		c := w.controller
		reason := ui.Sentence(w.suggestError)
		proceed := c.sender(func(w *worker) {
			w.suggestError = nil
			export(w)
		})
		w.window.Do(func() { c.view.AskAboutFailedSearch(reason, proceed) })
		return
	}
	w.doc.Finish()
	w.afterSuggestions = append(w.afterSuggestions, export)
	w.sayLooking(lang.L("Looking for private data before saving or copying…"))
}

// pollSuggestions carries the search on, and runs what has waited for it.
func (w *worker) pollSuggestions() {
	// "Covered 3 places" must not stay over a picture in which they show again.
	if len(w.doc.Hidden()) < w.reported {
		w.reported = 0
		w.window.Do(w.window.Root.HideMessage)
	}
	report, ended := w.suggestions.Poll()
	switch {
	case !ended:
	case report.Err != nil:
		w.suggestError = report.Err
		w.giveUpSuggesting(report.Text())
	default:
		w.finishSuggesting(report)
	}
}

func (w *worker) finishSuggesting(report marking.Report) {
	waiting := w.afterSuggestions
	w.afterSuggestions = nil
	w.reported = len(w.doc.Hidden())
	w.say(report.Text())
	for _, export := range waiting {
		if !w.closing {
			w.window.Do(func() { w.controller.view.PrefaceResult(report.Text()) })
			export(w)
		}
	}
}
