package prefs

import (
	"cmp"
	"slices"

	"snapfall/assets"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// KeyCommand is a shortcut of the user's own.
type KeyCommand struct {
	// Key is a value such as "Ctrl+Print", and Command a line such as "region --last". Without one, the key is off.
	Key, Command string
	// Problem says why it does not work.
	Problem string
}

// KeySection describes the list of the user's own shortcuts.
type KeySection struct {
	// Typed is set where no key can be recorded, so that its name is typed.
	Typed bool
	// Hint stands under the key in the dialog.
	Hint string
}

// KeyStore is a Store that holds the user's own shortcuts. old is the key that is being changed, or "" for a new one.
type KeyStore interface {
	CheckKey(old, key string) error
	CheckKeyCommand(command string) error
	SaveKeyCommand(old string, c KeyCommand, done func(error))
	RemoveKeyCommand(key string, done func(error))
}

// keyCommands lists the user's own shortcuts.
type keyCommands struct {
	KeySection
	view      *View
	store     KeyStore
	box, list *fyne.Container
	add       *widgets.Button
	shown     []KeyCommand
	// buttons are the ones in the list. They are replaced whenever it changes.
	buttons []fyne.Focusable
}

func newKeyCommands(v *View, store KeyStore, section KeySection) *keyCommands {
	k := &keyCommands{KeySection: section, view: v, store: store, list: container.NewStack()}
	k.list.Hide()
	addKey := func() { editKeyCommand(k, KeyCommand{}) }
	k.add = widgets.NewButton(widgets.Outlined, assets.GlyphAddItem, lang.L("Add a shortcut"), addKey)
	about := lang.L("Any key can run any of Snapfall’s commands, such as “region --last” or “text --copy”.")
	heading := widgets.VBox(4,
		widgets.TextLine(lang.L("Your own shortcuts"), 16, theme.ColorNameForeground, true),
		widgets.Paragraph(about, labelDP, pageWidthDP-4, theme.ColorNamePlaceHolder))
	spacedHeading := widgets.VBox(0, spacer(0, 6), widgets.Inset(2, 0, heading))
	k.box = widgets.VBox(12, spacedHeading, k.list, widgets.HBox(0, k.add))
	return k
}

func (k *keyCommands) show(all []KeyCommand) {
	if slices.Equal(all, k.shown) {
		return
	}
	if slices.Contains(k.buttons, k.view.root.Focused()) {
		k.view.root.Focus(k.add)
	}
	k.shown = all
	k.buttons = nil
	var lines []fyne.CanvasObject
	for _, command := range all {
		lines = append(lines, k.line(command))
	}
	if len(lines) == 0 {
		setChild(k.list, nil)
	} else {
		setChild(k.list, card(lines...))
	}
	k.view.relayout()
	if k.view.root.Focused() == fyne.Focusable(k.add) {
		k.view.scrollToFocus()
	}
}

func (k *keyCommands) line(command KeyCommand) fyne.CanvasObject {
	const width = cardInnerWidthDP - 2*controlHeightDP - marginDP
	edit := widgets.NewButton(widgets.Flat, assets.GlyphEdit, "", func() { editKeyCommand(k, command) })
	edit.Hint = lang.L("Change")
	remove := widgets.NewButton(widgets.Flat, assets.GlyphDelete, "", func() { k.remove(command) })
	remove.Hint = lang.L("Remove")
	k.buttons = append(k.buttons, edit, remove)
	text := widgets.VBox(2,
		widgets.ShortLine(spacedKey(command.Key), labelDP, width, theme.ColorNameForeground),
		widgets.ShortLine(cmp.Or(command.Command, lang.L("Off")), hintDP, width, theme.ColorNamePlaceHolder))
	line := widgets.VBox(6, textAndControl(text, widgets.HBox(2, edit, remove)))
	if command.Problem != "" {
		line.Add(note{text: command.Problem, isError: true}.object(cardInnerWidthDP))
	}
	return line
}

func (k *keyCommands) remove(command KeyCommand) {
	root := k.view.root
	showError := func(err error) {
		if err != nil {
			root.ShowMessage(err.Error())
		}
	}
	detail := lang.L("{{.Key}} will be free for other programs.", map[string]string{"Key": command.Key})
	root.Ask(lang.L("Remove the shortcut?"), detail,
		widgets.Choice{Label: lang.L("Cancel")},
		widgets.Choice{Label: lang.L("Remove"), Do: func() { k.store.RemoveKeyCommand(command.Key, showError) }})
}
