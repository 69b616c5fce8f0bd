package fynehost

import (
	"time"
	_ "unsafe" // for go:linkname

	"fyne.io/fyne/v2"
)

// cachedRenderer returns a widget's renderer, if it has one. Fyne's public API has no way to a widget's parts.
//
//go:linkname cachedRenderer fyne.io/fyne/v2/internal/cache.CachedRenderer
func cachedRenderer(widget fyne.Widget) (fyne.WidgetRenderer, bool)

// keepCanvasesAlive works around Fyne 2.7.1, which forgets the canvas of an object that has not changed for a minute
// in a window that goes on being painted. The object's next Refresh is then lost, and it keeps its old look.
func (l *loop) keepCanvasesAlive(now time.Time) {
	const interval = 5 * time.Second
	if now.Sub(l.keptAlive) < interval {
		return
	}
	l.keptAlive = now
	driver := l.app.Driver()
	for _, window := range driver.AllWindows() {
		touchTree(driver, window.Canvas().Content())
		for _, overlay := range window.Canvas().Overlays().List() {
			touchTree(driver, overlay)
		}
	}
}

// touchTree asks for the canvas of an object and all its parts, which counts as using them.
func touchTree(driver fyne.Driver, object fyne.CanvasObject) {
	driver.CanvasForObject(object)
	var parts []fyne.CanvasObject
	switch object := object.(type) {
	case *fyne.Container:
		parts = object.Objects
	case fyne.Widget:
		if renderer, ok := cachedRenderer(object); ok {
			parts = renderer.Objects()
		}
	}
	for _, part := range parts {
		touchTree(driver, part)
	}
}
