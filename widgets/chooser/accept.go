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

// abbreviateHome writes the home folder as ~.
func (c *Chooser) abbreviateHome(path string) string {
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
	c.inspect(path, func(kind, parent Kind) {
		folder := path
		name := c.name.Text
		if kind == File || kind == Nothing && parent == Folder && filepath.Ext(path) != "" {
			folder = filepath.Dir(path)
			name = filepath.Base(path)
		}
		c.open(folder, func() {
			c.name.SetText(name)
			c.focusAndSelect(c.name)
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
		c.focusAndSelect(c.name)
		return
	}
	path := c.resolve(typed, c.typedFolder())
	c.inspect(path, func(kind, parent Kind) {
		enter := func() {
			c.open(path, func() {
				c.name.SetText(c.opts.Name)
				c.focusAndSelect(c.name)
			})
		}
		switch {
		case kind == Folder:
			enter()
		case kind == Nothing && strings.HasSuffix(typed, separator):
			c.askCreateFolder(path, enter)
		case filepath.Ext(path) == "" && filepath.Ext(c.opts.Name) != "":
			withExtension := path + filepath.Ext(c.opts.Name)
			c.inspect(withExtension, func(kind, parent Kind) { c.save(withExtension, kind, parent) })
		default:
			c.save(path, kind, parent)
		}
	})
}

func (c *Chooser) acceptFolder(path string) {
	chosen := func() { c.opts.OnChosen(path) }
	c.inspect(path, func(kind, _ Kind) {
		switch kind {
		case Folder:
			chosen()
		case Nothing:
			c.askCreateFolder(path, chosen)
		case File:
			c.root.ShowMessage(lang.L("{{.Path}} is a file, not a folder.", map[string]string{"Path": c.abbreviateHome(path)}))
		}
	})
}

func (c *Chooser) save(path string, kind, parent Kind) {
	chosen := func() { c.opts.OnChosen(path) }
	names := map[string]string{"Name": filepath.Base(path), "Folder": c.abbreviateHome(filepath.Dir(path))}
	switch {
	case kind == Folder:
		c.root.ShowMessage(lang.L("A folder is already called {{.Name}}.", names))
	case kind == File:
		c.root.Ask(lang.L("Replace the file?"), lang.L("{{.Name}} already exists in {{.Folder}}. What it holds now will be lost.", names),
			widgets.Choice{Label: lang.L("Cancel")}, widgets.Choice{Label: lang.L("Replace"), Do: chosen})
	case parent == Nothing:
		c.askCreateFolder(filepath.Dir(path), chosen)
	default:
		chosen()
	}
}

func (c *Chooser) inspect(path string, then func(kind, parent Kind)) {
	c.lastRequest++
	lastRequest := c.lastRequest
	c.opts.Disk.Inspect(path, func(kind, parent Kind, err error) {
		if lastRequest == c.lastRequest && !c.reportError(path, err) {
			then(kind, parent)
		}
	})
}

// reportError tells the user of an error, and reports whether there was one.
func (c *Chooser) reportError(path string, err error) bool {
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err
	}
	if err != nil {
		c.root.ShowMessage(lang.L("Cannot use {{.Path}}: {{.Cause}}", map[string]string{"Path": c.abbreviateHome(path), "Cause": err.Error()}))
	}
	return err != nil
}

func (c *Chooser) askCreateFolder(path string, then func()) {
	c.root.Ask(lang.L("Create the folder?"), lang.L("{{.Path}} does not exist yet.", map[string]string{"Path": c.abbreviateHome(path)}),
		widgets.Choice{Label: lang.L("Cancel")}, widgets.Choice{Label: lang.L("Create"), Do: func() { c.makeFolder(path, then) }})
}

func (c *Chooser) makeFolder(path string, then func()) {
	c.opts.Disk.MakeFolder(path, func(err error) {
		if !c.reportError(path, err) {
			then()
		}
	})
}

func (c *Chooser) askNewFolder() {
	// The field under the sheet would not see the shortcut's Shift come up, and go on selecting.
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
