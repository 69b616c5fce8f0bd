package widgets

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Frame is the root of an ordinary window. It paints the background, and lays
// hints, messages, menus and questions over the content.
type Frame struct {
	widget.BaseWidget
	// OnKey gets each key before the part that has the focus does, unless a
	// menu or question is open. It reports whether it has used the key.
	OnKey func(Key) bool

	content *fyne.Container
	hint    fyne.CanvasObject
	hinted  *Button
	// message shows until messageEnds.
	message     fyne.CanvasObject
	messageEnds time.Time
	floating    *fyne.Container
	sheet       *sheet
}

// NewFrame returns a frame without content.
func NewFrame() *Frame {
	f := &Frame{content: container.NewStack(), OnKey: func(Key) bool { return false }}
	f.floating = container.New(floatingLayout{f})
	f.ExtendBaseWidget(f)
	return f
}

// SetContent fills the frame.
func (f *Frame) SetContent(content fyne.CanvasObject) {
	f.content.RemoveAll()
	f.content.Add(content)
}

// CreateRenderer implements fyne.Widget.
func (f *Frame) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(Fill(ColorNameWindow, 0), f.content, f.floating))
}

func canvasOf(object fyne.CanvasObject) fyne.Canvas {
	return fyne.CurrentApp().Driver().CanvasForObject(object)
}

// frameOf returns the frame of the window that shows an object, or nil.
func frameOf(object fyne.CanvasObject) *Frame {
	c := canvasOf(object)
	if c == nil {
		return nil
	}
	root := c.Content()
	if wrapper, ok := root.(*fyne.Container); ok && len(wrapper.Objects) == 1 {
		root = wrapper.Objects[0]
	}
	frame, _ := root.(*Frame)
	return frame
}

// Key offers a key to the frame, and reports whether it has used it.
func (f *Frame) Key(key Key) bool {
	if f.sheet != nil {
		return f.sheet.key(key)
	}
	return f.OnKey(key)
}

// Focus gives a part of the window the keyboard, or with nil takes it from all.
func (f *Frame) Focus(part fyne.Focusable) {
	if c := canvasOf(f); c != nil && part == nil {
		c.Unfocus()
	} else if c != nil {
		c.Focus(part)
	}
}

// Focused returns the part that has the keyboard, or nil.
func (f *Frame) Focused() fyne.Focusable {
	if c := canvasOf(f); c != nil {
		return c.Focused()
	}
	return nil
}

// Say shows a message at the bottom of the window for some seconds, with a button for each choice.
func (f *Frame) Say(text string, choices ...Choice) {
	const brief, toAct = 4 * time.Second, 10 * time.Second
	parts := Across(12, container.NewCenter(Paragraph(text, labelDP, max(120, min(f.Size().Width-200, 560)), theme.ColorNameForeground)))
	f.message, f.messageEnds = Panel(Inset(16, 10, parts)), time.Now().Add(brief+time.Duration(len(text))*30*time.Millisecond)
	for _, choice := range choices {
		f.messageEnds = time.Now().Add(toAct)
		parts.Add(container.NewCenter(choice.button(Outlined, f.Hush)))
	}
	f.float()
}

// Hush takes the message away.
func (f *Frame) Hush() {
	f.message = nil
	f.float()
}

// Tick lets time pass.
func (f *Frame) Tick(now time.Time) {
	if f.message != nil && now.After(f.messageEnds) {
		f.Hush()
	}
}

func (f *Frame) showHint(of *Button, show bool) {
	if show {
		back := &canvas.Rectangle{CornerRadius: 6, FillColor: theme.Color(theme.ColorNameForeground)}
		f.hinted, f.hint = of, container.NewStack(back, Inset(8, 4, Line(of.Hint, 12, ColorNameWindow, false)))
	} else if f.hinted == of {
		f.hinted, f.hint = nil, nil
	}
	f.float()
}

func (f *Frame) float() {
	f.floating.Objects = nil
	for _, object := range []fyne.CanvasObject{f.message, f.hint} {
		if object != nil {
			f.floating.Objects = append(f.floating.Objects, object)
		}
	}
	f.floating.Refresh()
}

// floatingLayout places a frame's message and hint.
type floatingLayout struct{ f *Frame }

func (floatingLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (l floatingLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	const aboveBars = 76
	if m := l.f.message; m != nil {
		m.Resize(m.MinSize())
		m.Move(fyne.NewPos(whole((size.Width-m.Size().Width)/2), whole(max(0, size.Height-m.Size().Height-min(aboveBars, size.Height/8)))))
	}
	if h := l.f.hint; h != nil {
		h.Resize(h.MinSize())
		h.Move(beside(l.f.hinted, h.Size(), size))
	}
}

// beside returns a place under an object, or over it where the room ends.
func beside(object fyne.CanvasObject, size, room fyne.Size) fyne.Position {
	const gap = 6
	at := fyne.CurrentApp().Driver().AbsolutePositionForObject(object)
	x, y := at.X+(object.Size().Width-size.Width)/2, at.Y+object.Size().Height+gap
	if y+size.Height > room.Height {
		y = at.Y - gap - size.Height
	}
	return fyne.NewPos(whole(max(gap, min(x, room.Width-gap-size.Width))), whole(max(0, y)))
}
