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

// overlayView is the one overlay of a role.
type overlayView struct {
	screen *Screen
	// view is nil without content.
	view  atomic.Pointer[view]
	input []image.Rectangle
	// isDrawn is set from the first Draw of the content, and isStale until Flush has applied the latest.
	isDrawn, isStale bool
	displays         capture.Displays
}

// placedOverlay implements ui.Overlay. Those of one role and one grid are equal.
type placedOverlay struct {
	*overlayView
	grid grid
}

// Overlay returns the overlay for a role, in the desktop's pixels. Main thread only.
func (s *Screen) Overlay(role ui.Role) ui.Overlay { return s.OverlayOn(role, s.desktopGrid()) }

// OverlayOn implements ui.Surfaces.
func (s *Screen) OverlayOn(role ui.Role, g ui.Grid) ui.Overlay {
	if s.overlays[role] == nil {
		s.overlays[role] = &overlayView{screen: s}
	}
	return placedOverlay{s.overlays[role], grid(g)}
}

func (o placedOverlay) Scale() float64             { return o.grid.Scale }
func (o *overlayView) Input() []image.Rectangle    { return o.input }
func (*overlayView) LostCompositor(time.Time) bool { return false }

// LimitTo and Repaint have nothing to do: only what changes is painted, and nothing needs warming up.
func (*overlayView) LimitTo(image.Rectangle) {}
func (*overlayView) Repaint()                {}

func (o placedOverlay) Load(content fyne.CanvasObject, bounds image.Rectangle) {
	o.unload()
	o.view.Store(o.screen.addView(layershell.Overlays, o.grid, content, bounds))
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
	if v := o.view.Load(); v != nil {
		o.input = v.grid.onDesktop(input)
		o.isDrawn = true
		o.isStale = true
	}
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
