package prefs

import (
	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// dropdown shows the selected option, and offers the others in a menu.
type dropdown struct {
	row       *row
	pressable *pressable
	label     *fyne.Container
	text      string
	width     float32
}

func newDropdown(r *row) (control, fyne.CanvasObject) {
	const (
		minWidth = 100
		maxWidth = 260
	)
	d := &dropdown{row: r, label: container.NewStack(), width: minWidth}
	for _, option := range r.Options {
		d.width = min(maxWidth, max(d.width, fyne.MeasureText(option.Label, labelDP, fyne.TextStyle{}).Width+1))
	}
	arrow := widgets.Symbol(assets.GlyphUnfold, 20, theme.ColorNamePlaceHolder)
	label := centreVertically(withMinWidth(d.width, d.label))
	content := flex.Row(4, 1, spacer(8, controlHeightDP), label, arrow, spacer(4, 0))
	d.pressable = newPressable(r.view.root, content, d.openMenu)
	return d, d.pressable
}

func (d *dropdown) show(value string) {
	// The file may hold a value that is not on offer, such as a display that is unplugged.
	text := value
	for _, option := range d.row.Options {
		if option.Value == value {
			text = option.Label
		}
	}
	if text != d.text {
		d.text = text
		shortened := widgets.Shorten(text, labelDP, d.width, fyne.TextStyle{})
		setChild(d.label, widgets.TextLine(shortened, labelDP, theme.ColorNameForeground, false))
		d.pressable.Refresh()
	}
}

func (*dropdown) finish() {}

func (d *dropdown) openMenu() {
	const margin = 6
	root := d.row.view.root
	lines := widgets.VBox(0)
	var first fyne.Focusable
	for _, option := range d.row.Options {
		line := widgets.NewButton(widgets.Row, "", option.Label, func() {
			root.CloseSheet()
			d.row.change(option.Value)
		})
		line.Chosen = option.Value == d.row.value
		if line.Chosen || first == nil {
			first = line
		}
		lines.Add(line)
	}
	root.List(d.pressable, withMinWidth(d.pressable.Size().Width-2*margin, lines), first)
}
