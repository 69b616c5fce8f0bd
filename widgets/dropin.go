package widgets

import (
	"image"

	"snapfall/animation"

	"fyne.io/fyne/v2"
)

// DropIn draws the flash, and the picture shrinking into its preview, in a window that covers the desktop.
type DropIn struct {
	Content fyne.CanvasObject
	// Live is set if the desktop under the window still shows the same as the picture.
	Live bool

	card                                *Card
	from                                image.Rectangle
	blank, picture, face, flash, button layer
}

// NewDropIn returns the drop-in of a card that starts over from.
func NewDropIn(view Viewport, card *Card, from image.Rectangle) *DropIn {
	d := &DropIn{
		card:    card,
		from:    from,
		blank:   view.layer(card.blank),
		picture: view.layer(card.picture.atLeast(from.Size())),
		face:    view.layer(card.face),
		flash:   view.solidLayer(rgb(0xFFFFFF)),
		button:  view.layer(card.button),
	}
	d.Content = stackLayers(d.blank, d.picture, d.face, d.flash, d.button)
	return d
}

// Draw shows one frame, and returns the parts of the desktop that it covers.
func (d *DropIn) Draw(frame animation.Frame) []image.Rectangle {
	c := d.card
	// The card grows out from behind a picture that is too small to fill it.
	card := image.Rectangle{
		Min: frame.Bounds.Min.Add(scaled(c.Card.Min.Sub(c.Picture.Min), frame.Shrunk)),
		Max: frame.Bounds.Max.Add(scaled(c.Card.Max.Sub(c.Picture.Max), frame.Shrunk)),
	}
	d.drawCard(frame, card)
	covered := c.shape(card, frame.Shrunk).rects()

	// Without translucency the flash can only lie on the picture, and the button grows instead of fading.
	corner := image.Pt(card.Max.X-c.Card.Max.X, card.Min.Y-c.Card.Min.Y)
	if c.Translucent {
		d.flash.place(d.from, frame.Flash)
		d.button.place(c.button.Rect.Add(corner), frame.Button)
		return covered
	}
	d.flash.place(card, frame.Flash)
	button := c.Button.Add(corner).Inset(int(float64(c.Button.Dx()) / 2 * (1 - frame.Button)))
	d.button.place(button, 1)
	return append(covered, circle(button).rects()...)
}

func (d *DropIn) drawCard(frame animation.Frame, card image.Rectangle) {
	c := d.card
	d.blank.hide()
	d.picture.hide()
	d.face.hide()
	if frame.Shrunk > 0.995 {
		d.face.place(stretched(c.face.Rect, c.Card, card), 1)
		return
	}
	if c.Translucent {
		// The shadow fades in near the end, when it is small enough to be cheap and sharp.
		d.blank.place(stretched(c.blank.Rect, c.Card, card), (frame.Shrunk-0.8)*5)
		if c.Card == c.Picture {
			d.picture.CornerRadius = float32(cardRadiusDP * frame.Shrunk)
		}
	} else if card != frame.Bounds {
		d.blank.place(card, 1)
	}
	// Uploading a whole desktop to software OpenGL costs several frames. A translucent window shows the real one.
	if c.Translucent && d.Live && frame.Shrunk == 0 {
		return
	}
	// A smaller pyramid level will do: in motion nobody sees it stretched by a third, or doubled under the flash.
	minSize := frame.Bounds.Size().Mul(3).Div(4)
	if frame.Shrunk > 0 && frame.Flash > 0.25 {
		minSize = frame.Bounds.Size().Div(2)
	}
	d.picture.setImage(c.picture.atLeast(minSize))
	d.picture.place(frame.Bounds, 1)
}

func scaled(p image.Point, by float64) image.Point {
	return image.Pt(int(float64(p.X)*by), int(float64(p.Y)*by))
}

// stretched maps r by the transform that turns the rectangle from into the rectangle to.
func stretched(r, from, to image.Rectangle) image.Rectangle {
	move := func(p image.Point) image.Point {
		p = p.Sub(from.Min)
		return to.Min.Add(image.Pt(p.X*to.Dx()/from.Dx(), p.Y*to.Dy()/from.Dy()))
	}
	return image.Rectangle{Min: move(r.Min), Max: move(r.Max)}
}
