package prefs

import (
	"strconv"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// toggle is a switch.
type toggle struct {
	pressable *pressable
	on        bool
}

func newToggle(r *row) (control, fyne.CanvasObject) {
	t := newSwitch(r.view.root, func(on bool) { r.change(strconv.FormatBool(on)) })
	return t, t.pressable
}

// newSwitch returns a switch that is off. Pressing it calls onToggle with the other state; only show changes it.
func newSwitch(root *widgets.WindowRoot, onToggle func(on bool)) *toggle {
	const (
		width  = 42
		height = 24
	)
	t := &toggle{}
	track := &canvas.Rectangle{CornerRadius: height / 2}
	knob := &canvas.Rectangle{}
	track.SetMinSize(fyne.NewSize(width, height))
	drawn := widgets.Themed(container.NewStack(track, container.NewWithoutLayout(knob)), func() {
		side := float32(14)
		centre := float32(height / 2)
		track.FillColor = theme.Color(theme.ColorNameInputBackground)
		track.StrokeColor = theme.Color(theme.ColorNameDisabled)
		track.StrokeWidth = 1
		knob.FillColor = theme.Color(theme.ColorNameDisabled)
		if t.on {
			side = 18
			centre = width - height/2
			track.FillColor = theme.Color(theme.ColorNamePrimary)
			track.StrokeWidth = 0
			knob.FillColor = theme.Color(widgets.ColorNameWindow)
		}
		knob.CornerRadius = side / 2
		knob.Resize(fyne.NewSquareSize(side))
		knob.Move(fyne.NewPos(centre-side/2, (height-side)/2))
	})
	t.pressable = newPressable(root, widgets.Inset(4, 4, drawn), func() { onToggle(!t.on) })
	t.pressable.borderless = true
	return t
}

func (t *toggle) show(value string) {
	if on := value == "true"; on != t.on {
		t.on = on
		t.pressable.Refresh()
	}
}

func (*toggle) finish() {}
