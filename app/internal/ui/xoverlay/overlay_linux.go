package xoverlay

import (
	"cmp"
	"image"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/softcanvas"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/picture"
	"snapfall/internal/selection"
	"snapfall/internal/sprite"
	"snapfall/widgets"
)

// surface is the part of overlay.Surface that an Overlay uses.
type surface interface {
	Prepare(bounds image.Rectangle)
	Show(shape overlay.Shape, frame []sprite.Sprite)
	Move(corner image.Point)
	ShowHand(hand bool)
	Hide()
}

// Options describes an overlay.
type Options struct {
	Title       string
	Translucent bool
	// Cut is set if the window is cut to its content even when it is translucent, as an opaque one always is.
	Cut bool
	// Scale returns the device pixels to a dp.
	Scale func() float64
}

// Overlay implements ui.Overlay, where its methods are described.
type Overlay struct {
	options    Options
	surface    surface
	warmUp     func(size image.Point)
	compositor ui.CompositorWatch

	// canvas is nil without content.
	canvas *softcanvas.Canvas
	// limit, unless it is empty, is all of a translucent overlay that still shows anything.
	limit image.Rectangle
	// pendingShape waits here until Flush has applied it.
	pendingShape *overlay.Shape
	input        []image.Rectangle
	hasHand      bool
}

// New returns an overlay whose content gets the pointer's events on the loop's thread.
func New(display *overlay.Desktop, loop ui.Loop, options Options) *Overlay {
	o := &Overlay{options: options, warmUp: display.WarmUp}
	o.compositor.IsRunning = display.Translucent
	o.surface = display.NewSurface(overlay.SurfaceOptions{
		Title:       options.Title,
		Translucent: options.Translucent,
		OnPointer: func(e overlay.PointerEvent) {
			_ = loop.Do(func() { o.handlePointer(e) }) // fails only while quitting
		},
	})
	return o
}

// Scale implements ui.Overlay.
func (o *Overlay) Scale() float64 { return o.options.Scale() }

// Input implements ui.Overlay.
func (o *Overlay) Input() []image.Rectangle { return o.input }

// LimitTo implements ui.Overlay.
func (o *Overlay) LimitTo(area image.Rectangle) { o.limit = area }

// Repaint implements ui.Overlay.
func (o *Overlay) Repaint() {
	if o.canvas != nil {
		o.warmUp(o.canvas.Bounds().Size())
	}
}

// Hide implements ui.Overlay.
func (o *Overlay) Hide() { o.surface.Hide() }

// LostCompositor implements ui.Overlay.
func (o *Overlay) LostCompositor(now time.Time) bool {
	return o.options.Translucent && o.compositor.HasGone(now)
}

// Load implements ui.Overlay.
func (o *Overlay) Load(content fyne.CanvasObject, bounds image.Rectangle) {
	o.unload()
	o.canvas = softcanvas.New(content, bounds, o.Scale())
	o.surface.Prepare(bounds)
}

// Unload implements ui.Overlay.
func (o *Overlay) Unload(content fyne.CanvasObject) {
	if o.canvas != nil && o.canvas.Content() == content {
		o.unload()
	}
}

func (o *Overlay) unload() {
	o.limit = image.Rectangle{}
	o.pendingShape = nil
	o.input = nil
	o.showHand(false)
	if o.canvas != nil {
		o.canvas.Close()
		widgets.Release(o.canvas.Content())
		o.canvas = nil
	}
}

// Draw implements ui.Overlay.
func (o *Overlay) Draw(covered, input []image.Rectangle) {
	if o.canvas == nil {
		return
	}
	bounds := o.canvas.Bounds()
	if o.options.Translucent && !o.options.Cut {
		covered = []image.Rectangle{cmp.Or(o.limit, bounds)}
	}
	o.input = input
	o.pendingShape = &overlay.Shape{Visible: picture.Region(covered).Within(bounds), Input: input}
}

// Flush implements ui.Overlay.
func (o *Overlay) Flush() {
	if o.pendingShape == nil {
		return
	}
	frames := o.canvas.Sprites(picture.Displays{{Bounds: o.canvas.Bounds()}})
	o.surface.Show(*o.pendingShape, frames[0])
	o.pendingShape = nil
}

// MoveTo implements ui.Overlay.
func (o *Overlay) MoveTo(corner image.Point) {
	if o.canvas == nil || corner == o.canvas.Bounds().Min {
		return
	}
	bounds := o.canvas.Bounds()
	o.canvas.SetBounds(bounds.Add(corner.Sub(bounds.Min)))
	o.surface.Move(corner)
}

func (o *Overlay) handlePointer(e overlay.PointerEvent) {
	if o.canvas == nil {
		return
	}
	switch e.Action {
	case selection.Press:
		o.canvas.Press(e.At, 0)
	case selection.Release:
		o.canvas.Release(e.At)
	default:
		o.showHand(o.canvas.Cursor(e.At) == desktop.PointerCursor)
		o.canvas.Move(e.At)
	}
}

func (o *Overlay) showHand(hand bool) {
	if hand != o.hasHand {
		o.hasHand = hand
		o.surface.ShowHand(hand)
	}
}
