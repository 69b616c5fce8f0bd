package fynehost

import (
	"os"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"
	"github.com/go-gl/glfw/v3.3/glfw"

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

// useScale makes Fyne follow the desktop's scale, unless the user has set one
// for Fyne. Its own guess, from the monitor's size in millimetres, would differ
// from every other program's and change as a window moves.
func useScale(scale float64) {
	_ = os.Setenv("FYNE_DISABLE_DPI_DETECTION", "1")
	if n, err := strconv.ParseFloat(os.Getenv("FYNE_SCALE"), 64); err != nil || n < 0.5 || n > 8 {
		_ = os.Setenv("FYNE_SCALE", strconv.FormatFloat(scale, 'f', 1, 64))
	}
}
