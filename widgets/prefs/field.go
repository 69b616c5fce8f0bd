package prefs

import (
	"strconv"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// field is the control of a value that is typed. It is checked at each key, but stored only on Enter or on losing the
// focus: storing the 1 on the way to 100 could delete something.
type field struct {
	row   *row
	entry *entry
	// edited is set while the user's text has not been stored.
	edited bool
	// updating is set while show replaces the text, which must not count as an edit.
	updating bool
	browsing bool
}

func newField(r *row) (control, fyne.CanvasObject) {
	const (
		textWidth   = 264
		numberWidth = 72
		gap         = 8
	)
	f := &field{row: r, entry: newEntry(r.Empty)}
	f.entry.onFocusLost = f.finish
	f.entry.onKey = f.key
	f.entry.OnChanged = func(string) {
		if !f.updating {
			f.edited = true
			f.check()
		}
	}
	switch {
	case r.Kind == Folder:
		browse := widgets.NewButton(widgets.Outlined, assets.GlyphFolder, "", f.browse)
		browse.Hint = lang.L("Choose a folder")
		return f, flex.Row(gap, 0, withMinWidth(textWidth+40, f.entry), browse)
	case r.Kind == Names:
		suggester, ok := r.view.store.(Suggester)
		if ok {
			return f, flex.Row(gap, 0, withMinWidth(textWidth, f.entry), f.newPicker(suggester))
		}
	case r.Kind == Number && r.Unit != "":
		unit := widgets.TextLine(r.Unit, labelDP, theme.ColorNamePlaceHolder, false)
		return f, widgets.HBox(gap, withMinWidth(numberWidth, f.entry), centreVertically(unit))
	case r.Kind == Number:
		return f, withMinWidth(numberWidth, f.entry)
	}
	return f, withMinWidth(textWidth, f.entry)
}

func (f *field) show(value string) {
	if !f.edited && value != f.entry.Text {
		f.updating = true
		f.entry.SetText(value)
		f.updating = false
	}
	f.check()
}

// check reports whether the text is valid, and shows the error or an example under the field.
func (f *field) check() bool {
	example, err := f.row.view.store.Check(f.row.Key, f.entry.Text)
	f.row.example = note{text: example}
	if f.edited {
		f.row.failure = errorNote(err)
	}
	f.row.updateNote()
	return err == nil
}

func (f *field) finish() {
	if !f.edited || !f.check() {
		return
	}
	f.edited = false
	if f.entry.Text != f.row.value {
		f.row.change(f.entry.Text)
	}
}

func (f *field) key(name fyne.KeyName) bool {
	isNumber := f.row.Kind == Number
	switch {
	case name == fyne.KeyReturn || name == fyne.KeyEnter:
		f.finish()
	case name == fyne.KeyEscape:
		f.edited = false
		f.row.failure = note{}
		f.show(f.row.value)
	case name == fyne.KeyUp && isNumber:
		f.addToNumber(1)
	case name == fyne.KeyDown && isNumber:
		f.addToNumber(-1)
	default:
		return false
	}
	return true
}

// addToNumber changes the typed number, or the stored one if the text is no number, and stores the result.
func (f *field) addToNumber(step int) {
	n, err := strconv.Atoi(f.entry.Text)
	if err != nil {
		n, _ = strconv.Atoi(f.row.value)
	}
	f.entry.SetText(strconv.Itoa(max(f.row.Low, min(n+step, f.row.High))))
	f.finish()
}

// newPicker returns a button that adds one of the open programs to the text.
func (f *field) newPicker(suggester Suggester) *widgets.Button {
	root := f.row.view.root
	button := widgets.NewButton(widgets.Outlined, assets.GlyphAddItem, "", nil).Hinted(lang.L("Add an open program"))
	button.OnTapped = func() {
		if !f.check() {
			return
		}
		var choices []widgets.Choice
		for _, option := range suggester.Suggest(f.row.Key, f.entry.Text) {
			add := func() {
				f.edited = false
				f.row.change(option.Value)
			}
			choices = append(choices, widgets.Choice{Glyph: assets.GlyphWindow, Label: option.Label, Do: add})
		}
		if len(choices) == 0 {
			root.ShowMessage(lang.L("No other program has a window open."))
			return
		}
		root.Menu(button, choices...)
	}
	return button
}

func (f *field) browse() {
	if f.browsing {
		return
	}
	f.browsing = true
	f.row.view.store.Browse(f.row.Key, func(value string, ok bool, err error) {
		f.browsing = false
		f.edited = f.edited && !ok
		f.row.applyResult(value, ok, err)
	})
}
