package prefs

import (
	"slices"
	"strings"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

const formWidthDP = 460

// commandForm is the dialog that edits a command. Each argument has its own line, so nothing is ever split or quoted.
type commandForm struct {
	view                     *View
	old                      Command
	name, program, arguments *entry
	message                  *fyne.Container
	saving                   bool
}

func editCommand(v *View, old Command) {
	f := &commandForm{
		view:      v,
		old:       old,
		name:      newEntry(lang.L("Upload")),
		program:   newEntry("curl"),
		arguments: newEntry(""),
		message:   container.NewStack(),
	}
	f.arguments.MultiLine = true
	f.arguments.SetMinRowsVisible(4)
	title := lang.L("Change the command")
	hint := lang.L("One on each line, without quotes: no shell is used. {path} is the file.")
	if old.Name == "" {
		title = lang.L("Add a command")
	}
	f.name.SetText(old.Name)
	f.arguments.SetText("{path}")
	if len(old.Args) > 0 {
		f.program.SetText(old.Args[0])
		f.arguments.SetText(strings.Join(old.Args[1:], "\n"))
		if !slices.Equal(splitLines(f.arguments.Text), old.Args[1:]) {
			f.arguments.Disable()
			hint = lang.L(
				"An argument is empty or has several lines, so these can be changed only in the settings file.")
		}
	}
	setChild(f.message, widgets.Paragraph(hint, hintDP, formWidthDP, theme.ColorNamePlaceHolder))
	f.name.CursorColumn = len([]rune(f.name.Text))
	f.program.CursorColumn = len([]rune(f.program.Text))
	submit := func(string) { f.save() }
	f.name.OnSubmitted = submit
	f.program.OnSubmitted = submit
	f.arguments.OnSubmitted = submit

	body := widgets.VBox(10,
		widgets.Heading(title, 17, formWidthDP),
		container.NewGridWithColumns(2, labelled(lang.L("Name"), f.name), labelled(lang.L("Program"), f.program)),
		labelled(lang.L("Arguments"), f.arguments),
		// The sheet keeps its size, so an error takes the hint's place.
		container.NewStack(spacer(0, 38), f.message))
	v.root.Dialog(withMinWidth(formWidthDP, body), f.name,
		widgets.NewButton(widgets.Outlined, "", lang.L("Cancel"), v.root.CloseSheet),
		widgets.NewButton(widgets.Primary, "", lang.L("Save"), f.save))
}

func labelled(label string, field fyne.CanvasObject) fyne.CanvasObject {
	return widgets.VBox(4, widgets.TextLine(label, labelDP, theme.ColorNameForeground, false), field)
}

func splitLines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
}

func (f *commandForm) save() {
	if f.saving {
		return
	}
	arguments := splitLines(f.arguments.Text)
	if f.arguments.Disabled() {
		arguments = f.old.Args[1:]
	}
	f.saving = true
	program := strings.TrimSpace(f.program.Text)
	command := Command{Name: f.name.Text, Args: slices.Concat([]string{program}, arguments)}
	f.view.store.SaveCommand(f.old.Name, command, func(err error) {
		f.saving = false
		if err == nil {
			f.view.root.CloseSheet()
			// The button that opened the dialog is about to be replaced, and cannot keep the focus.
			f.view.root.Focus(f.view.commands.add)
			return
		}
		setChild(f.message, widgets.VBox(0, errorNote(err).object(formWidthDP)))
		f.view.root.Reveal(f.message)
	})
}
