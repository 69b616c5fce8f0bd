package prefs

import (
	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// dropdown names the option in force, and offers the others in a menu.
type dropdown struct {
	row   *row
	pad   *pad
	label *fyne.Container
	text  string
	width float32
}

func newDropdown(r *row) (control, fyne.CanvasObject) {
	const (
		narrowest = 100
		widest    = 260
	)
	d := &dropdown{row: r, label: container.NewStack(), width: narrowest}
	for _, option := range r.Options {
		d.width = min(widest, max(d.width, fyne.MeasureText(option.Label, labelDP, fyne.TextStyle{}).Width+1))
	}
	arrow := widgets.Symbol(assets.GlyphUnfold, 20, theme.ColorNamePlaceHolder)
	content := flex.Row(4, 1, room(8, controlDP), level(atLeast(d.width, d.label)), arrow, room(4, 0))
	d.pad = newPad(r.view.frame, content, d.unfold)
	return d, d.pad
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
		refill(d.label, widgets.Line(widgets.Shorten(text, labelDP, d.width, fyne.TextStyle{}), labelDP, theme.ColorNameForeground, false))
		d.pad.Refresh()
	}
}

func (*dropdown) finish() {}

func (d *dropdown) unfold() {
	const margin = 6
	frame := d.row.view.frame
	lines := widgets.Down(0)
	var first fyne.Focusable
	for _, option := range d.row.Options {
		line := widgets.NewButton(widgets.Row, "", option.Label, func() {
			frame.CloseSheet()
			d.row.change(option.Value)
		})
		line.Chosen = option.Value == d.row.value
		if line.Chosen || first == nil {
			first = line
		}
		lines.Add(line)
	}
	frame.List(d.pad, atLeast(d.pad.Size().Width-2*margin, lines), first)
}
