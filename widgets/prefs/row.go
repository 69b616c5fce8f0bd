package prefs

import (
	"cmp"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// control is the part of a row that changes its value.
type control interface {
	show(value string)
	// finish stores a pending edit, or stops a recording.
	finish()
}

// row is a setting's label and control, with a note under them.
type row struct {
	Row
	view       *View
	control    control
	box, notes *fyne.Container

	// value is the stored value, or the one that is being stored.
	value string
	// The first of these that is not empty is shown.
	prompt, failure, conflict, example note
	shown                              note
}

func newRow(v *View, spec Row) *row {
	r := &row{Row: spec, view: v, notes: container.NewStack()}
	var object fyne.CanvasObject
	switch spec.Kind {
	case Switch:
		r.control, object = newToggle(r)
	case Choice:
		r.control, object = newDropdown(r)
	case Hotkey:
		r.control, object = newRecorder(r)
	case ReadOnly:
		r.control, object = newReadOnlyText(r)
	case Button:
		r.control, object = newRowButton(r)
	case Text, Number, Folder, Names:
		r.control, object = newField(r)
	}
	r.notes.Hide()
	hint := spec.Hint
	besideControl := cardInnerWidthDP - marginDP - object.MinSize().Width
	isTyped := spec.Kind == Text || spec.Kind == Names
	if isTyped && fyne.MeasureText(hint, hintDP, fyne.TextStyle{}).Width > besideControl {
		// Beside a wide field the hint would be a narrow column, so it goes underneath.
		below := widgets.Paragraph(hint, hintDP, cardInnerWidthDP, theme.ColorNamePlaceHolder)
		r.box = widgets.VBox(6, textAndControl(caption(spec.Label, "", cardInnerWidthDP), object), r.notes, below)
	} else {
		r.box = widgets.VBox(6, textAndControl(caption(spec.Label, hint, cardInnerWidthDP), object), r.notes)
	}
	return r
}

func (r *row) show(value, conflict string) {
	if value != r.value {
		r.failure = note{}
	}
	r.value = value
	r.conflict = note{text: conflict, isError: conflict != ""}
	r.control.show(value)
	r.updateNote()
}

// change shows a value at once, and goes back to the old one if it cannot be stored.
func (r *row) change(value string) {
	old := r.value
	r.value = value
	r.failure = note{}
	r.conflict = note{}
	r.view.Finish()
	r.control.show(value)
	r.updateNote()
	r.view.store.Change(r.Key, value, func(err error) {
		if err != nil && r.value == value {
			r.value = old
			r.failure = errorNote(err)
			r.control.show(old)
			r.updateNote()
		}
	})
}

// applyResult handles the result of browsing, recording or a button's action.
func (r *row) applyResult(value string, ok bool, err error) {
	r.failure = errorNote(err)
	if ok {
		r.change(value)
	}
	r.updateNote()
}

func (r *row) updateNote() {
	current := cmp.Or(r.prompt, r.failure, r.conflict, r.example)
	if current == r.shown {
		return
	}
	r.shown = current
	height := r.box.MinSize().Height
	setChild(r.notes, current.object(cardInnerWidthDP))
	r.box.Layout.Layout(r.box.Objects, r.box.Size()) // wraps the note
	if r.box.MinSize().Height != height {
		r.view.relayout()
	}
}
