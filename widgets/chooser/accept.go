package chooser

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const separator = string(filepath.Separator)

// short writes the home folder as ~.
func (c *Chooser) short(path string) string {
	if rest, ok := strings.CutPrefix(path, c.opts.Home); ok && (rest == "" || os.IsPathSeparator(rest[0])) {
		return "~" + rest
	}
	return path
}

// resolve returns the absolute path for what was typed.
func (c *Chooser) resolve(typed, from string) string {
	switch {
	case typed == "~" || strings.HasPrefix(typed, "~/") || strings.HasPrefix(typed, "~"+separator):
		return filepath.Join(c.opts.Home, typed[1:])
	case filepath.IsAbs(typed):
		return filepath.Clean(typed)
	}
	return filepath.Join(from, typed)
}

func (c *Chooser) typedFolder() string { return c.resolve(c.path.Text, c.folder) }

func (c *Chooser) enterPath() {
	path := c.typedFolder()
	if !c.saving() {
		c.accept()
		return
	}
	c.inspect(path, func(at, above Kind) {
		folder := path
		name := c.name.Text
		if at == File || at == Nothing && above == Folder && filepath.Ext(path) != "" {
			folder = filepath.Dir(path)
			name = filepath.Base(path)
		}
		c.open(folder, func() {
			c.name.SetText(name)
			c.edit(c.name)
		})
	})
}

func (c *Chooser) accept() {
	if !c.saving() {
		c.acceptFolder(c.typedFolder())
		return
	}
	typed := c.name.Text
	if strings.TrimSpace(typed) == "" {
		c.edit(c.name)
		return
	}
	path := c.resolve(typed, c.typedFolder())
	c.inspect(path, func(at, above Kind) {
		enter := func() {
			c.open(path, func() {
				c.name.SetText(c.opts.Name)
				c.edit(c.name)
			})
		}
		switch {
		case at == Folder:
			enter()
		case at == Nothing && strings.HasSuffix(typed, separator):
			c.offerFolder(path, enter)
		case filepath.Ext(path) == "" && filepath.Ext(c.opts.Name) != "":
			whole := path + filepath.Ext(c.opts.Name)
			c.inspect(whole, func(at, above Kind) { c.save(whole, at, above) })
		default:
			c.save(path, at, above)
		}
	})
}

func (c *Chooser) acceptFolder(path string) {
	chosen := func() { c.opts.OnChosen(path) }
	c.inspect(path, func(at, _ Kind) {
		switch at {
		case Folder:
			chosen()
		case Nothing:
			c.offerFolder(path, chosen)
		case File:
			c.frame.Say(lang.L("{{.Path}} is a file, not a folder.", map[string]string{"Path": c.short(path)}))
		}
	})
}

func (c *Chooser) save(path string, at, above Kind) {
	chosen := func() { c.opts.OnChosen(path) }
	names := map[string]string{"Name": filepath.Base(path), "Folder": c.short(filepath.Dir(path))}
	switch {
	case at == Folder:
		c.frame.Say(lang.L("A folder is already called {{.Name}}.", names))
	case at == File:
		c.frame.Ask(lang.L("Replace the file?"), lang.L("{{.Name}} already exists in {{.Folder}}. What it holds now will be lost.", names),
			widgets.Choice{Label: lang.L("Cancel")}, widgets.Choice{Label: lang.L("Replace"), Do: chosen})
	case above == Nothing:
		c.offerFolder(filepath.Dir(path), chosen)
	default:
		chosen()
	}
}

func (c *Chooser) inspect(path string, then func(at, above Kind)) {
	c.asked++
	asked := c.asked
	c.opts.Disk.Inspect(path, func(at, above Kind, err error) {
		if asked == c.asked && !c.failed(path, err) {
			then(at, above)
		}
	})
}

// failed tells the user of an error, and reports whether there was one.
func (c *Chooser) failed(path string, err error) bool {
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err
	}
	if err != nil {
		c.frame.Say(lang.L("Cannot use {{.Path}}: {{.Cause}}", map[string]string{"Path": c.short(path), "Cause": err.Error()}))
	}
	return err != nil
}

func (c *Chooser) offerFolder(path string, then func()) {
	c.frame.Ask(lang.L("Create the folder?"), lang.L("{{.Path}} does not exist yet.", map[string]string{"Path": c.short(path)}),
		widgets.Choice{Label: lang.L("Cancel")}, widgets.Choice{Label: lang.L("Create"), Do: func() { c.makeFolder(path, then) }})
}

func (c *Chooser) makeFolder(path string, then func()) {
	c.opts.Disk.MakeFolder(path, func(err error) {
		if !c.failed(path, err) {
			then()
		}
	})
}

func (c *Chooser) askNewFolder() {
	// The field under the sheet would not see the shortcut's Shift come up, and go on selecting.
	if field, ok := c.frame.Focused().(*widget.Entry); ok {
		field.KeyUp(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	}
	name := widget.NewEntry()
	create := func() {
		if strings.TrimSpace(name.Text) == "" {
			return
		}
		c.frame.CloseSheet()
		path := c.resolve(strings.TrimSpace(name.Text), c.folder)
		c.makeFolder(path, func() { c.open(path, func() {}) })
	}
	name.OnSubmitted = func(string) { create() }
	title := widgets.Line(lang.L("New folder"), 17, theme.ColorNameForeground, true)
	field := container.NewGridWrap(fyne.NewSize(340, name.MinSize().Height), name)
	c.frame.Dialog(widgets.Down(16, title, field), name,
		widgets.NewButton(widgets.Outlined, "", lang.L("Cancel"), c.frame.CloseSheet),
		widgets.NewButton(widgets.Primary, "", lang.L("Create"), create))
}
