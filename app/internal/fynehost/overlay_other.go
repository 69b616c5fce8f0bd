//go:build !linux

package fynehost

import (
	"cmp"
	"image"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/app/internal/ui"
	"snapfall/internal/desktop/overlay"
	"snapfall/widgets"
)

// overlayWindow implements ui.Overlay with a Fyne window on an overlay surface.
type overlayWindow struct {
	window      fyne.Window
	surface     *overlay.Surface
	translucent bool
	root        *fyne.Container
	// marker is refreshed to ask for a frame. Refreshing the content would drop its textures.
	marker fyne.CanvasObject

	bounds image.Rectangle
	// limit, unless it is empty, is all of a translucent window that still shows anything.
	limit image.Rectangle
	// pendingShape waits here until Flush has applied it.
	pendingShape *overlay.Shape
	painted      bool
	input        []image.Rectangle
	compositor   ui.CompositorWatch
}

func (h *Host) newOverlay(kind overlayKind) ui.Overlay {
	w := &overlayWindow{
		window:      h.app.Driver().(desktop.Driver).CreateSplashWindow(),
		compositor:  ui.CompositorWatch{IsRunning: h.desktop.Translucent},
		translucent: kind.translucent,
		marker:      &canvas.Rectangle{},
	}
	w.window.SetTitle(kind.title())
	// Show makes the native window and maps it in one go, and by then the window
	// manager would have given it the focus. In between, it measures the content.
	w.root = container.New(ui.FillLayout{OnMeasure: func() {
		if handle := nativeHandle(w.window); handle != 0 && w.surface == nil {
			w.surface = h.desktop.Adopt(handle)
		}
	}})
	w.window.SetContent(w.root)
	if kind.translucent {
		glfw.WindowHint(glfw.TransparentFramebuffer, glfw.True)
		defer glfw.WindowHint(glfw.TransparentFramebuffer, glfw.False)
	}
	// To Fyne the window stays shown from here on; the surface decides what the user sees.
	w.window.Show()
	w.surface.Hide()
	return w
}

func (w *overlayWindow) Scale() float64               { return float64(w.window.Canvas().Scale()) }
func (w *overlayWindow) Input() []image.Rectangle     { return w.input }
func (w *overlayWindow) LimitTo(area image.Rectangle) { w.limit = area }
func (w *overlayWindow) Repaint()                     { w.window.Canvas().Refresh(w.marker) }
func (w *overlayWindow) Hide()                        { w.surface.Hide() }

func (w *overlayWindow) Load(content fyne.CanvasObject, bounds image.Rectangle) {
	w.setContent(content)
	w.bounds = bounds
	w.limit = image.Rectangle{}
	w.pendingShape = nil
	w.painted = false
	w.input = nil
	scale := w.window.Canvas().Scale()
	size := ui.ExactSize(bounds.Size(), scale)
	pixels := image.Pt(int(size.Width*scale), int(size.Height*scale))
	w.surface.Prepare(image.Rectangle{Min: bounds.Min, Max: bounds.Min.Add(pixels)})
	w.window.Resize(size)
	content.Resize(size)
}

func (w *overlayWindow) Unload(content fyne.CanvasObject) {
	if len(w.root.Objects) > 0 && w.root.Objects[0] == content {
		w.setContent()
	}
}

func (w *overlayWindow) setContent(content ...fyne.CanvasObject) {
	for _, old := range w.root.Objects {
		widgets.Release(old)
		w.Repaint()
	}
	w.root.Objects = content
}

func (w *overlayWindow) Draw(covered, input []image.Rectangle) {
	if w.translucent {
		covered = []image.Rectangle{cmp.Or(w.limit, w.bounds)}
	}
	w.input = input
	w.pendingShape = &overlay.Shape{Input: input}
	for _, r := range covered {
		w.pendingShape.Visible = append(w.pendingShape.Visible, r.Intersect(w.bounds))
	}
	w.Repaint()
}

// Flush shows an opaque window at once, since it must be in place before it is painted, or the paint is lost.
// A translucent one would show its old content, so it stays away until its first frame is there.
func (w *overlayWindow) Flush() {
	if w.pendingShape == nil {
		return
	}
	if w.painted || !w.translucent {
		w.surface.Show(*w.pendingShape)
		w.pendingShape = nil
	}
	w.painted = true
}

func (w *overlayWindow) MoveTo(corner image.Point) {
	if corner != w.bounds.Min {
		w.bounds = w.bounds.Add(corner.Sub(w.bounds.Min))
		w.surface.Move(corner)
	}
}

func (w *overlayWindow) LostCompositor(now time.Time) bool {
	return w.translucent && w.compositor.HasGone(now)
}
