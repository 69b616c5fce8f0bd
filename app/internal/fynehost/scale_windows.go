package fynehost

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
func (w *window) followScale() {
	applied, _ := w.glfw.GetContentScale()
	w.host.EveryFrame(func(time.Time) bool {
		if !w.isOpen() {
			return false
		}
		now, _ := w.glfw.GetContentScale()
		if now != applied && !w.hidden && w.glfw.GetAttrib(glfw.Iconified) == glfw.False {
			applied = now
			w.rescale()
		}
		return true
	})
}

func (w *window) rescale() {
	hwnd := win.HWND(w.handle.Load())
	before := outerBounds(hwnd)
	work := win32.MonitorOf(hwnd).Work
	maximised := win.IsZoomed(hwnd)
	reloadScale(reflect.ValueOf(w.fyne.Canvas()).UnsafePointer())
	place := before
	if !maximised {
		place = win32.Refit(before, outerBounds(hwnd).Size(), work)
	}
	win.SetWindowPos(hwnd, 0, int32(place.Min.X), int32(place.Min.Y), int32(place.Dx()), int32(place.Dy()),
		win.SWP_NOZORDER|win.SWP_NOACTIVATE)
}

func outerBounds(hwnd win.HWND) image.Rectangle {
	var r win.RECT
	win.GetWindowRect(hwnd, &r)
	return win32.Rect(r)
}
