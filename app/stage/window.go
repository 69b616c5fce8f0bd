package stage

import (
	"cmp"
	"image"
	"math"
	"time"

	"snapfall/internal/desktop/overlay"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// role is what a window is for. Windows are slow to make and Fyne does not free
// them fully, so there is one to a role, and it is used again and again.
type role int

const (
	// cover spans the desktop, for the drop-in and the selector.
	cover role = iota
	preview
	bar
	menu
	// ghost follows the pointer during a drag.
	ghost
	notice
	trayMenu
)

// windowKind also holds translucency, which is fixed when a window is made.
type windowKind struct {
	role        role
	translucent bool
}

// window is a Fyne window on an overlay surface. It belongs to the main thread.
type window struct {
	fyne        fyne.Window
	desk        *overlay.Desktop
	surface     *overlay.Surface
	translucent bool
	root        *fyne.Container
	// touch is refreshed to ask for a frame. Refreshing the content would drop its textures.
	touch fyne.CanvasObject

	bounds image.Rectangle
	// within, unless it is empty, is all of a translucent window that still shows anything.
	within image.Rectangle
	// shape waits here until flush has applied it.
	shape   *overlay.Shape
	painted bool
	// input is where the window was last drawn to take the pointer.
	input []image.Rectangle
	// blended is when a compositor was last seen.
	blended time.Time
}

func newWindow(app fyne.App, desk *overlay.Desktop, kind windowKind) *window {
	w := &window{fyne: app.Driver().(desktop.Driver).CreateSplashWindow(), desk: desk, translucent: kind.translucent, touch: &canvas.Rectangle{}}
	w.fyne.SetTitle("Snapfall " + [...]string{cover: "overlay", preview: "preview", bar: "actions", menu: "menu", ghost: "drag", notice: "notice", trayMenu: "tray menu"}[kind.role])
	// Show makes the native window and maps it in one go, and by then the window
	// manager would have given it the focus. In between, it measures the content.
	w.root = container.New(stretch{measured: func() {
		if handle := nativeHandle(w.fyne); handle != 0 && w.surface == nil {
			w.surface = desk.Adopt(handle)
		}
	}})
	w.fyne.SetContent(w.root)
	if kind.translucent {
		glfw.WindowHint(glfw.TransparentFramebuffer, glfw.True)
		defer glfw.WindowHint(glfw.TransparentFramebuffer, glfw.False)
	}
	// To Fyne the window stays shown from here on; the surface decides what the user sees.
	w.fyne.Show()
	w.surface.Hide()
	return w
}

// stretch is a layout that gives each object all the room.
type stretch struct {
	measured func()
	// least gives the smallest size, if there is one.
	least func() fyne.Size
}

func (s stretch) MinSize([]fyne.CanvasObject) fyne.Size {
	s.measured()
	if s.least != nil {
		return s.least()
	}
	return fyne.NewSize(1, 1)
}

func (stretch) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	for _, object := range objects {
		object.Resize(size)
	}
}

func (w *window) scale() float64 { return float64(w.fyne.Canvas().Scale()) }

func (w *window) viewport(bounds image.Rectangle) widgets.Viewport {
	return widgets.Viewport{Origin: bounds.Min, Scale: w.scale()}
}

// load readies the window to show content over bounds.
func (w *window) load(content fyne.CanvasObject, bounds image.Rectangle) {
	w.setContent(content)
	scale := w.fyne.Canvas().Scale()
	size := fyne.NewSize(exactLength(bounds.Dx(), scale), exactLength(bounds.Dy(), scale))
	w.bounds = bounds
	w.within = image.Rectangle{}
	w.shape = nil
	w.painted = false
	w.input = nil
	w.surface.Prepare(image.Rectangle{Min: bounds.Min, Max: bounds.Min.Add(image.Pt(int(size.Width*scale), int(size.Height*scale)))})
	w.fyne.Resize(size)
	content.Resize(size)
}

// exactLength returns a length in dp that covers pixels and is whole both in dp
// and in pixels. Fyne rounds any other up twice, and stretches the picture to fit.
func exactLength(pixels int, scale float32) float32 {
	first := float32(math.Ceil(float64(pixels) / float64(scale)))
	for dp := first; dp < first+200; dp++ {
		if length := dp * scale; length == float32(int(length)) && length/scale == dp {
			return dp
		}
	}
	return first
}

func (w *window) setContent(content ...fyne.CanvasObject) {
	for _, old := range w.root.Objects {
		widgets.Release(old)
		w.repaint()
	}
	w.root.Objects = content
}

// unload drops content, unless the window has gone on to show something else.
func (w *window) unload(content fyne.CanvasObject) {
	if len(w.root.Objects) > 0 && w.root.Objects[0] == content {
		w.setContent()
	}
}

// draw asks for a frame, in which the content covers the given parts of the desktop.
func (w *window) draw(covered, input []image.Rectangle) {
	if w.translucent {
		covered = []image.Rectangle{cmp.Or(w.within, w.bounds)}
	}
	w.input = input
	w.shape = &overlay.Shape{Input: input}
	for _, r := range covered {
		w.shape.Visible = append(w.shape.Visible, r.Intersect(w.bounds))
	}
	w.repaint()
}

// lostBlending reports whether the window needs a compositor and has none. It asks a few times a second.
func (w *window) lostBlending(now time.Time) bool {
	if !w.translucent || now.Sub(w.blended) < 200*time.Millisecond {
		return false
	}
	if !w.desk.Translucent() {
		return true
	}
	w.blended = now
	return false
}

// moveTo moves a window that shows already.
func (w *window) moveTo(corner image.Point) {
	if corner != w.bounds.Min {
		w.bounds = w.bounds.Add(corner.Sub(w.bounds.Min))
		w.surface.Move(corner)
	}
}

func (w *window) repaint() { w.fyne.Canvas().Refresh(w.touch) }

// flush runs just before each frame is painted. An opaque window must be in
// place by then, or the paint is lost. A translucent one would show its old
// content, so it stays away until its first frame is there.
func (w *window) flush() {
	if w.shape == nil {
		return
	}
	if w.painted || !w.translucent {
		w.surface.Show(*w.shape)
		w.shape = nil
	}
	w.painted = true
}
