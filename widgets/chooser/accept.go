package chooser

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"snapfall/widgets"

	"fyne.io/fyne/v2/lang"
)

const separator = string(filepath.Separator)

// abbreviateHome writes the home folder as ~.
func (c *Chooser) abbreviateHome(path string) string {
	rest, ok := strings.CutPrefix(path, c.opts.Home)
	if ok && (rest == "" || os.IsPathSeparator(rest[0])) {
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

// enterPath handles Enter in the path field. When saving, a path to a file is split into its folder and its name.
func (c *Chooser) enterPath() {
	path := c.typedFolder()
	if !c.saving() {
		c.accept()
		return
	}
	c.inspect(path, func(kind, parent Kind) {
		folder := path
		name := c.name.Text
		isNewFile := kind == Nothing && parent == Folder && filepath.Ext(path) != ""
		if kind == File || isNewFile {
			folder = filepath.Dir(path)
			name = filepath.Base(path)
		}
		c.open(folder, func() {
			c.name.SetText(name)
			c.focusAndSelect(c.name)
		})
	})
}

// accept handles the Save or Choose button.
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
			fields := map[string]string{"Path": c.abbreviateHome(path)}
			c.root.ShowMessage(lang.L("{{.Path}} is a file, not a folder.", fields))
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
		detail := lang.L("{{.Name}} already exists in {{.Folder}}. Its contents will be lost.", names)
		c.root.Ask(lang.L("Replace the file?"), detail,
			widgets.Choice{Label: lang.L("Cancel")},
			widgets.Choice{Label: lang.L("Replace"), Do: chosen})
	case parent == Nothing:
		c.askCreateFolder(filepath.Dir(path), chosen)
	default:
		chosen()
	}
}

// inspect looks at a path and then calls then, unless that fails or a newer request has been made.
func (c *Chooser) inspect(path string, then func(kind, parent Kind)) {
	c.lastRequest++
	request := c.lastRequest
	c.opts.Disk.Inspect(path, func(kind, parent Kind, err error) {
		if request != c.lastRequest {
			return
		}
		if err != nil {
			c.showError(path, err)
			return
		}
		then(kind, parent)
	})
}

// showError tells the user why a path cannot be used.
func (c *Chooser) showError(path string, err error) {
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err
	}
	fields := map[string]string{"Path": c.abbreviateHome(path), "Cause": err.Error()}
	c.root.ShowMessage(lang.L("Cannot use {{.Path}}: {{.Cause}}", fields))
}
