package fynehost

import (
	"image"

	"fyne.io/fyne/v2"
)

// newBareWindow returns an ordinary window, since Fyne always centres one without a border.
// ShowAt takes the border off.
func newBareWindow(app fyne.App) fyne.Window { return app.NewWindow("") }

// ShowAt opens the window in its place, since a window manager goes by the place and size that it first sees.
func (w *window) ShowAt(bounds image.Rectangle) {
	w.show(sizeInDP(bounds.Size(), float32(w.host.Scale())), func(handle uintptr) {
		w.host.desktop.Float(handle)
		w.host.desktop.PlaceBorderless(handle, bounds.Min)
	})
}
