package layerui

import (
	"image"
	"slices"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui"
	"snapfall/capture"
	"snapfall/internal/desktop/layershell"
	"snapfall/widgets"
)

// overlayView implements ui.Overlay.
type overlayView struct {
	screen *Screen
	// view is nil without content.
	view  atomic.Pointer[view]
	input []image.Rectangle
	// isDrawn is set from the first Draw of the content, and isStale until Flush has applied the latest.
	isDrawn, isStale bool
	displays         capture.Displays
}

// Overlay returns the one overlay for a role. Main thread only.
func (s *Screen) Overlay(role ui.Role) ui.Overlay {
	if s.overlays[role] == nil {
		s.overlays[role] = &overlayView{screen: s}
	}
	return s.overlays[role]
}

func (o *overlayView) Scale() float64              { return o.screen.Scale() }
func (o *overlayView) Input() []image.Rectangle    { return o.input }
func (*overlayView) LostCompositor(time.Time) bool { return false }

// LimitTo and Repaint have nothing to do: only what changes is painted, and nothing needs warming up.
func (*overlayView) LimitTo(image.Rectangle) {}
func (*overlayView) Repaint()                {}

func (o *overlayView) Load(content fyne.CanvasObject, bounds image.Rectangle) {
	o.unload()
	o.view.Store(o.screen.addView(layershell.Overlays, content, bounds))
}

func (o *overlayView) Unload(content fyne.CanvasObject) {
	if v := o.view.Load(); v != nil && v.canvas.Content() == content {
		o.unload()
	}
}

func (o *overlayView) unload() {
	o.input = nil
	o.isDrawn = false
	if v := o.view.Swap(nil); v != nil {
		o.screen.closeView(v)
		widgets.Release(v.canvas.Content())
	}
}

func (o *overlayView) Draw(_, input []image.Rectangle) {
	o.input = input
	o.isDrawn = true
	o.isStale = true
}

func (o *overlayView) MoveTo(corner image.Point) {
	if v := o.view.Load(); v != nil {
		bounds := v.canvas.Bounds()
		v.canvas.SetBounds(bounds.Add(corner.Sub(bounds.Min)))
		o.isStale = true
	}
}

func (o *overlayView) Flush() {
	v := o.view.Load()
	displays := o.screen.shell.Displays()
	if v != nil && o.isDrawn && (o.isStale || !slices.Equal(displays, o.displays)) {
		o.isStale = false
		o.displays = displays
		o.screen.show(v, o.input)
	}
}

func (o *overlayView) Hide() {
	if v := o.view.Load(); v != nil {
		o.screen.hide(v)
	}
}
