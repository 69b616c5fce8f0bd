package prefs

import (
	"slices"

	"snapfall/assets"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// item is one line of an itemList.
type item struct {
	title, detail string
	// problem says why it does not work, and may be empty.
	problem      string
	edit, remove func()
}

// itemList is a card with a line for each item, and a button that adds one.
type itemList struct {
	view *View
	list *fyne.Container
	add  *widgets.Button
	// buttons are the ones in the list. They are replaced whenever it changes.
	buttons []fyne.Focusable
}

func newItemList(v *View, addLabel string, add func()) itemList {
	list := container.NewStack()
	list.Hide()
	return itemList{view: v, list: list, add: widgets.NewButton(widgets.Outlined, assets.GlyphAddItem, addLabel, add)}
}

func (l *itemList) setItems(items []item) {
	if slices.Contains(l.buttons, l.view.root.Focused()) {
		l.view.root.Focus(l.add)
	}
	l.buttons = nil
	var lines []fyne.CanvasObject
	for _, it := range items {
		lines = append(lines, l.line(it))
	}
	if len(lines) == 0 {
		setChild(l.list, nil)
	} else {
		setChild(l.list, card(lines...))
	}
	l.view.relayout()
	if l.view.root.Focused() == fyne.Focusable(l.add) {
		l.view.scrollToFocus()
	}
}

func (l *itemList) line(it item) fyne.CanvasObject {
	const width = cardInnerWidthDP - 2*controlHeightDP - marginDP
	edit := widgets.NewButton(widgets.Flat, assets.GlyphEdit, "", it.edit).Hinted(lang.L("Change"))
	remove := widgets.NewButton(widgets.Flat, assets.GlyphDelete, "", it.remove).Hinted(lang.L("Remove"))
	l.buttons = append(l.buttons, edit, remove)
	text := widgets.VBox(2,
		widgets.ShortLine(it.title, labelDP, width, theme.ColorNameForeground),
		widgets.ShortLine(it.detail, hintDP, width, theme.ColorNamePlaceHolder))
	line := textAndControl(text, widgets.HBox(2, edit, remove))
	if it.problem == "" {
		return line
	}
	return widgets.VBox(6, line, note{text: it.problem, isError: true}.object(cardInnerWidthDP))
}

// askToRemove calls remove if the user agrees, and shows the error that it ends with.
func (l *itemList) askToRemove(question, detail string, remove func(done func(error))) {
	root := l.view.root
	showError := func(err error) {
		if err != nil {
			root.ShowMessage(err.Error())
		}
	}
	root.Ask(question, detail,
		widgets.Choice{Label: lang.L("Cancel")},
		widgets.Choice{Label: lang.L("Remove"), Do: func() { remove(showError) }})
}
