package widgets

import (
	"image/color"

	"snapfall/assets"
	"snapfall/widgets/internal/flex"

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
	// Do may be nil, for a choice such as Cancel that only closes the menu or dialog.
	Do func()
}

// button returns a button that calls before, and then does the choice.
func (c Choice) button(style ButtonStyle, before func()) *Button {
	return NewButton(style, c.Glyph, c.Label, func() {
		before()
		if c.Do != nil {
			c.Do()
		}
	})
}

// sheet is an open menu or dialog. It covers the whole window, and takes its clicks and keys.
type sheet struct {
	widget.BaseWidget
	root  *WindowRoot
	panel fyne.CanvasObject
	// near is the widget that a menu opens from. If it is nil, the panel is centred and the window is dimmed.
	near fyne.CanvasObject
	// first gets the focus when the sheet opens.
	first fyne.Focusable
}

// Ask shows a dialog with a question. The last choice is the default. Esc closes it without an answer.
func (r *WindowRoot) Ask(question, detail string, choices ...Choice) {
	r.Explain(question, []string{detail}, choices...)
}

// Explain is Ask with several paragraphs under the question.
func (r *WindowRoot) Explain(question string, paragraphs []string, choices ...Choice) {
	const width = 420
	var buttons []*Button
	for _, choice := range choices {
		buttons = append(buttons, choice.button(Outlined, r.CloseSheet))
	}
	last := buttons[len(buttons)-1]
	last.Style = Primary
	last.Refresh()
	text := VBox(8, Heading(question, 17, width))
	for _, paragraph := range paragraphs {
		text.Objects = append(text.Objects, Paragraph(paragraph, labelDP, width, theme.ColorNamePlaceHolder))
	}
	r.Dialog(text, last, buttons...)
}

// Dialog shows a body over buttons in the middle of the window, as Sheet does. In a low window only the body scrolls.
func (r *WindowRoot) Dialog(body fyne.CanvasObject, first fyne.Focusable, buttons ...*Button) {
	const (
		side = 24
		end  = 20
		gap  = 22
	)
	buttonRow := flex.Answers()
	for _, button := range buttons {
		buttonRow.Add(button)
	}
	padded := func(top, bottom float32, part fyne.CanvasObject) fyne.CanvasObject {
		return container.New(layout.NewCustomPaddedLayout(top, bottom, side, side), part)
	}
	scrolling := flex.Scroll(padded(end-cornerDP, gap/2-cornerDP, body))
	r.open(nil, flex.Pinned(Inset(0, cornerDP, scrolling), padded(gap/2, end, buttonRow)), first)
}

// cornerDP keeps a sheet's scrolling content clear of its round corners.
const cornerDP = 6

// Menu offers choices beside a part of the window, or in its middle if that is nil.
func (r *WindowRoot) Menu(near fyne.CanvasObject, choices ...Choice) {
	const maxWidth = 320
	rows := VBox(0)
	for _, choice := range choices {
		choice.Label = Shorten(choice.Label, labelDP, maxWidth, fyne.TextStyle{})
		rows.Add(choice.button(Row, r.CloseSheet))
	}
	if len(choices) > 0 {
		r.List(near, rows, rows.Objects[0].(fyne.Focusable))
	}
}

// List shows a column of buttons as a menu, which scrolls in a low window.
func (r *WindowRoot) List(near, rows fyne.CanvasObject, first fyne.Focusable) {
	const ring = 1 // leaves room for the focus ring, which the scroller would cut off
	r.open(near, Inset(0, cornerDP-ring, flex.Scroll(Inset(cornerDP, ring, rows))), first)
}

// Sheet shows any content as Ask and Menu do, until CloseSheet or Esc. If first is not nil, it gets the focus.
func (r *WindowRoot) Sheet(near, content fyne.CanvasObject, first fyne.Focusable) {
	r.open(near, flex.Scroll(content), first)
}

func (r *WindowRoot) open(near, content fyne.CanvasObject, first fyne.Focusable) {
	r.CloseSheet()
	c := canvasOf(r)
	if c == nil {
		return
	}
	r.showHint(r.hinted, false)
	r.sheet = &sheet{root: r, panel: Panel(content), near: near, first: first}
	r.sheet.ExtendBaseWidget(r.sheet)
	r.sheet.Resize(c.Size())
	c.Overlays().Add(r.sheet)
	if first != nil {
		c.Focus(first)
	}
}

// HasSheet reports whether a menu or dialog is open, which then gets all keys.
func (r *WindowRoot) HasSheet() bool { return r.sheet != nil }

// CloseSheet closes the open menu or dialog, if any.
func (r *WindowRoot) CloseSheet() {
	if c := canvasOf(r); r.sheet != nil && c != nil {
		c.Overlays().Remove(r.sheet)
		c.Refresh(r.floating)
	}
	r.sheet = nil
}

func (s *sheet) key(key Key) bool {
	c := canvasOf(s.root)
	if c.Focused() == nil && s.first != nil { // a click beside the panel takes the focus away
		c.Focus(s.first)
	}
	_, onButton := c.Focused().(*Button)
	switch {
	case key.Name == fyne.KeyEscape:
		s.root.CloseSheet()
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
	at := e.Position.Subtract(s.panel.Position())
	size := s.panel.Size()
	outside := at.X < 0 || at.Y < 0 || at.X > size.Width || at.Y > size.Height
	if s.near != nil && outside {
		s.root.CloseSheet()
	}
}

func (s *sheet) CreateRenderer() fyne.WidgetRenderer {
	dim := &canvas.Rectangle{FillColor: color.NRGBA{A: 110}}
	dim.Hidden = s.near != nil
	return widget.NewSimpleRenderer(container.NewStack(dim, container.New(sheetLayout{s}, s.panel)))
}

type sheetLayout struct{ s *sheet }

func (sheetLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (l sheetLayout) Layout([]fyne.CanvasObject, fyne.Size) { l.s.place() }

func (s *sheet) place() {
	room := s.Size()
	size := flex.SizeWithin(s.panel, room.SubtractWidthHeight(2*edgeMarginDP, 2*edgeMarginDP))
	s.panel.Resize(size)
	if s.near != nil {
		s.panel.Move(positionNear(s.near, size, room))
	} else {
		s.panel.Move(fyne.NewPos(ceil((room.Width-size.Width)/2), ceil((room.Height-size.Height)/2)))
	}
}
