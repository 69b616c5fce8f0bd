package fynehost

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/app/internal/scaleenv"
	"snapfall/internal/desktop/appearance"
	"snapfall/internal/system/xconn"
)

// nativeHandle returns a window's X ID, or 0 before it has one.
func nativeHandle(w fyne.Window) (handle uintptr) {
	w.(driver.NativeWindow).RunNative(func(context any) {
		handle = context.(driver.X11WindowContext).WindowHandle
	})
	return handle
}

// nameWindows gives all later windows our class.
func nameWindows() {
	glfw.WindowHintString(glfw.X11ClassName, xconn.OwnClass)
	glfw.WindowHintString(glfw.X11InstanceName, "snapfall")
}

func useScale(scale float64) { scaleenv.Use(scale) }

// rescale tells Fyne of the desktop's scale, and reports whether that has changed.
func rescale(preferences *appearance.Desktop, scale float64) bool {
	return preferences.HasDisplay() && scaleenv.Change(scale)
}
