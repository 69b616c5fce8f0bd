package chooser

import (
	"slices"
	"strings"
	"time"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

type item struct {
	name   string
	folder bool
}

// list shows the content of a folder. It uses Fyne's list for scrolling, and handles selection and keys itself.
type list struct {
	widget.List
	view               fyne.CanvasObject
	empty              *fyne.Container
	root               *widgets.WindowRoot
	onSelect, activate func(item)

	all, shown []item
	// current is an index into shown, or -1.
	current             int
	showHidden, focused bool
	// typed is the start of a name that the user is typing to jump to it.
	typed   string
	typedAt time.Time
	// tapped is the item that was clicked last.
	tapped   item
	tappedAt time.Time
}

func newList(root *widgets.WindowRoot, onSelect, activate func(item)) *list {
	l := &list{root: root, onSelect: onSelect, activate: activate, current: -1}
	l.HideSeparators = true
	l.Length = func() int { return len(l.shown) }
	l.CreateItem = func() fyne.CanvasObject { return newRow(l) }
	l.UpdateItem = func(i int, object fyne.CanvasObject) { object.(*row).show(i, l.shown[i]) }
	l.ExtendBaseWidget(l)
	l.empty = container.NewCenter()
	l.view = container.NewStack(widgets.Inset(8, 6, l), l.empty)
	return l
}

func (l *list) show(folders, files []string) {
	l.all = nil
	for i, name := range slices.Concat(folders, files) {
		l.all = append(l.all, item{name: name, folder: i < len(folders)})
	}
	l.filter()
}

func (l *list) toggleHidden() {
	l.showHidden = !l.showHidden
	l.filter()
}

func (l *list) filter() {
	isHidden := func(it item) bool { return !l.showHidden && strings.HasPrefix(it.name, ".") }
	l.shown = slices.DeleteFunc(slices.Clone(l.all), isHidden)
	l.current = -1
	l.typed = ""
	l.empty.RemoveAll()
	if len(l.shown) == 0 {
		l.empty.Add(widgets.TextLine(lang.L("Nothing to choose from here"), 14, theme.ColorNamePlaceHolder, false))
	}
	l.Refresh()
	l.ScrollToTop()
}

func (l *list) moveTo(i int) {
	if len(l.shown) == 0 {
		return
	}
	l.current = max(0, min(i, len(l.shown)-1))
	l.ScrollTo(l.current)
	l.Refresh()
	l.onSelect(l.shown[l.current])
}

func (l *list) moveToName(name string) {
	if i := slices.Index(l.shown, item{name: name, folder: true}); i >= 0 {
		l.moveTo(i)
	}
}

// tap opens a folder on the first click, and a file on the second. After a folder it ignores the second click of a
// double click, which would hit an item of the folder that has just opened.
func (l *list) tap(i int) {
	double := time.Since(l.tappedAt) < widgets.DoubleClickTime
	if i >= len(l.shown) || double && l.tapped.folder {
		return
	}
	it := l.shown[i]
	again := double && it == l.tapped
	l.tapped = it
	l.tappedAt = time.Now()
	l.root.Focus(l)
	l.moveTo(i)
	if it.folder || again {
		l.activate(it)
	}
}

func (l *list) FocusGained() {
	l.focused = true
	l.Refresh()
}

func (l *list) FocusLost() {
	l.focused = false
	l.Refresh()
}

func (l *list) TypedKey(e *fyne.KeyEvent) {
	page := max(1, int(l.Size().Height/(rowHeight+theme.Padding()))-1)
	steps := map[fyne.KeyName]int{
		fyne.KeyDown:     1,
		fyne.KeyUp:       -1,
		fyne.KeyPageDown: page,
		fyne.KeyPageUp:   -page,
		fyne.KeyEnd:      len(l.shown),
		fyne.KeyHome:     -len(l.shown),
	}
	if step, ok := steps[e.Name]; ok {
		l.moveTo(l.current + step)
	} else if (e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter) && l.current >= 0 {
		l.activate(l.shown[l.current])
	}
}

// TypedRune goes to the first name that starts with what has just been typed.
func (l *list) TypedRune(r rune) {
	if time.Since(l.typedAt) > time.Second {
		l.typed = ""
	}
	l.typed += strings.ToLower(string(r))
	l.typedAt = time.Now()
	matches := func(it item) bool { return strings.HasPrefix(strings.ToLower(it.name), l.typed) }
	if i := slices.IndexFunc(l.shown, matches); i >= 0 {
		l.moveTo(i)
	}
}
