package prefs

import (
	"strings"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// keyForm is the dialog that edits one of the user's own shortcuts.
type keyForm struct {
	list *keyCommands
	old  KeyCommand
	// key is the recorded or typed key. recorder is nil if it is typed.
	key      string
	recorder *keyField
	keyInput fyne.Focusable
	command  *entry

	keyMessage, commandMessage *formMessage
	// sheet is what shows the dialog.
	sheet  fyne.CanvasObject
	saving bool
}

func editKeyCommand(list *keyCommands, old KeyCommand) {
	root := list.view.root
	commandHint := lang.L(
		"What you would type after “snapfall”. No shell is used, and paths start from your home folder.")
	f := &keyForm{
		list:           list,
		old:            old,
		key:            old.Key,
		command:        newEntry("region --last"),
		keyMessage:     newFormMessage(root, list.Hint),
		commandMessage: newFormMessage(root, commandHint),
	}
	keyInput := f.buildKeyInput()
	f.command.SetText(old.Command)
	f.command.CursorColumn = len([]rune(old.Command))
	f.command.OnChanged = func(string) { f.checkCommand() }
	f.command.OnSubmitted = func(string) { f.save() }

	title := lang.L("Change the shortcut")
	first := fyne.Focusable(f.command)
	if old.Key == "" {
		title = lang.L("Add a shortcut")
		first = f.keyInput
	}
	body := widgets.VBox(6,
		widgets.VBox(10, widgets.Heading(title, 17, formWidthDP), labelled(lang.L("Key"), keyInput)),
		f.keyMessage.box,
		labelled(lang.L("Command"), f.command),
		f.commandMessage.box)
	root.Dialog(withMinWidth(formWidthDP, body), first,
		widgets.NewButton(widgets.Outlined, "", lang.L("Cancel"), f.close),
		widgets.NewButton(widgets.Primary, "", lang.L("Save"), f.save))
	f.sheet = list.view.canvas().Overlays().Top()
	f.checkKey()
	f.checkCommand()
}

func (f *keyForm) buildKeyInput() fyne.CanvasObject {
	if f.list.Typed {
		typed := newEntry("Ctrl+Print")
		typed.SetText(f.key)
		typed.OnChanged = func(text string) {
			f.key = text
			f.checkKey()
		}
		typed.OnSubmitted = func(string) { f.list.view.root.Focus(f.command) }
		f.keyInput = typed
		return typed
	}
	f.recorder = newKeyField(f.list.view, lang.L("Choose a key"))
	f.recorder.onResult = f.applyRecording
	f.recorder.onRecording = func(isRecording bool) {
		if isRecording {
			f.keyMessage.show(note{text: lang.L("Esc cancels.")})
		} else {
			f.checkKey()
		}
	}
	f.recorder.show(f.key)
	f.keyInput = f.recorder.pressable
	return f.recorder.pressable
}

func (f *keyForm) applyRecording(value string, ok bool, err error) {
	if !ok {
		if err != nil {
			f.keyMessage.show(errorNote(err))
		}
		return
	}
	f.key = value
	f.recorder.show(value)
	isUsable := f.checkKey()
	if isUsable {
		f.list.view.root.Focus(f.command)
	}
}

// checkKey reports whether the key can be used. That there is none yet is no mistake to show.
func (f *keyForm) checkKey() bool {
	return f.keyMessage.showCheck(f.key, f.list.store.CheckKey(f.old.Key, f.key))
}

func (f *keyForm) checkCommand() {
	f.commandMessage.showCheck(f.command.Text, f.list.store.CheckKeyCommand(f.command.Text))
}

func (f *keyForm) close() {
	if f.recorder != nil {
		f.recorder.finish()
	}
	f.list.view.root.CloseSheet()
}

func (f *keyForm) save() {
	root := f.list.view.root
	if f.saving {
		return
	}
	if err := f.list.store.CheckKey(f.old.Key, f.key); err != nil {
		root.Focus(f.keyInput)
		f.keyMessage.show(errorNote(err))
		return
	}
	if err := f.list.store.CheckKeyCommand(f.command.Text); err != nil {
		root.Focus(f.command)
		f.commandMessage.show(errorNote(err))
		return
	}
	f.saving = true
	f.commandMessage.show(note{text: lang.L("Saving…")})
	f.list.store.SaveKeyCommand(f.old.Key, KeyCommand{Key: f.key, Command: f.command.Text}, f.saved)
}

// saved may come late, since a desktop takes its time to add a shortcut. The dialog may have been closed meanwhile.
func (f *keyForm) saved(err error) {
	root := f.list.view.root
	f.saving = false
	isOpen := f.isOpen()
	switch {
	case err != nil && isOpen:
		f.commandMessage.show(errorNote(err))
	case err != nil:
		root.ShowMessage(err.Error())
	case isOpen:
		f.close()
		// The button that opened the dialog is about to be replaced, and cannot keep the focus.
		root.Focus(f.list.add)
	}
}

func (f *keyForm) isOpen() bool {
	return f.list.view.root.HasSheet() && f.list.view.canvas().Overlays().Top() == f.sheet
}

// formMessage is the place under a dialog's field for its hint, or else a note. The dialog keeps its size.
type formMessage struct {
	root         *widgets.WindowRoot
	box, content *fyne.Container
	hint         string
	shown        note
}

func newFormMessage(root *widgets.WindowRoot, hint string) *formMessage {
	const twoLines = 38
	m := &formMessage{root: root, hint: hint, content: container.NewStack()}
	m.box = container.NewStack(spacer(0, twoLines), m.content)
	m.showHint()
	return m
}

func (m *formMessage) showHint() {
	setChild(m.content, widgets.VBox(0, widgets.Paragraph(m.hint, hintDP, formWidthDP, theme.ColorNamePlaceHolder)))
}

func (m *formMessage) show(n note) {
	if n == m.shown {
		return
	}
	m.shown = n
	if n.text == "" {
		m.showHint()
	} else {
		setChild(m.content, widgets.VBox(0, n.object(formWidthDP)))
	}
	m.root.Reveal(m.content)
}

// showCheck shows the error that a text has, unless that is empty, and reports whether it has none.
func (m *formMessage) showCheck(text string, err error) bool {
	if strings.TrimSpace(text) == "" {
		m.show(note{})
	} else {
		m.show(errorNote(err))
	}
	return err == nil
}
