package softcanvas

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"snapfall/app/internal/ui/fontcache"
)

// imageCache holds the images of texts, outlined boxes and rasters, for as long as each frame uses them.
type imageCache struct {
	previous, current map[imageKey]*image.RGBA
}

// imageKey has one of its fields set.
type imageKey struct {
	text   textStyle
	box    boxStyle
	raster rasterKey
}

type textStyle struct {
	text  string
	style fyne.TextStyle
	size  float32
	scale float64
	ink   color.RGBA
}

type boxStyle struct {
	size          image.Point
	fill, stroke  color.RGBA
	radius, width int
}

type rasterKey struct {
	raster *canvas.Raster
	size   image.Point
}

func (c *imageCache) startFrame() {
	c.previous = c.current
	c.current = map[imageKey]*image.RGBA{}
}

func (c *imageCache) get(key imageKey, paint func() *image.RGBA) *image.RGBA {
	if c.current[key] == nil {
		c.current[key] = c.previous[key]
	}
	if c.current[key] == nil {
		c.current[key] = paint()
	}
	return c.current[key]
}

func (c *imageCache) text(t textStyle) *image.RGBA {
	return c.get(imageKey{text: t}, func() *image.RGBA {
		// The last letter may lean out of the width that is measured.
		const overhangDP = 2
		size := fyne.MeasureText(t.text, t.size, t.style).AddWidthHeight(overhangDP, 0)
		pixels := func(dp float32) int { return int(math.Ceil(float64(dp) * t.scale)) }
		img := image.NewRGBA(image.Rect(0, 0, pixels(size.Width), pixels(size.Height)))
		drawString(img, t.text, t.ink, fontcache.Fonts(t.style), t.size, float32(t.scale), t.style)
		return img
	})
}

func (c *imageCache) box(b boxStyle) *image.RGBA { return c.get(imageKey{box: b}, b.paint) }

func (b boxStyle) paint() *image.RGBA {
	img := image.NewRGBA(image.Rectangle{Max: b.size})
	for y := range b.size.Y {
		for x := range b.size.X {
			depth := b.depth(x, y)
			filled := max(0, min(1, depth-float64(b.width)+0.5))
			stroked := max(0, min(1, depth+0.5)) - filled
			mix := func(fill, stroke uint8) uint8 { return uint8(float64(fill)*filled + float64(stroke)*stroked + 0.5) }
			img.SetRGBA(x, y, color.RGBA{
				R: mix(b.fill.R, b.stroke.R),
				G: mix(b.fill.G, b.stroke.G),
				B: mix(b.fill.B, b.stroke.B),
				A: mix(b.fill.A, b.stroke.A),
			})
		}
	}
	return img
}

// depth returns how far the middle of a pixel lies inside the box.
func (b boxStyle) depth(x, y int) float64 {
	radius := float64(min(b.radius, b.size.X/2, b.size.Y/2))
	fromSide := float64(min(x, b.size.X-1-x)) + 0.5
	fromEnd := float64(min(y, b.size.Y-1-y)) + 0.5
	if fromSide < radius && fromEnd < radius {
		return radius - math.Hypot(radius-fromSide, radius-fromEnd)
	}
	return min(fromSide, fromEnd)
}

// raster draws a raster each time, since nothing tells when it changes. It returns the old image if that is the same.
func (c *imageCache) raster(raster *canvas.Raster, size image.Point) *image.RGBA {
	img := image.NewRGBA(image.Rectangle{Max: size})
	drawn := raster.Generator(size.X, size.Y)
	draw.Draw(img, img.Rect, drawn, drawn.Bounds().Min, draw.Src)
	key := imageKey{raster: rasterKey{raster, size}}
	if old := c.get(key, func() *image.RGBA { return img }); !bytes.Equal(old.Pix, img.Pix) {
		c.current[key] = img
	}
	return c.current[key]
}
