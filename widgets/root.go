package widgets

import (
	"time"

	"snapfall/widgets/internal/flex"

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
	// revealed is the part that had the keyboard at the last Tick.
	revealed fyne.Focusable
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
	const (
		brief = 4 * time.Second
		toAct = 10 * time.Second
	)
	const (
		widest    = 560
		narrowest = 300
	)
	content := flex.Scroll(Paragraph(text, labelDP, widest, theme.ColorNameForeground))
	f.messageEnds = time.Now().Add(brief + time.Duration(len(text))*30*time.Millisecond)
	if len(choices) > 0 {
		buttons := flex.Answers()
		for _, choice := range choices {
			buttons.Add(choice.button(Outlined, f.Hush))
		}
		content = flex.Beside(12, narrowest, content, buttons)
		f.messageEnds = time.Now().Add(toAct)
	}
	f.message = Panel(Inset(16, 10, content))
	f.float()
}

// Hush takes the message away.
func (f *Frame) Hush() {
	f.message = nil
	f.float()
}

// Tick lets time pass, and scrolls to a part that has just got the keyboard.
func (f *Frame) Tick(now time.Time) {
	if f.message != nil && now.After(f.messageEnds) {
		f.Hush()
	}
	if f.Focused() == f.revealed {
		return
	}
	f.revealed = f.Focused()
	if part, ok := f.revealed.(fyne.CanvasObject); ok {
		f.Reveal(part)
	}
}

// Reveal scrolls to a part of the content, or of the open sheet, whose size may have changed with it.
func (f *Frame) Reveal(part fyne.CanvasObject) {
	if f.sheet == nil {
		flex.Reveal(f.content, part)
		return
	}
	f.sheet.Refresh()
	flex.Reveal(f.sheet.panel, part)
}

func (f *Frame) showHint(of *Button, show bool) {
	if show {
		back := &canvas.Rectangle{CornerRadius: 6, FillColor: theme.Color(theme.ColorNameForeground)}
		f.hinted = of
		f.hint = container.NewStack(back, Inset(8, 4, Line(of.shownHint(), 12, ColorNameWindow, false)))
	} else if f.hinted == of {
		f.hinted = nil
		f.hint = nil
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

// edgeDP is the least distance from the window's edge to a message or a sheet.
const edgeDP = 12

// floatingLayout places a frame's message and hint.
type floatingLayout struct{ f *Frame }

func (floatingLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (l floatingLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	if message := l.f.message; message != nil {
		// The message stays clear of the bar at the bottom, unless the window is too low to have one.
		const lowestWithBar = 300
		bottom := min(76, size.Height/8)
		if size.Height >= lowestWithBar {
			bottom = max(64, bottom)
		}
		own := flex.SizeWithin(message, size.SubtractWidthHeight(2*edgeDP, bottom+edgeDP))
		flex.Place(message, whole((size.Width-own.Width)/2), whole(size.Height-own.Height-bottom), own.Width, own.Height)
	}
	// Fyne resizes a sheet before the content, in which the part that a menu belongs to has only now found its place.
	if l.f.sheet != nil {
		l.f.sheet.place()
	}
	if h := l.f.hint; h != nil {
		h.Resize(h.MinSize())
		h.Move(hintPlace(l.f.hinted, h.Size(), size))
	}
}

// hintPlace puts the hint of a row to its right, where it hides no other row.
func hintPlace(button *Button, size, room fyne.Size) fyne.Position {
	if button.Style != Row {
		return beside(button, size, room)
	}
	at := fyne.CurrentApp().Driver().AbsolutePositionForObject(button)
	return at.AddXY(button.Size().Width+6, whole((button.Size().Height-size.Height)/2))
}

// beside returns a place under an object, or over it where the room ends.
func beside(object fyne.CanvasObject, size, room fyne.Size) fyne.Position {
	const gap = 6
	at := fyne.CurrentApp().Driver().AbsolutePositionForObject(object)
	x := at.X + (object.Size().Width-size.Width)/2
	y := at.Y + object.Size().Height + gap
	if y+size.Height > room.Height {
		y = at.Y - gap - size.Height
	}
	return fyne.NewPos(whole(max(gap, min(x, room.Width-gap-size.Width))), whole(max(gap, y)))
}
