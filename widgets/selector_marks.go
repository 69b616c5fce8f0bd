package widgets

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// SelectorMarks is what the editor's renderer has made of the region. Each place is moved by Origin to the desktop's.
type SelectorMarks struct {
	Origin image.Point
	// Only a tile with new pixels is uploaded again.
	Tiles []*image.RGBA
	// Outline is around the selected mark. It and Caret may be empty.
	Outline, Caret image.Rectangle
	Handles        []image.Point
	// TextSelection and Composition cover the selected and the unfinished part of a text.
	TextSelection, Composition []image.Rectangle
	// Candidates is an input method's list of words.
	Candidates string
}

// markLayers shows SelectorMarks. The tiles go below the selector's veil, and content above it.
type markLayers struct {
	view                          Viewport
	content                       *fyne.Container
	tiles, pieces                 *layerPool
	white, blue, selected, handle *image.RGBA
}

func newMarkLayers(view Viewport) *markLayers {
	// The editor's colour for handles and the caret, in both themes.
	blue := rgb(0x4285F4)
	m := &markLayers{
		view:     view,
		tiles:    newLayerPool(view),
		pieces:   newLayerPool(view),
		white:    solid(rgb(0xFFFFFF)),
		blue:     solid(blue),
		selected: solid(color.RGBA{R: blue.R / 3, G: blue.G / 3, B: blue.B / 3, A: 0xff / 3}),
		handle:   view.disc(11, blue, rgb(0xFFFFFF)),
	}
	m.content = m.pieces.content
	return m
}

func (m *markLayers) draw(marks SelectorMarks) {
	for _, tile := range marks.Tiles {
		m.tiles.add(tile, tile.Rect.Add(marks.Origin))
	}
	m.tiles.finish()

	add := func(picture *image.RGBA, place image.Rectangle) { m.pieces.add(picture, place.Add(marks.Origin)) }
	line := m.view.pixels(1)
	if !marks.Outline.Empty() {
		// It has two colours, so that one of them shows on any picture.
		inner := marks.Outline.Inset(-2 * line)
		for i := range 4 {
			add(m.white, around(inner.Inset(-line), inner.Inset(-2*line))[i])
			add(m.blue, around(inner, inner.Inset(-line))[i])
		}
	}
	for _, selected := range marks.TextSelection {
		add(m.selected, selected)
	}
	for _, underline := range marks.Composition {
		underline.Min.Y = underline.Max.Y - 2*line
		add(m.blue, underline)
	}
	if !marks.Caret.Empty() {
		caret := image.Rect(marks.Caret.Min.X-line, marks.Caret.Min.Y, marks.Caret.Min.X+line, marks.Caret.Max.Y)
		add(m.white, caret.Inset(-line))
		add(m.blue, caret)
	}
	for _, centre := range marks.Handles {
		add(m.handle, m.handle.Rect.Add(centre.Sub(m.handle.Rect.Max.Div(2))))
	}
	m.pieces.finish()
}

// layerPool shows a list of images that changes from frame to frame. It reuses its layers, since Fyne caches each.
type layerPool struct {
	view    Viewport
	content *fyne.Container
	layers  []layer
	used    int
}

func newLayerPool(view Viewport) *layerPool {
	return &layerPool{view: view, content: container.NewWithoutLayout()}
}

func (p *layerPool) add(picture *image.RGBA, place image.Rectangle) {
	if p.used == len(p.layers) {
		p.layers = append(p.layers, p.view.layer(picture))
		p.content.Objects = append(p.content.Objects, p.layers[p.used].Image)
	}
	p.layers[p.used].setImage(picture)
	p.layers[p.used].place(place, 1)
	p.used++
}

// finish hides the layers that this frame has not used.
func (p *layerPool) finish() {
	for _, unused := range p.layers[p.used:] {
		unused.hide()
	}
	p.used = 0
}
