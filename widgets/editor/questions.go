package editor

import (
	"snapfall/widgets"

	"fyne.io/fyne/v2/lang"
)

// Original is the file that is being edited.
type Original struct {
	Name string
	// Converts is set if its format cannot be written, so that a PNG file would take its place.
	Converts bool
}

type named struct{ Name string }

func (o Original) warning() string {
	name := named{widgets.OneLine(o.Name)}
	if o.Converts {
		return lang.L("Snapfall cannot write this format, so replacing deletes {{.Name}} for good and saves a PNG file in its place.", name)
	}
	return lang.L("Replacing overwrites {{.Name}} for good.", name)
}

// AskToReplace makes sure that the original is to go.
func (e *Editor) AskToReplace(original Original, replace func()) {
	e.frame.Ask(lang.L("Replace the original?"), original.warning(),
		widgets.Choice{Label: lang.L("Cancel")}, widgets.Choice{Label: lang.L("Replace"), Do: replace})
}

// OfferToReplace is for saving a redaction, which the original lacks. What cannot be undone is not the usual answer.
func (e *Editor) OfferToReplace(original Original, replace, saveCopy func()) {
	e.frame.Ask(lang.L("Replace the original too?"), lang.L("The original still shows what you have redacted.")+"\n"+original.warning(),
		widgets.Choice{Label: lang.L("Cancel")}, widgets.Choice{Label: lang.L("Replace"), Do: replace}, widgets.Choice{Label: lang.L("Save a copy"), Do: saveCopy})
}

// AskToSave is for closing with unsaved work.
func (e *Editor) AskToSave(discard, save func()) {
	e.frame.Ask(lang.L("Save your changes?"), lang.L("They are lost if you close the editor without saving."),
		widgets.Choice{Label: lang.L("Cancel")}, widgets.Choice{Label: lang.L("Discard"), Do: discard}, widgets.Choice{Label: lang.L("Save"), Do: save})
}

// SaySaved tells the name of the file that was written. Exposed is set if the original shows something that it hides.
func (e *Editor) SaySaved(name string, exposed bool) {
	e.say(lang.L("Saved as {{.Name}}", named{widgets.OneLine(name)}), exposed)
}

// SayCopied tells that the picture is on the clipboard.
func (e *Editor) SayCopied(exposed bool) { e.say(lang.L("Copied to the clipboard"), exposed) }

func (e *Editor) say(news string, exposed bool) {
	if !exposed {
		e.frame.Say(news)
		return
	}
	e.frame.Say(news+"\n"+lang.L("The original still shows what you have redacted."),
		widgets.Choice{Label: lang.L("Replace the original…"), Do: e.actions.Replace})
}

// Title returns the window's title for a file's name, which may be empty.
func Title(name string, unsaved bool) string {
	title := lang.L("Snapfall Editor")
	if name != "" {
		title = widgets.OneLine(name) + " – " + title
	}
	if unsaved {
		return "• " + title
	}
	return title
}
