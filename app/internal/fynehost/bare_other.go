//go:build !linux

package fynehost

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

func newBareWindow(app fyne.App) fyne.Window {
	return app.Driver().(desktop.Driver).CreateSplashWindow()
}

// ShowAt opens the window too small to see, since Fyne puts it in the middle of the screen.
func (w *window) ShowAt(image.Rectangle) { w.show(fyne.NewSquareSize(1), func(uintptr) {}) }
