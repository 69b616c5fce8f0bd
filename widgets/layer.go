package widgets

import (
	"image"
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
)

// Viewport converts between a window's canvas coordinates and desktop pixels.
type Viewport struct {
	// Origin is where the window's top left corner lies.
	Origin image.Point
	// Scale is the number of device pixels in a dp.
	Scale float64
}

func (v Viewport) position(p image.Point) fyne.Position {
	p = p.Sub(v.Origin)
	return fyne.NewPos(float32(float64(p.X)/v.Scale), float32(float64(p.Y)/v.Scale))
}

func (v Viewport) point(p fyne.Position) image.Point {
	return v.Origin.Add(image.Pt(v.pixels(float64(p.X)), v.pixels(float64(p.Y))))
}

func (v Viewport) pixels(dp float64) int { return int(math.Round(dp * v.Scale)) }

// layer is an image aligned to device pixels. Solid colours are layers too: Fyne blends the alpha of a translucent
// Rectangle wrongly, so that under a compositor the live desktop would show through the window.
type layer struct {
	*canvas.Image
	view Viewport
}

func (v Viewport) layer(picture *image.RGBA) layer {
	l := layer{canvas.NewImageFromImage(atOrigin(picture)), v}
	l.Hidden = true
	return l
}

// atOrigin returns the same pixels with bounds that start at 0,0. Fyne's software painter misplaces any other image.
func atOrigin(picture *image.RGBA) *image.RGBA {
	return &image.RGBA{Pix: picture.Pix, Stride: picture.Stride, Rect: picture.Rect.Sub(picture.Rect.Min)}
}

// solid returns an image of one pixel.
func solid(c color.RGBA) *image.RGBA {
	return &image.RGBA{Pix: []byte{c.R, c.G, c.B, c.A}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}
}

func (v Viewport) solidLayer(c color.RGBA) layer { return v.layer(solid(c)) }

// emptyLayer returns a layer that gets its image later.
func (v Viewport) emptyLayer() layer { return v.solidLayer(color.RGBA{}) }

// disc returns a handle: a disc of some dp, with a border.
func (v Viewport) disc(dp float64, border, centre color.RGBA) *image.RGBA {
	disc := image.NewRGBA(image.Rect(0, 0, v.pixels(dp), v.pixels(dp)))
	fillRounded(disc, circle(disc.Rect), border)
	fillRounded(disc, circle(disc.Rect.Inset(v.pixels(2))), centre)
	return disc
}

// placeText shows a line at the left of row, centred vertically.
func (v Viewport) placeText(line *canvas.Text, text string, row image.Rectangle) {
	if text != line.Text {
		line.Text = text
		line.Resize(line.MinSize())
	}
	line.Hidden = row.Empty()
	top := (row.Dy() - v.pixels(float64(line.Size().Height))) / 2
	line.Move(v.position(row.Min.Add(image.Pt(0, top))))
}

// place shows the layer over r. An empty r or no opacity hides it.
func (l layer) place(r image.Rectangle, opacity float64) {
	l.Hidden = r.Empty() || opacity <= 0
	if l.Hidden {
		return
	}
	l.Translucency = 1 - opacity
	// Both modes scale on the GPU. Smoothing takes software OpenGL 50% longer, and a large layer does not need it:
	// it is either at its own size or moving too fast for anyone to tell.
	const largePixels = 300_000
	l.ScaleMode = canvas.ImageScaleFastest
	if r.Dx()*r.Dy() > largePixels {
		l.ScaleMode = canvas.ImageScalePixels
	}
	l.Move(l.view.position(r.Min))
	l.Resize(fyne.NewSize(float32(float64(r.Dx())/l.view.Scale), float32(float64(r.Dy())/l.view.Scale)))
}

func (l layer) hide() { l.Hidden = true }

// setImage replaces the image, unless the layer already shows these pixels.
func (l layer) setImage(picture *image.RGBA) {
	if &l.Image.Image.(*image.RGBA).Pix[0] != &picture.Pix[0] {
		l.Image.Image = atOrigin(picture)
		l.Refresh()
	}
}

func stackLayers(layers ...layer) *fyne.Container {
	c := container.NewWithoutLayout()
	for _, l := range layers {
		c.Objects = append(c.Objects, l.Image)
	}
	return c
}

// Release frees the images and textures of content that will not show again. Fyne caches what it has painted for a
// minute, which in a burst of screenshots would be hundreds of desktop-sized images.
func Release(content fyne.CanvasObject) {
	switch object := content.(type) {
	case *canvas.Image:
		canvas.Refresh(object) // frees its texture, which refreshing its parent would not
		object.Image = nil
	case *fyne.Container:
		for _, part := range object.Objects {
			Release(part)
		}
	case interface{ release() }:
		object.release()
	}
}
