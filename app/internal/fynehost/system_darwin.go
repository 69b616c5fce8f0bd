package fynehost

import (
	"os"
	"syscall"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/internal/system/cocoa"
)

const openGLRemedy = "in a virtual machine, turn on graphics acceleration"

// nativeHandle returns a window's NSWindow, or 0 before it has one.
func nativeHandle(w fyne.Window) (handle uintptr) {
	w.(driver.NativeWindow).RunNative(func(context any) {
		handle = context.(driver.MacWindowContext).NSWindow
	})
	return handle
}

// nameWindows makes all later windows those of a program without a place in the Dock, with or without a bundle.
func nameWindows() {
	const accessory = 1
	cocoa.Pool(func() { cocoa.Application().Send("setActivationPolicy:", accessory) })
	// GLFW would close our windows and refuse to quit, which stops a logout.
	cocoa.OnMainAsync(func() { cocoa.OnQuit(func() { _ = syscall.Kill(os.Getpid(), syscall.SIGTERM) }) })
}

// useScale makes a dp a point, which is the unit of GLFW here; Fyne still draws at the display's resolution.
func useScale(float64) {
	_ = os.Setenv("FYNE_DISABLE_DPI_DETECTION", "1")
	_ = os.Setenv("FYNE_SCALE", "1")
	// These must come before GLFW starts, too. It would move into the bundle, and take a place in the Dock.
	glfw.InitHint(glfw.CocoaChdirResources, glfw.False)
	glfw.InitHint(glfw.CocoaMenubar, glfw.False)
}
