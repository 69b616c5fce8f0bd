package stage

import (
	"image"
	"reflect"
	"time"
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"
	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// reloadScale has one canvas take its display's scale, and resizes its window to match. Fyne itself calls it only
// for all windows at once, or when its guess from the monitor's size in millimetres changes. That guess misses
// displays that differ only in their setting, and would rescale overlays and pins, which count in pixels.
//
//go:linkname reloadScale fyne.io/fyne/v2/internal/driver/glfw.(*glCanvas).reloadScale
func reloadScale(canvas unsafe.Pointer)

// followScale rescales the window whenever it comes to lie on a display with another scale.
// No frames are drawn while the user drags it, so that happens when it is let go.
func (f *frame) followScale() {
	applied, _ := f.native.GetContentScale()
	f.stage.loop.everyFrame(func(time.Time) bool {
		if f.open.Err() != nil {
			return false
		}
		now, _ := f.native.GetContentScale()
		if now != applied && !f.hidden && f.native.GetAttrib(glfw.Iconified) == glfw.False {
			applied = now
			f.rescale()
		}
		return true
	})
}

func (f *frame) rescale() {
	window := win.HWND(f.handle.Load())
	before := outerBounds(window)
	work := win32.MonitorOf(window).Work
	maximised := win.IsZoomed(window)
	reloadScale(reflect.ValueOf(f.window.Canvas()).UnsafePointer())
	place := before
	if !maximised {
		place = win32.Refit(before, outerBounds(window).Size(), work)
	}
	win.SetWindowPos(window, 0, int32(place.Min.X), int32(place.Min.Y), int32(place.Dx()), int32(place.Dy()),
		win.SWP_NOZORDER|win.SWP_NOACTIVATE)
}

func outerBounds(window win.HWND) image.Rectangle {
	var r win.RECT
	win.GetWindowRect(window, &r)
	return win32.Rect(r)
}
