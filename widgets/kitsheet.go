package widgets

import (
	"image/color"

	"snapfall/assets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Choice is something that the user can pick from a menu, a bar or a question.
type Choice struct {
	Glyph assets.Glyph
	Label string
	// Do may be nil, for a choice that only closes what offered it.
	Do func()
}

func (c Choice) button(style ButtonStyle, before func()) *Button {
	return NewButton(style, c.Glyph, c.Label, func() {
		if before(); c.Do != nil {
			c.Do()
		}
	})
}

// sheet covers a window and takes its clicks and keys, while a menu or question is open.
type sheet struct {
	widget.BaseWidget
	frame *Frame
	panel fyne.CanvasObject
	// near is what the panel belongs to. Without it, the panel is in the middle and the window is dimmed.
	near  fyne.CanvasObject
	first fyne.Focusable
}

// Ask puts a question, to which the last choice is the usual answer. Esc closes it without one.
func (f *Frame) Ask(question, detail string, choices ...Choice) {
	const width = 420
	buttons := Across(8, layout.NewSpacer())
	var last *Button
	for _, choice := range choices {
		last = choice.button(Outlined, f.CloseSheet)
		buttons.Add(last)
	}
	last.Style = Primary
	last.Refresh()
	text := Down(8, Line(question, 17, theme.ColorNameForeground, true), Paragraph(detail, labelDP, width, theme.ColorNamePlaceHolder))
	f.Sheet(nil, Inset(24, 20, Down(22, text, buttons)), last)
}

// Menu offers choices beside a part of the window, or in its middle if that is nil.
func (f *Frame) Menu(near fyne.CanvasObject, choices ...Choice) {
	const widest = 320
	rows := Down(0)
	for _, choice := range choices {
		choice.Label = Shorten(choice.Label, labelDP, widest, fyne.TextStyle{})
		rows.Add(choice.button(Row, f.CloseSheet))
	}
	if len(choices) > 0 {
		f.Sheet(near, Inset(6, 6, rows), rows.Objects[0].(fyne.Focusable))
	}
}

// Sheet shows content as Ask and Menu do, until CloseSheet or Esc. The part first, if not nil, gets the keyboard.
func (f *Frame) Sheet(near, content fyne.CanvasObject, first fyne.Focusable) {
	c := canvasOf(f)
	if f.CloseSheet(); c == nil {
		return
	}
	f.showHint(f.hinted, false)
	f.sheet = &sheet{frame: f, panel: Panel(content), near: near, first: first}
	f.sheet.ExtendBaseWidget(f.sheet)
	f.sheet.Resize(c.Size())
	c.Overlays().Add(f.sheet)
	if first != nil {
		c.Focus(first)
	}
}

// CloseSheet takes away the menu or question that is open, if any.
func (f *Frame) CloseSheet() {
	if c := canvasOf(f); f.sheet != nil && c != nil {
		c.Overlays().Remove(f.sheet)
		c.Refresh(f.floating)
	}
	f.sheet = nil
}

func (s *sheet) key(key Key) bool {
	c := canvasOf(s.frame)
	if c.Focused() == nil && s.first != nil { // a click beside the panel takes the focus away
		c.Focus(s.first)
	}
	_, onButton := c.Focused().(*Button)
	switch {
	case key.Name == fyne.KeyEscape:
		s.frame.CloseSheet()
	case key.Repeated && (key.Name == fyne.KeyReturn || key.Name == fyne.KeySpace):
		// The key that opened a question must not answer it.
	case onButton && (key.Name == fyne.KeyDown || key.Name == fyne.KeyRight):
		c.FocusNext()
	case onButton && (key.Name == fyne.KeyUp || key.Name == fyne.KeyLeft):
		c.FocusPrevious()
	default:
		return false
	}
	return true
}

// Tapped closes a menu on a click beside it.
func (s *sheet) Tapped(e *fyne.PointEvent) {
	at, size := e.Position.Subtract(s.panel.Position()), s.panel.Size()
	if s.near != nil && (at.X < 0 || at.Y < 0 || at.X > size.Width || at.Y > size.Height) {
		s.frame.CloseSheet()
	}
}

func (s *sheet) CreateRenderer() fyne.WidgetRenderer {
	dim := &canvas.Rectangle{FillColor: color.NRGBA{A: 110}}
	dim.Hidden = s.near != nil
	return widget.NewSimpleRenderer(container.NewStack(dim, container.New(sheetLayout{s}, s.panel)))
}

type sheetLayout struct{ s *sheet }

func (sheetLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (l sheetLayout) Layout(_ []fyne.CanvasObject, room fyne.Size) {
	size := l.s.panel.MinSize()
	l.s.panel.Resize(size)
	if l.s.near != nil {
		l.s.panel.Move(beside(l.s.near, size, room))
	} else {
		l.s.panel.Move(fyne.NewPos(whole(max(0, room.Width-size.Width)/2), whole(max(0, room.Height-size.Height)/2)))
	}
}
