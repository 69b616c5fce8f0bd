package fynehost

import (
	"os"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"
)

const openGLRemedy = "install your graphics card's driver, " +
	"or the OpenGL Compatibility Pack from the Microsoft Store"

// nativeHandle returns a window's HWND, or 0 before it has one.
func nativeHandle(w fyne.Window) (handle uintptr) {
	w.(driver.NativeWindow).RunNative(func(context any) {
		handle = context.(driver.WindowsWindowContext).HWND
	})
	return handle
}

// nameWindows has nothing to do: Windows groups them by their program.
func nameWindows() {}

// useScale leaves the scale to Fyne, which asks Windows when it makes a window. Its guess from the monitor's
// size would rescale an overlay as that moves, so it is turned off, and followScale serves the ordinary windows.
func useScale(float64) { _ = os.Setenv("FYNE_DISABLE_DPI_DETECTION", "1") }
