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
	translucent                         bool
	blank, picture, face, flash, button layer
}

// NewDropIn returns the drop-in of a card that starts over from.
func NewDropIn(view Viewport, card *Card, from image.Rectangle) *DropIn {
	d := NewFlash(view, card.picture.atLeast(from.Size()), from, card.Look)
	d.Live = false
	d.SetCard(card)
	return d
}

// NewFlash returns a live drop-in that can start before its card is made. The picture must be opaque, and have no
// padding between its rows. Until SetCard, only DrawFlash may be called.
func NewFlash(view Viewport, picture *image.RGBA, from image.Rectangle, look Look) *DropIn {
	d := &DropIn{
		Live:        true,
		from:        from,
		translucent: look.Translucent,
		blank:       view.emptyLayer(),
		picture:     view.layer(picture),
		face:        view.emptyLayer(),
		flash:       view.solidLayer(rgb(0xFFFFFF)),
		button:      view.emptyLayer(),
	}
	d.Content = stackLayers(d.blank, d.picture, d.face, d.flash, d.button)
	return d
}

// SetCard gives the drop-in the preview that the picture turns into.
func (d *DropIn) SetCard(card *Card) {
	d.card = card
	d.blank.setImage(card.blank)
	d.face.setImage(card.face)
	d.button.setImage(card.button)
}

// DrawFlash shows a frame from before the picture moves, and returns the parts of the desktop that it covers.
func (d *DropIn) DrawFlash(opacity float64) []image.Rectangle {
	if !d.translucent {
		d.picture.place(d.from, 1)
	}
	d.flash.place(d.from, opacity)
	return []image.Rectangle{d.from}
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
	// A translucent window shows the real desktop, which spares painting it.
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
