package softcanvas

import (
	"image/color"
	"image/draw"
	_ "unsafe" // for go:linkname

	"fyne.io/fyne/v2"
	_ "fyne.io/fyne/v2/widget" // links the packages that are named below
	"github.com/go-text/typesetting/shaping"
)

// Fyne's public API reaches a widget's parts and its way of drawing text only through its test package, which
// starts an application of its own when it is imported.

//go:linkname rendererOf fyne.io/fyne/v2/internal/cache.Renderer
func rendererOf(widget fyne.Widget) fyne.WidgetRenderer

//go:linkname destroyRenderer fyne.io/fyne/v2/internal/cache.DestroyRenderer
func destroyRenderer(widget fyne.Widget)

//go:linkname drawString fyne.io/fyne/v2/internal/painter.DrawString
func drawString(
	dst draw.Image, text string, colour color.Color, fonts shaping.Fontmap, size, scale float32, style fyne.TextStyle,
)
