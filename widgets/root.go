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

// WindowRoot is the top widget of an ordinary window. It paints the background, holds the content, and shows tooltips,
// messages and sheets (menus and dialogs) over it.
type WindowRoot struct {
	widget.BaseWidget
	// OnKey gets each key before the focused widget does, unless a sheet is open. It reports whether it used the key.
	OnKey func(Key) bool

	background fyne.CanvasObject
	content    *fyne.Container
	// hint is the tooltip of the button hinted.
	hint   fyne.CanvasObject
	hinted *Button
	// message shows until messageDeadline.
	message         fyne.CanvasObject
	messageDeadline time.Time
	// floating holds the message and the tooltip.
	floating *fyne.Container
	sheet    *sheet
	// revealed is the widget that had the focus at the last Tick.
	revealed fyne.Focusable
}

// NewWindowRoot returns a root without content.
func NewWindowRoot() *WindowRoot {
	r := &WindowRoot{content: container.NewStack(), OnKey: func(Key) bool { return false }}
	r.background = Fill(ColorNameWindow, 0)
	r.floating = container.New(floatingLayout{r})
	r.ExtendBaseWidget(r)
	return r
}

// SetContent replaces the content.
func (r *WindowRoot) SetContent(content fyne.CanvasObject) {
	r.content.RemoveAll()
	r.content.Add(content)
}

// HideBackground leaves all painting to the content, so that a window whose pixels have alpha can be seen through.
func (r *WindowRoot) HideBackground() { r.background.Hide() }

// CreateRenderer implements fyne.Widget.
func (r *WindowRoot) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(r.background, r.content, r.floating))
}

func canvasOf(object fyne.CanvasObject) fyne.Canvas {
	return fyne.CurrentApp().Driver().CanvasForObject(object)
}

// rootOf returns the root of the window that shows an object, or nil.
func rootOf(object fyne.CanvasObject) *WindowRoot {
	c := canvasOf(object)
	if c == nil {
		return nil
	}
	content := c.Content()
	if wrapper, ok := content.(*fyne.Container); ok && len(wrapper.Objects) == 1 {
		content = wrapper.Objects[0]
	}
	root, _ := content.(*WindowRoot)
	return root
}

// Key passes a key to the open sheet or else to OnKey, and reports whether it was used.
func (r *WindowRoot) Key(key Key) bool {
	if r.sheet != nil {
		return r.sheet.key(key)
	}
	return r.OnKey(key)
}

// Focus gives a widget the keyboard focus. With nil, no widget has it.
func (r *WindowRoot) Focus(part fyne.Focusable) {
	c := canvasOf(r)
	if c == nil {
		return
	}
	if part == nil {
		c.Unfocus()
	} else {
		c.Focus(part)
	}
}

// Focused returns the widget that has the keyboard focus, or nil.
func (r *WindowRoot) Focused() fyne.Focusable {
	if c := canvasOf(r); c != nil {
		return c.Focused()
	}
	return nil
}

// ShowMessage shows a message at the bottom of the window for some seconds, with a button for each choice.
func (r *WindowRoot) ShowMessage(text string, choices ...Choice) {
	const (
		readTime        = 4 * time.Second
		readTimePerByte = 30 * time.Millisecond
		chooseTime      = 10 * time.Second
		maxWidth        = 560
		minWidth        = 300
	)
	content := flex.Scroll(Paragraph(text, labelDP, maxWidth, theme.ColorNameForeground))
	r.messageDeadline = time.Now().Add(readTime + time.Duration(len(text))*readTimePerByte)
	if len(choices) > 0 {
		buttons := flex.Answers()
		for _, choice := range choices {
			buttons.Add(choice.button(Outlined, r.HideMessage))
		}
		content = flex.Beside(12, minWidth, content, buttons)
		r.messageDeadline = time.Now().Add(chooseTime)
	}
	r.message = Panel(Inset(16, 10, content))
	r.refreshFloating()
}

// KeepMessage has the message, if any, stay for at least another second.
func (r *WindowRoot) KeepMessage(now time.Time) {
	if later := now.Add(time.Second); later.After(r.messageDeadline) {
		r.messageDeadline = later
	}
}

// HideMessage removes the message, if any.
func (r *WindowRoot) HideMessage() {
	r.message = nil
	r.refreshFloating()
}

// Tick hides a message whose time is up, and scrolls to a widget that has just got the focus. Call it regularly.
func (r *WindowRoot) Tick(now time.Time) {
	if r.message != nil && now.After(r.messageDeadline) {
		r.HideMessage()
	}
	if r.Focused() == r.revealed {
		return
	}
	r.revealed = r.Focused()
	if part, ok := r.revealed.(fyne.CanvasObject); ok {
		r.Reveal(part)
	}
}

// Reveal scrolls a part of the content, or of the open sheet, into view. A sheet is first resized to fit its content.
func (r *WindowRoot) Reveal(part fyne.CanvasObject) {
	if r.sheet == nil {
		flex.Reveal(r.content, part)
		return
	}
	r.sheet.Refresh()
	flex.Reveal(r.sheet.panel, part)
}

func (r *WindowRoot) showHint(button *Button, show bool) {
	if show {
		back := &canvas.Rectangle{CornerRadius: 6, FillColor: theme.Color(theme.ColorNameForeground)}
		r.hinted = button
		r.hint = container.NewStack(back, Inset(8, 4, TextLine(button.shownHint(), 12, ColorNameWindow, false)))
	} else if r.hinted == button {
		r.hinted = nil
		r.hint = nil
	}
	r.refreshFloating()
}

func (r *WindowRoot) refreshFloating() {
	r.floating.Objects = nil
	for _, object := range []fyne.CanvasObject{r.message, r.hint} {
		if object != nil {
			r.floating.Objects = append(r.floating.Objects, object)
		}
	}
	r.floating.Refresh()
}

// edgeMarginDP is the minimum distance from the window's edge to a message or a sheet.
const edgeMarginDP = 12

// floatingLayout places a root's message and tooltip.
type floatingLayout struct{ r *WindowRoot }

func (floatingLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (l floatingLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	if message := l.r.message; message != nil {
		// The message stays clear of the bar at the bottom, unless the window is too low to have one.
		const minHeightWithBar = 300
		bottom := min(76, size.Height/8)
		if size.Height >= minHeightWithBar {
			bottom = max(64, bottom)
		}
		messageSize := flex.SizeWithin(message, size.SubtractWidthHeight(2*edgeMarginDP, bottom+edgeMarginDP))
		x := ceil((size.Width - messageSize.Width) / 2)
		y := ceil(size.Height - messageSize.Height - bottom)
		flex.Place(message, x, y, messageSize.Width, messageSize.Height)
	}
	// Fyne resizes a sheet before the content. The widget that a menu opens from has only now got its position.
	if l.r.sheet != nil {
		l.r.sheet.place()
	}
	if h := l.r.hint; h != nil {
		h.Resize(h.MinSize())
		h.Move(hintPosition(l.r.hinted, h.Size(), size))
	}
}

// hintPosition returns where a button's tooltip goes. A row's goes to its right, where it hides no other row.
func hintPosition(button *Button, size, room fyne.Size) fyne.Position {
	if button.Style != Row {
		return positionNear(button, size, room)
	}
	at := fyne.CurrentApp().Driver().AbsolutePositionForObject(button)
	return at.AddXY(button.Size().Width+6, ceil((button.Size().Height-size.Height)/2))
}

// positionNear returns a position under an object, or above it if there is no room below.
func positionNear(object fyne.CanvasObject, size, room fyne.Size) fyne.Position {
	const gap = 6
	at := fyne.CurrentApp().Driver().AbsolutePositionForObject(object)
	x := at.X + (object.Size().Width-size.Width)/2
	y := at.Y + object.Size().Height + gap
	if y+size.Height > room.Height {
		y = at.Y - gap - size.Height
	}
	return fyne.NewPos(ceil(max(gap, min(x, room.Width-gap-size.Width))), ceil(max(gap, y)))
}
