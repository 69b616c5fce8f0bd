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

// pad is something to press, which looks like a field unless it is bare.
type pad struct {
	widget.BaseWidget
	frame   *widgets.Frame
	content fyne.CanvasObject
	// bare leaves only the ring that shows the focus, and active forces that ring.
	bare, active bool

	onTapped, onPressed, onLeft func()
	// ringed is set while it has the focus, unless a click gave it.
	hovered, ringed bool
}

// newPad returns a pad on which a click and a key do the same.
func newPad(frame *widgets.Frame, content fyne.CanvasObject, pressed func()) *pad {
	p := &pad{frame: frame, content: content, onTapped: pressed, onPressed: pressed, onLeft: func() {}}
	p.ExtendBaseWidget(p)
	return p
}

func (p *pad) mark(state *bool, on bool) {
	*state = on
	p.Refresh()
}

func (p *pad) Tapped(*fyne.PointEvent) {
	p.frame.Focus(p)
	p.mark(&p.ringed, false)
	p.onTapped()
}

func (p *pad) MouseIn(*desktop.MouseEvent) { p.mark(&p.hovered, true) }

func (*pad) MouseMoved(*desktop.MouseEvent) {}

func (p *pad) MouseOut() { p.mark(&p.hovered, false) }

func (p *pad) FocusGained() { p.mark(&p.ringed, true) }

func (p *pad) FocusLost() {
	p.mark(&p.ringed, false)
	p.onLeft()
}

func (*pad) TypedRune(rune) {}

func (p *pad) TypedKey(e *fyne.KeyEvent) {
	if e.Name == fyne.KeySpace || e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter {
		p.onPressed()
	}
}

func (p *pad) CreateRenderer() fyne.WidgetRenderer {
	back := &canvas.Rectangle{}
	shade := &canvas.Rectangle{}
	edge := &canvas.Rectangle{FillColor: color.Transparent}
	return widget.NewSimpleRenderer(widgets.Themed(container.NewStack(back, shade, edge, p.content), func() {
		radius := theme.InputRadiusSize()
		back.FillColor, shade.FillColor = theme.Color(theme.ColorNameInputBackground), theme.Color(theme.ColorNameHover)
		edge.StrokeColor = theme.Color(theme.ColorNameInputBorder)
		edge.StrokeWidth = 1
		if p.bare {
			edge.StrokeWidth = 0
			radius = p.content.MinSize().Height / 2
		}
		if p.ringed || p.active {
			edge.StrokeColor = theme.Color(theme.ColorNamePrimary)
			edge.StrokeWidth = 2
		}
		back.Hidden, shade.Hidden = p.bare, !p.hovered
		back.CornerRadius, shade.CornerRadius, edge.CornerRadius = radius, radius, radius
	}))
}
