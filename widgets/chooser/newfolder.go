package chooser

import (
	"strings"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

func (c *Chooser) askCreateFolder(path string, then func()) {
	detail := lang.L("{{.Path}} does not exist yet.", map[string]string{"Path": c.abbreviateHome(path)})
	c.root.Ask(lang.L("Create the folder?"), detail,
		widgets.Choice{Label: lang.L("Cancel")},
		widgets.Choice{Label: lang.L("Create"), Do: func() { c.makeFolder(path, then) }})
}

func (c *Chooser) makeFolder(path string, then func()) {
	c.opts.Disk.MakeFolder(path, func(err error) {
		if err != nil {
			c.showError(path, err)
			return
		}
		then()
	})
}

func (c *Chooser) askNewFolder() {
	// The field under the dialog would miss the release of the shortcut's Shift key, and go on selecting text.
	if field, ok := c.root.Focused().(*widget.Entry); ok {
		field.KeyUp(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	}
	name := widget.NewEntry()
	create := func() {
		if strings.TrimSpace(name.Text) == "" {
			return
		}
		c.root.CloseSheet()
		path := c.resolve(strings.TrimSpace(name.Text), c.folder)
		c.makeFolder(path, func() { c.open(path, func() {}) })
	}
	name.OnSubmitted = func(string) { create() }
	title := widgets.TextLine(lang.L("New folder"), 17, theme.ColorNameForeground, true)
	field := container.NewGridWrap(fyne.NewSize(340, name.MinSize().Height), name)
	c.root.Dialog(widgets.VBox(16, title, field), name,
		widgets.NewButton(widgets.Outlined, "", lang.L("Cancel"), c.root.CloseSheet),
		widgets.NewButton(widgets.Primary, "", lang.L("Create"), create))
}
