package softcanvas

import (
	"cmp"
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"snapfall/internal/picture"
	"snapfall/internal/sprite"
)

// Sprites returns a frame for each display, in that display's own pixels.
// While the content stays the same, so do the sprites.
func (c *Canvas) Sprites(displays picture.Displays) [][]sprite.Sprite {
	c.images.startFrame()
	frames := make([][]sprite.Sprite, len(displays))
	for i, display := range displays {
		if !display.Bounds.Overlaps(c.bounds) {
			continue
		}
		p := newProjection(display, c.bounds)
		clip := p.edges(c.bounds).Intersect(p.whole)
		c.walk(func(object fyne.CanvasObject, at fyne.Position) {
			s := c.spriteOf(object, at, p)
			s.Clip = clip
			if !s.Visible().Empty() {
				frames[i] = append(frames[i], s)
			}
		})
	}
	return frames
}

// projection takes the desktop's pixels to those of a display, which has fewer if another display is denser.
type projection struct {
	// display is in the desktop's pixels, and whole in its own.
	display, whole image.Rectangle
	x, y           float64
	// Places are rounded from anchor, so that the parts of a canvas keep their distances while it moves.
	anchor image.Point
}

func newProjection(display picture.Display, bounds image.Rectangle) projection {
	pixels := cmp.Or(display.Pixels, display.Bounds.Size())
	p := projection{
		display: display.Bounds,
		whole:   image.Rectangle{Max: pixels},
		x:       float64(pixels.X) / float64(display.Bounds.Dx()),
		y:       float64(pixels.Y) / float64(display.Bounds.Dy()),
		anchor:  bounds.Min,
	}
	if display.Bounds.In(bounds) {
		p.anchor = display.Bounds.Min
	}
	return p
}

func (p projection) size(size image.Point) image.Point {
	return image.Pt(round(float64(size.X)*p.x), round(float64(size.Y)*p.y))
}

func (p projection) point(at image.Point) image.Point {
	return p.size(p.anchor.Sub(p.display.Min)).Add(p.size(at.Sub(p.anchor)))
}

// edges rounds each edge by itself, so that rectangles that touch go on touching.
func (p projection) edges(r image.Rectangle) image.Rectangle {
	return image.Rectangle{Min: p.point(r.Min), Max: p.point(r.Max)}
}

// spriteOf returns an empty sprite for an object that draws nothing by itself.
func (c *Canvas) spriteOf(object fyne.CanvasObject, at fyne.Position, p projection) sprite.Sprite {
	area := c.area(at, object.Size())
	scale := c.scale * p.x
	switch object := object.(type) {
	case *canvas.Image:
		return imageSprite(object, area, p, scale)
	case *canvas.Rectangle:
		return c.rectangleSprite(object, p.edges(area), scale)
	case *canvas.Raster:
		if size := p.size(area.Size()); size.X > 0 && size.Y > 0 {
			return unscaled(c.images.raster(object, size), p.point(area.Min))
		}
	case *canvas.Text:
		return c.textSprite(object, at, p)
	}
	return sprite.Sprite{}
}

func unscaled(img *image.RGBA, corner image.Point) sprite.Sprite {
	bounds := image.Rectangle{Min: corner, Max: corner.Add(img.Rect.Size())}
	return sprite.Sprite{Image: img, Source: img.Rect, Bounds: bounds}
}

func imageSprite(object *canvas.Image, area image.Rectangle, p projection, scale float64) sprite.Sprite {
	img, _ := object.Image.(*image.RGBA)
	if img == nil || img.Rect.Empty() {
		return sprite.Sprite{}
	}
	s := sprite.Sprite{
		Fade:   uint8(round(255 * max(0, min(1, object.Translucency)))),
		Radius: round(float64(object.CornerRadius) * scale),
	}
	size := img.Rect.Size()
	if size == image.Pt(1, 1) {
		s.Colour = img.RGBAAt(img.Rect.Min.X, img.Rect.Min.Y)
		s.Bounds = p.edges(area)
		return s
	}
	s.Image = img
	s.Source = img.Rect
	hasDesktopPixels := size == area.Size()
	// A picture of the desktop holds a coarser display's pixels repeated. Dropping the repeats restores them.
	if hasDesktopPixels && p.display.In(area) {
		s.Source = p.display.Add(img.Rect.Min.Sub(area.Min))
		s.Bounds = p.whole
		return s
	}
	shown := p.size(area.Size())
	isCoarser := p.whole.Size() != p.display.Size()
	// An image that is meant to have the display's own pixels may be off by the rounding of two sizes.
	if isCoarser && shown.Sub(size).In(image.Rect(-1, -1, 2, 2)) {
		shown = size
	}
	s.Bounds = image.Rectangle{Max: shown}.Add(p.point(area.Min))
	s.Smooth = object.ScaleMode != canvas.ImageScalePixels || isCoarser && hasDesktopPixels
	return s
}

func (c *Canvas) rectangleSprite(object *canvas.Rectangle, bounds image.Rectangle, scale float64) sprite.Sprite {
	style := boxStyle{
		size:   bounds.Size(),
		fill:   premultiplied(object.FillColor),
		stroke: premultiplied(object.StrokeColor),
		radius: round(float64(object.CornerRadius) * scale),
	}
	if object.StrokeWidth > 0 && style.stroke.A > 0 && !bounds.Empty() {
		style.width = max(1, round(float64(object.StrokeWidth)*scale))
		return unscaled(c.images.box(style), bounds.Min)
	}
	if style.fill.A == 0 {
		return sprite.Sprite{}
	}
	return sprite.Sprite{Colour: style.fill, Bounds: bounds, Radius: style.radius}
}

func (c *Canvas) textSprite(object *canvas.Text, at fyne.Position, p projection) sprite.Sprite {
	if object.Text == "" {
		return sprite.Sprite{}
	}
	needed := object.MinSize()
	spare := object.Size().Subtract(needed)
	at.Y += max(0, spare.Height/2)
	switch object.Alignment {
	case fyne.TextAlignCenter:
		at.X += spare.Width / 2
	case fyne.TextAlignTrailing:
		at.X += spare.Width
	case fyne.TextAlignLeading:
	}
	colour := object.Color
	if colour == nil {
		colour = theme.Color(theme.ColorNameForeground)
	}
	// The text is drawn opaque and then faded, so that one image serves a whole animation.
	ink := color.NRGBAModel.Convert(colour).(color.NRGBA)
	line := textStyle{text: object.Text, style: object.TextStyle, size: object.TextSize, scale: c.scale * p.x}
	line.ink = color.RGBA{R: ink.R, G: ink.G, B: ink.B, A: 255}
	s := unscaled(c.images.text(line), p.point(c.area(at, needed).Min))
	s.Fade = 255 - ink.A
	return s
}

func premultiplied(colour color.Color) color.RGBA {
	if colour == nil {
		return color.RGBA{}
	}
	return color.RGBAModel.Convert(colour).(color.RGBA)
}
