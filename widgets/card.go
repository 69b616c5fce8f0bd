package widgets

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"snapfall/animation"
)

const (
	cardRadiusDP = 10
	shadowDP     = 14
)

// Look is an overlay's colours, and whether it can be translucent.
type Look struct {
	Palette
	// Translucent is set under a compositor. Without one there are no shadows
	// and no fading, and the window is cut to the shape of its content.
	Translucent bool
}

// Card holds the images of one screenshot's preview. DropIn and Preview share it, so that nothing changes when one
// replaces the other. Making it takes some milliseconds, and needs no UI thread.
type Card struct {
	animation.Layout
	Look
	picture pyramid
	// blank is the card without the picture, face the card with it, and button the dismiss button.
	// Their bounds are their final places on the desktop.
	blank, face, button *image.RGBA
}

// NewCard draws the preview of a picture.
func NewCard(picture *image.RGBA, layout animation.Layout, look Look) *Card {
	c := &Card{Layout: layout, Look: look}
	c.picture = newPyramid(c.flatten(picture), layout.Picture.Size())
	shape := c.shape(layout.Card, 1)
	c.blank = c.drawPanel(shape, shadowDP, func(*image.RGBA) {})
	c.face = c.drawPanel(shape, shadowDP, func(dst *image.RGBA) { c.picture.drawInto(dst, layout.Picture) })
	c.button = c.drawPanel(circle(layout.Button), 4, func(dst *image.RGBA) {
		drawCross(dst, layout.Button, 3.6*layout.Scale, 1.6*layout.Scale, look.Ink)
	})
	return c
}

// faded returns the card with only a trace of its picture.
func (c *Card) faded() *image.RGBA {
	return c.drawPanel(c.shape(c.Card, 1), shadowDP, func(dst *image.RGBA) {
		c.picture.drawInto(dst, c.Picture)
		blend(dst, c.Surface, func(int, int) float64 { return 0.8 })
	})
}

// flatten draws a picture over the card's colour, with no padding between rows, as the GPU requires.
func (c *Card) flatten(picture *image.RGBA) *image.RGBA {
	if picture.Stride == 4*picture.Rect.Dx() && picture.Opaque() {
		return picture
	}
	flattened := image.NewRGBA(picture.Rect)
	draw.Draw(flattened, flattened.Rect, image.NewUniform(c.Surface), image.Point{}, draw.Src)
	draw.Draw(flattened, flattened.Rect, picture, flattened.Rect.Min, draw.Over)
	return flattened
}

func (c *Card) shape(r image.Rectangle, roundness float64) roundRect {
	return roundRect{r, cardRadiusDP * c.Scale * roundness}
}

func (c *Card) drawPanel(shape roundRect, shadowDP float64, content func(*image.RGBA)) *image.RGBA {
	return c.Look.drawPanel(shape, c.Scale, shadowDP, content)
}

// drawPanel draws an outlined surface with its content, and its shadow if the window is translucent.
func (l Look) drawPanel(shape roundRect, scale, shadowDP float64, content func(*image.RGBA)) *image.RGBA {
	panel := image.NewRGBA(shape.Rectangle)
	draw.Draw(panel, panel.Rect, image.NewUniform(l.Surface), image.Point{}, draw.Src)
	content(panel)
	outlineStyle{shape: shape, width: math.Round(scale), colour: l.Outline, soft: l.Translucent}.apply(panel)
	if !l.Translucent {
		return panel
	}
	blur := shadowDP * scale
	drop := int(blur / 4)
	withShadow := image.NewRGBA(shape.Inset(-int(blur) - drop))
	drawShadow(withShadow, roundRect{shape.Add(image.Pt(0, drop)), shape.radius}, blur, 170)
	draw.Draw(withShadow, panel.Rect, panel, panel.Rect.Min, draw.Over)
	return withShadow
}

// cornerShade draws the faint gradient behind the preview. It is so smooth that a small image can be stretched.
func (c *Card) cornerShade() *image.RGBA {
	const size = 64
	shade := image.NewRGBA(image.Rect(0, 0, size, size))
	anchor := c.Anchor.Sub(c.Window.Min)
	blend(shade, color.RGBA{A: 56}, func(x, y int) float64 {
		near := 1 - min(1, math.Hypot(
			float64(x)/(size-1)-float64(anchor.X)/float64(c.Window.Dx()),
			float64(y)/(size-1)-float64(anchor.Y)/float64(c.Window.Dy())))
		return near * near * (3 - 2*near)
	})
	return shade
}
