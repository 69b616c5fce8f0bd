// Package softcanvas stands in for a Fyne window where there is no OpenGL. It turns widgets into sprites, and gives
// them the pointer's events. It knows no display server.
//
// It draws what overlays and pins are made of: images, rasters, rectangles and text. Fyne's own software painter
// makes and paints the whole window for each frame, which is too slow for a window as large as the desktop.
package softcanvas

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
)

// Canvas lays content over a part of the desktop. It belongs to the main thread.
type Canvas struct {
	content fyne.CanvasObject
	bounds  image.Rectangle
	scale   float64
	images  imageCache
	pointer pointerState
	// widgets are those that have shown, whose renderers Fyne keeps.
	widgets map[fyne.Widget]struct{}
}

// New returns a canvas with scale pixels of the desktop to a dp.
func New(content fyne.CanvasObject, bounds image.Rectangle, scale float64) *Canvas {
	c := &Canvas{content: content, scale: scale, widgets: map[fyne.Widget]struct{}{}}
	c.SetBounds(bounds)
	return c
}

// Content returns what the canvas shows.
func (c *Canvas) Content() fyne.CanvasObject { return c.content }

// Bounds returns where the canvas lies on the desktop.
func (c *Canvas) Bounds() image.Rectangle { return c.bounds }

// SetBounds moves the canvas, and lays the content out for its size.
func (c *Canvas) SetBounds(bounds image.Rectangle) {
	c.bounds = bounds
	c.content.Resize(fyne.NewSize(c.dp(bounds.Dx()), c.dp(bounds.Dy())))
}

// Close makes Fyne forget the widgets. By itself it does that only while it paints a window.
func (c *Canvas) Close() {
	c.noteWidgets(c.content)
	for widget := range c.widgets {
		destroyRenderer(widget)
	}
	clear(c.widgets)
	c.images = imageCache{}
	c.pointer = pointerState{}
}

// noteWidgets also finds the hidden ones, which have been given a renderer by their layout.
func (c *Canvas) noteWidgets(object fyne.CanvasObject) {
	for _, part := range c.partsOf(object) {
		c.noteWidgets(part)
	}
}

func (c *Canvas) partsOf(object fyne.CanvasObject) []fyne.CanvasObject {
	switch object := object.(type) {
	case *fyne.Container:
		return object.Objects
	case fyne.Widget:
		c.widgets[object] = struct{}{}
		return rendererOf(object).Objects()
	}
	return nil
}

// walk visits the visible objects from back to front, each with its position on the canvas.
func (c *Canvas) walk(visit func(object fyne.CanvasObject, at fyne.Position)) {
	var descend func(fyne.CanvasObject, fyne.Position)
	descend = func(object fyne.CanvasObject, parent fyne.Position) {
		if !object.Visible() {
			return
		}
		at := parent.Add(object.Position())
		visit(object, at)
		for _, part := range c.partsOf(object) {
			descend(part, at)
		}
	}
	descend(c.content, fyne.Position{})
}

func (c *Canvas) dp(pixels int) float32 { return float32(float64(pixels) / c.scale) }

// area returns the pixels of the desktop that an object covers.
func (c *Canvas) area(at fyne.Position, size fyne.Size) image.Rectangle {
	pixels := func(dp float32) int { return round(float64(dp) * c.scale) }
	corner := c.bounds.Min.Add(image.Pt(pixels(at.X), pixels(at.Y)))
	return image.Rectangle{Min: corner, Max: corner.Add(image.Pt(pixels(size.Width), pixels(size.Height)))}
}

func round(x float64) int { return int(math.Floor(x + 0.5)) }
