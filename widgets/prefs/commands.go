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
	// buttons are those in the list, which go when it changes.
	buttons []fyne.Focusable
}

func newCommands(v *View) *commands {
	c := &commands{view: v, list: container.NewStack()}
	c.list.Hide()
	c.add = widgets.NewButton(widgets.Outlined, assets.GlyphAddItem, lang.L("Add a command"), func() { editCommand(v, Command{}) })
	about := lang.L("Your own commands appear in the Share menu. Whatever a command prints is copied to the clipboard, so one that uploads a picture can hand you its link.")
	c.box = widgets.Down(14, widgets.Inset(2, 0, widgets.Paragraph(about, labelDP, columnDP-4, theme.ColorNamePlaceHolder)), c.list, widgets.Across(0, c.add))
	return c
}

func (c *commands) show(all []Command) {
	if slices.EqualFunc(all, c.shown, func(a, b Command) bool { return a.Name == b.Name && slices.Equal(a.Args, b.Args) }) {
		return
	}
	if slices.Contains(c.buttons, c.view.frame.Focused()) {
		c.view.frame.Focus(c.add)
	}
	c.shown = all
	c.buttons = nil
	var lines []fyne.CanvasObject
	for _, command := range all {
		lines = append(lines, c.line(command))
	}
	if len(lines) == 0 {
		refill(c.list, nil)
	} else {
		refill(c.list, card(lines...))
	}
	c.view.relayout()
	if c.view.frame.Focused() == fyne.Focusable(c.add) {
		c.view.reveal()
	}
}

func (c *commands) line(command Command) fyne.CanvasObject {
	const width = innerDP - 2*controlDP - marginDP
	edit := widgets.NewButton(widgets.Flat, assets.GlyphEdit, "", func() { editCommand(c.view, command) }).Hinted(lang.L("Change"))
	remove := widgets.NewButton(widgets.Flat, assets.GlyphDelete, "", func() { c.remove(command) }).Hinted(lang.L("Remove"))
	c.buttons = append(c.buttons, edit, remove)
	text := widgets.Down(2,
		widgets.ShortLine(command.Name, labelDP, width, theme.ColorNameForeground),
		widgets.ShortLine(command.summary(), hintDP, width, theme.ColorNamePlaceHolder))
	return apart(text, widgets.Across(2, edit, remove))
}

// summary shows where each argument starts and ends.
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
	frame := c.view.frame
	store := c.view.store
	tell := func(err error) {
		if err != nil {
			frame.Say(err.Error())
		}
	}
	frame.Ask(lang.L("Remove the command?"), lang.L("{{.Name}} will no longer be in the Share menu.", map[string]string{"Name": command.Name}),
		widgets.Choice{Label: lang.L("Cancel")}, widgets.Choice{Label: lang.L("Remove"), Do: func() { store.RemoveCommand(command.Name, tell) }})
}
