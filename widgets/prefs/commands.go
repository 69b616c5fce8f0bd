package prefs

import (
	"slices"
	"strconv"
	"strings"

	"snapfall/assets"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// commands lists the user's commands.
type commands struct {
	view      *View
	box, list *fyne.Container
	add       *widgets.Button
	shown     []Command
	// buttons are the ones in the list. They are replaced whenever it changes.
	buttons []fyne.Focusable
}

func newCommands(v *View) *commands {
	c := &commands{view: v, list: container.NewStack()}
	c.list.Hide()
	addCommand := func() { editCommand(v, Command{}) }
	c.add = widgets.NewButton(widgets.Outlined, assets.GlyphAddItem, lang.L("Add a command"), addCommand)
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
	if slices.Contains(c.buttons, c.view.root.Focused()) {
		c.view.root.Focus(c.add)
	}
	c.shown = all
	c.buttons = nil
	var lines []fyne.CanvasObject
	for _, command := range all {
		lines = append(lines, c.line(command))
	}
	if len(lines) == 0 {
		setChild(c.list, nil)
	} else {
		setChild(c.list, card(lines...))
	}
	c.view.relayout()
	if c.view.root.Focused() == fyne.Focusable(c.add) {
		c.view.scrollToFocus()
	}
}

func (c *commands) line(command Command) fyne.CanvasObject {
	const width = cardInnerWidthDP - 2*controlHeightDP - marginDP
	edit := widgets.NewButton(widgets.Flat, assets.GlyphEdit, "", func() { editCommand(c.view, command) })
	edit.Hint = lang.L("Change")
	remove := widgets.NewButton(widgets.Flat, assets.GlyphDelete, "", func() { c.remove(command) })
	remove.Hint = lang.L("Remove")
	c.buttons = append(c.buttons, edit, remove)
	text := widgets.VBox(2,
		widgets.ShortLine(command.Name, labelDP, width, theme.ColorNameForeground),
		widgets.ShortLine(command.summary(), hintDP, width, theme.ColorNamePlaceHolder))
	return textAndControl(text, widgets.HBox(2, edit, remove))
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
	root := c.view.root
	store := c.view.store
	showError := func(err error) {
		if err != nil {
			root.ShowMessage(err.Error())
		}
	}
	detail := lang.L("{{.Name}} will no longer be in the Share menu.", map[string]string{"Name": command.Name})
	root.Ask(lang.L("Remove the command?"), detail,
		widgets.Choice{Label: lang.L("Cancel")},
		widgets.Choice{Label: lang.L("Remove"), Do: func() { store.RemoveCommand(command.Name, showError) }})
}
