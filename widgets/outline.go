package widgets

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
)

// recordingRed marks a recording under way, in any theme.
func recordingRed() color.RGBA { return rgb(0xEA4335) }

// NewOutline returns the lines around what a control captures, for a window of their own.
func NewOutline(kind ControlKind, view Viewport, lines []image.Rectangle, palette Palette) fyne.CanvasObject {
	colour := palette.Accent
	if kind == Timer {
		colour = recordingRed()
	}
	var layers []layer
	for _, line := range lines {
		solid := view.solidLayer(colour)
		solid.place(line, 1)
		layers = append(layers, solid)
	}
	return stackLayers(layers...)
}
