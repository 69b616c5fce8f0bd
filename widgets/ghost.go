package widgets

import (
	"image"

	"fyne.io/fyne/v2"
)

// Ghost is the small copy of a picture that follows the pointer while it is dragged to another program.
type Ghost struct {
	Content fyne.CanvasObject
	// Window is the part of the desktop that it needs while the pointer is at the origin, and Covered what it lies on.
	Window  image.Rectangle
	Covered []image.Rectangle
}

// NewGhost draws the ghost of a card.
func NewGhost(card *Card) Ghost {
	view := Viewport{Scale: card.Scale}
	beside := image.Pt(view.pixels(14), view.pixels(14))
	shrink := func(r image.Rectangle) image.Rectangle {
		return stretched(r, card.Card, image.Rectangle{Min: beside, Max: beside.Add(card.Card.Size().Div(2))})
	}
	shape := card.shape(shrink(card.Card), 0.6)
	tile := card.tile(shape, shadowDP/2, func(dst *image.RGBA) { card.picture.drawInto(dst, shrink(card.Picture)) })
	view.Origin = tile.Rect.Min
	face := view.layer(tile)
	face.put(tile.Rect, 1)
	return Ghost{Content: stack(face), Window: tile.Rect, Covered: shape.rects()}
}
