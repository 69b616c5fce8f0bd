package widgets

import (
	"image"

	"fyne.io/fyne/v2"
)

// Ghost is the small copy of a picture that follows the pointer while it is dragged to another program.
type Ghost struct {
	Content fyne.CanvasObject
	// Picture is what Content shows. Its bounds are those of Window, and it has Scale pixels to a dp.
	Picture *image.RGBA
	Scale   float64
	// Window is the window's rectangle, relative to the pointer.
	Window image.Rectangle
	// Covered is the window's shape, in the same coordinates.
	Covered []image.Rectangle
}

// NewGhost draws the ghost of a card.
func NewGhost(card *Card) Ghost {
	view := Viewport{Scale: card.Scale}
	offset := image.Pt(view.pixels(14), view.pixels(14))
	shrink := func(r image.Rectangle) image.Rectangle {
		return stretched(r, card.Card, image.Rectangle{Min: offset, Max: offset.Add(card.Card.Size().Div(2))})
	}
	shape := card.shape(shrink(card.Card), 0.6)
	panel := card.drawPanel(shape, shadowDP/2, func(dst *image.RGBA) {
		card.picture.drawInto(dst, shrink(card.Picture))
	})
	view.Origin = panel.Rect.Min
	face := view.layer(panel)
	face.place(panel.Rect, 1)
	return Ghost{
		Content: stackLayers(face),
		Picture: panel,
		Scale:   card.Scale,
		Window:  panel.Rect,
		Covered: shape.rects(),
	}
}
