package uitest

import (
	"image"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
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
