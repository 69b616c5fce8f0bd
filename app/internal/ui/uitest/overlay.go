package uitest

import (
	"image"
	"strings"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// Overlay implements ui.Overlay.
type Overlay struct {
	// Content and Bounds are what is loaded.
	Content fyne.CanvasObject
	Bounds  image.Rectangle

	host        *Host
	translucent bool
	input       []image.Rectangle
	drawn       bool
	visible     atomic.Bool
}

// Visible reports whether the user would see the overlay.
func (o *Overlay) Visible() bool { return o.visible.Load() }

// Shows reports whether the user would see a text in the overlay.
func (o *Overlay) Shows(text string) bool {
	return o.Visible() && strings.Contains(Text(o.Content), text)
}

// AwaitText plays frames until the overlay shows a text.
func (o *Overlay) AwaitText(text string) {
	o.host.t.Helper()
	o.host.Await("an overlay shows "+text, func() bool { return o.Shows(text) })
}

// Click waits for a line of text, and clicks on it.
func (o *Overlay) Click(label string) {
	o.host.t.Helper()
	o.AwaitText(label)
	for _, object := range Objects(o.Content) {
		if text, ok := object.(*canvas.Text); ok && text.Text == label {
			o.tap(text.Position().AddXY(1, text.Size().Height/2))
			return
		}
	}
	o.host.t.Fatalf("%q is only part of a line", label)
}

// ClickAt clicks at a place on the desktop.
func (o *Overlay) ClickAt(at image.Point) {
	at = at.Sub(o.Bounds.Min)
	o.tap(fyne.NewPos(float32(at.X), float32(at.Y)))
}

func (o *Overlay) tap(at fyne.Position) {
	o.Content.(fyne.Tappable).Tapped(&fyne.PointEvent{Position: at, AbsolutePosition: at})
}

// Middle returns the middle of the first area that takes clicks.
func (o *Overlay) Middle() image.Point { return o.input[0].Min.Add(o.input[0].Max).Div(2) }

// Load implements ui.Overlay.
func (o *Overlay) Load(content fyne.CanvasObject, bounds image.Rectangle) {
	o.Content = content
	o.Bounds = bounds
	o.input = nil
	o.drawn = false
}

// Unload implements ui.Overlay.
func (o *Overlay) Unload(content fyne.CanvasObject) {
	if o.Content == content {
		o.Content = nil
	}
}

// Draw implements ui.Overlay.
func (o *Overlay) Draw(_, input []image.Rectangle) {
	o.input = input
	o.drawn = true
}

// Flush implements ui.Overlay.
func (o *Overlay) Flush() {
	if o.drawn {
		o.drawn = false
		o.visible.Store(true)
	}
}

// Hide implements ui.Overlay.
func (o *Overlay) Hide() { o.visible.Store(false) }

// Input implements ui.Overlay.
func (o *Overlay) Input() []image.Rectangle { return o.input }

// MoveTo implements ui.Overlay.
func (o *Overlay) MoveTo(corner image.Point) { o.Bounds = o.Bounds.Add(corner.Sub(o.Bounds.Min)) }

// LostCompositor implements ui.Overlay.
func (o *Overlay) LostCompositor(time.Time) bool { return o.translucent && !o.host.Translucent }

// Scale implements ui.Overlay.
func (*Overlay) Scale() float64 { return 1 }

// LimitTo implements ui.Overlay.
func (*Overlay) LimitTo(image.Rectangle) {}

// Repaint implements ui.Overlay.
func (*Overlay) Repaint() {}
