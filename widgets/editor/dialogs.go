package editor

import (
	"slices"

	"snapfall/widgets"

	"fyne.io/fyne/v2/lang"
)

// Original is the file that is being edited.
type Original struct {
	Name string
	// Converts is set if its format cannot be written, so that a PNG file would take its place.
	Converts bool
	// HoldsMore is set if it has further pages or frames, which the editor does not show.
	HoldsMore bool
}

// nameField fills {{.Name}} in a translated text.
type nameField struct{ Name string }

// warning says what replacing the original would destroy.
func (o Original) warning() string {
	warning := o.replaceWarning()
	if o.HoldsMore {
		warning += "\n" + lang.L("The file has more pages or frames than this one. They would be lost.")
	}
	return warning
}

func (o Original) replaceWarning() string {
	name := nameField{widgets.OneLine(o.Name)}
	if !o.Converts {
		return lang.L("Replacing overwrites {{.Name}} permanently.", name)
	}
	return lang.L(
		"Snapfall cannot write this format. Replacing permanently deletes {{.Name}} and saves a PNG file.",
		name)
}

// AskToReplace asks for confirmation before the original is replaced.
func (e *Editor) AskToReplace(original Original, replace func()) {
	choices := []widgets.Choice{{Label: lang.L("Cancel")}, {Label: lang.L("Replace"), Do: replace}}
	if original.HoldsMore {
		slices.Reverse(choices) // Enter takes the last
	}
	e.frame.Ask(lang.L("Replace the original?"), original.warning(), choices...)
}

// OfferToReplace asks whether saving a redacted picture should also replace the unredacted original.
// Saving a copy is the default, since replacing cannot be undone.
func (e *Editor) OfferToReplace(original Original, replace, saveCopy func()) {
	e.frame.Ask(lang.L("Replace the original too?"),
		lang.L("The original still shows what you have redacted.")+"\n"+original.warning(),
		widgets.Choice{Label: lang.L("Cancel")},
		widgets.Choice{Label: lang.L("Replace"), Do: replace},
		widgets.Choice{Label: lang.L("Save a copy"), Do: saveCopy})
}

// AskAboutChange asks before replacing an original that has changed since it was opened.
func (e *Editor) AskAboutChange(original Original, replace, saveCopy func()) {
	name := nameField{widgets.OneLine(original.Name)}
	e.frame.Ask(lang.L("The file has changed"),
		lang.L("{{.Name}} has changed since this image was opened.", name)+"\n"+original.warning(),
		widgets.Choice{Label: lang.L("Cancel")},
		widgets.Choice{Label: lang.L("Replace"), Do: replace},
		widgets.Choice{Label: lang.L("Save a copy"), Do: saveCopy})
}

// AskAboutRemoval asks before replacing an original that is no longer there.
func (e *Editor) AskAboutRemoval(original Original, save func()) {
	name := nameField{widgets.OneLine(original.Name)}
	e.frame.Ask(lang.L("The file no longer exists"),
		lang.L("{{.Name}} has been deleted or moved since this image was opened. Saving creates it again.", name),
		widgets.Choice{Label: lang.L("Save anyway"), Do: save},
		widgets.Choice{Label: lang.L("Cancel")})
}

// AskAboutRedaction asks before saving or copying what another editor has redacted.
func (e *Editor) AskAboutRedaction(proceed func()) {
	e.frame.Ask(lang.L("Redacted in another editor"),
		lang.L("This window still shows what was hidden there. If you continue, it is saved or copied again."),
		widgets.Choice{Label: lang.L("Continue anyway"), Do: proceed},
		widgets.Choice{Label: lang.L("Cancel")})
}

// AskAboutFailedSearch asks before saving or copying a picture for which no redactions could be suggested.
func (e *Editor) AskAboutFailedSearch(reason string, proceed func()) {
	e.frame.Ask(lang.L("The search for private data failed"), reason,
		widgets.Choice{Label: lang.L("Continue anyway"), Do: proceed},
		widgets.Choice{Label: lang.L("Cancel")})
}

// AskToSave asks before closing with unsaved changes.
func (e *Editor) AskToSave(discard, save func()) {
	e.frame.Ask(lang.L("Save your changes?"), lang.L("They are lost if you close the editor without saving."),
		widgets.Choice{Label: lang.L("Cancel")},
		widgets.Choice{Label: lang.L("Discard"), Do: discard},
		widgets.Choice{Label: lang.L("Save"), Do: save})
}

// SaySaved shows the name of the file that was written. Exposed is set if the original still shows what is redacted.
func (e *Editor) SaySaved(name string, exposed bool) {
	e.showResult(lang.L("Saved as {{.Name}}", nameField{widgets.OneLine(name)}), exposed)
}

// SayCopied shows that the picture is on the clipboard. Exposed is as for SaySaved.
func (e *Editor) SayCopied(exposed bool) { e.showResult(lang.L("Copied to the clipboard"), exposed) }

// SayTextCopied shows that the selected text is on the clipboard.
func (e *Editor) SayTextCopied() { e.showResult(lang.L("Text copied"), false) }

// PrefaceResult has the next message about saving or copying repeat a text, which it would replace too soon.
func (e *Editor) PrefaceResult(text string) { e.preface = text + "\n" }

func (e *Editor) showResult(message string, exposed bool) {
	message = e.preface + message
	e.preface = ""
	if !exposed {
		e.frame.ShowMessage(message)
		return
	}
	e.frame.ShowMessage(message+"\n"+lang.L("The original still shows what you have redacted."),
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
