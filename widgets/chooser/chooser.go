// Package chooser draws the file dialog, which asks for a folder or for a path to save to.
package chooser

import (
	"image/color"
	"path/filepath"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Kind is what lies at a path.
type Kind int

// The kinds.
const (
	Nothing Kind = iota
	File
	Folder
)

// Disk is the file system. Its methods return at once, and call done later on the main thread.
type Disk interface {
	List(folder string, done func(folders, files []string, err error))
	// Inspect reports what is at a path, and what is at its parent.
	Inspect(path string, done func(kind, parent Kind, err error))
	// MakeFolder also makes any missing parents.
	MakeFolder(path string, done func(error))
}

// Options describes what is asked for.
type Options struct {
	// Folder is where the chooser starts, and Home what ~ stands for.
	Folder, Home string
	// Name is the suggested name of a file to save. If it is empty, the chooser asks for a folder.
	Name string
	Disk Disk

	OnChosen    func(path string)
	OnCancelled func()
}

// Chooser is the content of the file dialog's window.
type Chooser struct {
	opts Options
	root *widgets.WindowRoot

	path, name *widget.Entry
	list       *list
	up         *widgets.Button

	folder string
	// lastRequest numbers the requests to the disk, so that the result of an outdated one can be ignored.
	lastRequest int
}

// New builds the chooser in root. Call Start once the window shows.
func New(root *widgets.WindowRoot, opts Options) *Chooser {
	c := &Chooser{opts: opts, root: root, path: widget.NewEntry(), name: widget.NewEntry()}
	c.list = newList(root, c.selectItem, c.activate)
	c.up = widgets.NewButton(widgets.Flat, assets.GlyphParent, "", c.goUp).Hinted(lang.L("Parent folder"))
	c.name.SetText(opts.Name)
	c.name.OnSubmitted = func(string) { c.accept() }
	c.path.OnSubmitted = func(string) { c.enterPath() }
	c.setFolder(opts.Folder)

	home := widgets.NewButton(widgets.Flat, assets.GlyphHome, "", c.goHome).Hinted(lang.L("Home folder"))
	places := widgets.HBox(2, c.up, home)
	create := widgets.NewButton(widgets.Flat, assets.GlyphAddFolder, "", c.askNewFolder).Hinted(lang.L("New folder"))
	top := widgets.VBox(0, widgets.Inset(12, 10, pathBar(places, c.path, create)), widgets.Divider())
	bottom := widgets.VBox(0, widgets.Divider(), widgets.Inset(16, 12, c.bottomBar()))
	// The order of the objects is the Tab order.
	body := container.New(layout.NewBorderLayout(top, nil, nil, nil), top, c.list.view)
	root.SetContent(flex.Window(flex.Pinned(body, bottom)))
	root.OnKey = c.key
	return c
}

func pathBar(left, middle, right fyne.CanvasObject) fyne.CanvasObject {
	return container.New(layout.NewBorderLayout(nil, nil, left, right), left, widgets.Inset(6, 0, middle), right)
}

func (c *Chooser) saving() bool { return c.opts.Name != "" }

func (c *Chooser) bottomBar() fyne.CanvasObject {
	cancel := widgets.NewButton(widgets.Outlined, "", lang.L("Cancel"), c.opts.OnCancelled)
	if !c.saving() {
		choose := widgets.NewButton(widgets.Primary, "", lang.L("Choose this folder"), c.accept)
		return widgets.HBox(8, layout.NewSpacer(), cancel, choose)
	}
	label := container.NewCenter(widgets.TextLine(lang.L("Name"), 14, theme.ColorNamePlaceHolder, false))
	// A field too short for a usual file name gets a line of its own.
	const minWidth = 340
	spacer := canvas.NewRectangle(color.Transparent)
	spacer.SetMinSize(fyne.NewSize(minWidth, cancel.MinSize().Height))
	name := container.NewStack(spacer, flex.Row(10, 1, label, c.name))
	save := widgets.NewButton(widgets.Primary, "", lang.L("Save"), c.accept)
	return flex.Beside(10, minWidth, name, flex.Answers(cancel, save))
}

// Start lists the folder, and focuses the name field, or the path field if a folder is asked for.
func (c *Chooser) Start() {
	if c.saving() {
		c.focusAndSelect(c.name)
	} else {
		c.focusAndSelect(c.path)
	}
	c.open(c.folder, func() {})
}

// focusAndSelect focuses a field so that typing replaces its text.
func (c *Chooser) focusAndSelect(field *widget.Entry) {
	c.root.Focus(field)
	field.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (c *Chooser) key(key widgets.Key) bool {
	const (
		ctrl = fyne.KeyModifierShortcutDefault
		alt  = fyne.KeyModifierAlt
	)
	inList := c.isListFocused()
	switch {
	case key.Repeated && (key.Name == fyne.KeyReturn || key.Name == fyne.KeyEscape):
		// A held key that opened the window, or closed a dialog, must not also close the window.
	case key.Is(0, fyne.KeyEscape):
		c.opts.OnCancelled()
	case c.isAcceptKey(key):
		c.accept()
	case key.Is(alt, fyne.KeyUp), key.Is(0, fyne.KeyBackspace) && inList:
		c.goUp()
	case key.Is(alt, fyne.KeyHome):
		c.goHome()
	case key.Is(ctrl, fyne.KeyL):
		c.focusAndSelect(c.path)
	case key.Is(ctrl, fyne.KeyH):
		c.list.toggleHidden()
	case key.Is(ctrl|fyne.KeyModifierShift, fyne.KeyN):
		c.askNewFolder()
	case (key.Is(0, fyne.KeyDown) || key.Is(0, fyne.KeyUp)) && !inList:
		c.root.Focus(c.list)
		c.list.TypedKey(&fyne.KeyEvent{Name: key.Name})
	default:
		return false
	}
	return true
}

func (c *Chooser) isListFocused() bool { return c.root.Focused() == fyne.Focusable(c.list) }

// isAcceptKey reports whether a key is Ctrl+Enter, or an Enter that no widget has a use for.
func (c *Chooser) isAcceptKey(key widgets.Key) bool {
	enterIsUnused := c.root.Focused() == nil || c.isListFocused() && c.list.current < 0
	return key.Is(fyne.KeyModifierShortcutDefault, fyne.KeyReturn) || key.Is(0, fyne.KeyReturn) && enterIsUnused
}

func (c *Chooser) goHome() { c.open(c.opts.Home, func() {}) }

func (c *Chooser) goUp() {
	from := filepath.Base(c.folder)
	c.open(filepath.Dir(c.folder), func() { c.list.moveToName(from) })
}

func (c *Chooser) setFolder(folder string) {
	c.folder = folder
	c.path.SetText(c.abbreviateHome(folder))
	c.path.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEnd})
	c.up.SetEnabled(folder != filepath.Dir(folder))
}

// open shows a folder and then calls then, unless it cannot be read.
func (c *Chooser) open(folder string, then func()) {
	c.lastRequest++
	request := c.lastRequest
	c.opts.Disk.List(folder, func(folders, files []string, err error) {
		if request != c.lastRequest && folder != c.folder {
			return
		}
		if err != nil {
			c.showError(folder, err)
			return
		}
		// The first listing must not undo what has been typed meanwhile.
		if folder != c.folder {
			c.setFolder(folder)
		}
		if !c.saving() {
			files = nil
		}
		c.list.show(folders, files)
		then()
	})
}

func (c *Chooser) selectItem(it item) {
	if !it.folder {
		c.name.SetText(it.name)
	}
}

func (c *Chooser) activate(it item) {
	path := filepath.Join(c.folder, it.name)
	if it.folder {
		c.open(path, func() {})
	} else {
		c.inspect(path, func(kind, parent Kind) { c.save(path, kind, parent) })
	}
}
