package prefs

import (
	"cmp"
	"slices"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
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
	itemList
	store KeyStore
	box   *fyne.Container
	shown []KeyCommand
}

func newKeyCommands(v *View, store KeyStore, section KeySection) *keyCommands {
	k := &keyCommands{KeySection: section, store: store}
	k.itemList = newItemList(v, lang.L("Add a shortcut"), func() { editKeyCommand(k, KeyCommand{}) })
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
	k.shown = all
	var items []item
	for _, command := range all {
		items = append(items, item{
			title:   spacedKey(command.Key),
			detail:  cmp.Or(command.Command, lang.L("Off")),
			problem: command.Problem,
			edit:    func() { editKeyCommand(k, command) },
			remove:  func() { k.remove(command) },
		})
	}
	k.setItems(items)
}

func (k *keyCommands) remove(command KeyCommand) {
	detail := lang.L("{{.Key}} will be free for other programs.", map[string]string{"Key": command.Key})
	remove := func(done func(error)) { k.store.RemoveKeyCommand(command.Key, done) }
	k.askToRemove(lang.L("Remove the shortcut?"), detail, remove)
}
