package prefs

import (
	"image/color"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// pressable is the clickable, focusable base of the dropdown, the hotkey recorder and the switch. It looks like a text
// field. Fyne's Button and Select cannot replace it: they have no border or focus ring, ignore Enter, and hold only a
// text and an icon. Fyne has no switch.
type pressable struct {
	widget.BaseWidget
	root    *widgets.WindowRoot
	content fyne.CanvasObject
	// borderless drops the background and the border, but not the focus ring.
	borderless bool
	// active shows the focus ring whether it has the focus or not.
	active bool

	onTapped, onKeyPressed, onFocusLost func()

	hovered bool
	// showsFocus is set while it has the focus, unless a click gave it.
	showsFocus bool
}

// newPressable returns a pressable that calls pressed on a click, Space or Enter.
func newPressable(root *widgets.WindowRoot, content fyne.CanvasObject, pressed func()) *pressable {
	p := &pressable{root: root, content: content, onTapped: pressed, onKeyPressed: pressed, onFocusLost: func() {}}
	p.ExtendBaseWidget(p)
	return p
}

func (p *pressable) setState(state *bool, on bool) {
	*state = on
	p.Refresh()
}

func (p *pressable) Tapped(*fyne.PointEvent) {
	p.root.Focus(p)
	p.setState(&p.showsFocus, false)
	p.onTapped()
}

func (p *pressable) MouseIn(*desktop.MouseEvent) { p.setState(&p.hovered, true) }

func (*pressable) MouseMoved(*desktop.MouseEvent) {}

func (p *pressable) MouseOut() { p.setState(&p.hovered, false) }

func (p *pressable) FocusGained() { p.setState(&p.showsFocus, true) }

func (p *pressable) FocusLost() {
	p.setState(&p.showsFocus, false)
	p.onFocusLost()
}

func (*pressable) TypedRune(rune) {}

func (p *pressable) TypedKey(e *fyne.KeyEvent) {
	if e.Name == fyne.KeySpace || e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter {
		p.onKeyPressed()
	}
}

func (p *pressable) CreateRenderer() fyne.WidgetRenderer {
	background := &canvas.Rectangle{}
	hover := &canvas.Rectangle{}
	border := &canvas.Rectangle{FillColor: color.Transparent}
	return widget.NewSimpleRenderer(widgets.Themed(container.NewStack(background, hover, border, p.content), func() {
		radius := theme.InputRadiusSize()
		background.FillColor = theme.Color(theme.ColorNameInputBackground)
		hover.FillColor = theme.Color(theme.ColorNameHover)
		border.StrokeColor = theme.Color(theme.ColorNameInputBorder)
		border.StrokeWidth = 1
		if p.borderless {
			border.StrokeWidth = 0
			radius = p.content.MinSize().Height / 2
		}
		if p.showsFocus || p.active {
			border.StrokeColor = theme.Color(theme.ColorNamePrimary)
			border.StrokeWidth = 2
		}
		background.Hidden = p.borderless
		hover.Hidden = !p.hovered
		background.CornerRadius = radius
		hover.CornerRadius = radius
		border.CornerRadius = radius
	}))
}
