package prefs

import (
	"slices"
	"strconv"
	"strings"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// commands lists the user's commands.
type commands struct {
	itemList
	box   *fyne.Container
	shown []Command
}

func newCommands(v *View) *commands {
	c := &commands{itemList: newItemList(v, lang.L("Add a command"), func() { editCommand(v, Command{}) })}
	about := lang.L("Your own commands appear in the Share menu.") + " " +
		lang.L("A command’s output, such as the link to an uploaded image, is copied to the clipboard.")
	paragraph := widgets.Paragraph(about, labelDP, pageWidthDP-4, theme.ColorNamePlaceHolder)
	c.box = widgets.VBox(14, widgets.Inset(2, 0, paragraph), c.list, widgets.HBox(0, c.add))
	return c
}

func (c *commands) show(all []Command) {
	isSame := func(a, b Command) bool { return a.Name == b.Name && slices.Equal(a.Args, b.Args) }
	if slices.EqualFunc(all, c.shown, isSame) {
		return
	}
	c.shown = all
	var items []item
	for _, command := range all {
		items = append(items, item{
			title:  command.Name,
			detail: command.summary(),
			edit:   func() { editCommand(c.view, command) },
			remove: func() { c.remove(command) },
		})
	}
	c.setItems(items)
}

// summary returns the command as one line, with quotes where an argument would otherwise be ambiguous.
func (c Command) summary() string {
	if len(c.Args) == 0 {
		return lang.L("Off")
	}
	words := slices.Clone(c.Args)
	for i, word := range words {
		if word == "" || strings.ContainsAny(word, " \t\n\"") {
			words[i] = strconv.Quote(word)
		}
	}
	return strings.Join(words, " ")
}

func (c *commands) remove(command Command) {
	detail := lang.L("{{.Name}} will no longer be in the Share menu.", map[string]string{"Name": command.Name})
	remove := func(done func(error)) { c.view.store.RemoveCommand(command.Name, done) }
	c.askToRemove(lang.L("Remove the command?"), detail, remove)
}
