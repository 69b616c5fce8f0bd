package widgets

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// board is a card with text and things to click, in a window that lies over the desktop.
type board struct {
	view  Viewport
	look  Look
	shape rounded
	tile  *image.RGBA
	back  layer
	cells []*cell
	lines []*caption
}

// cell is a part of a board that is painted: a chip, a menu's row or a picture.
type cell struct {
	layer
	bounds        image.Rectangle
	rest, hovered *image.RGBA
	do            func()
}

// caption is a line of text on a board. It fades with the part of the board that it lies on.
type caption struct {
	*canvas.Text
	at  image.Point
	on  image.Rectangle
	ink color.RGBA
}

func newBoard(view Viewport, look Look, bounds image.Rectangle) *board {
	b := &board{view: view, look: look, shape: rounded{bounds, cardRadiusDP * view.Scale}}
	b.tile = look.tile(b.shape, view.Scale, shadowDP, func(*image.RGBA) {})
	b.back = view.layer(b.tile)
	return b
}

// textWidth returns the width of a line in device pixels.
func (v Viewport) textWidth(text string, size float32, bold bool) int {
	return v.pixels(float64(whole(fyne.MeasureText(text, size, fyne.TextStyle{Bold: bold}).Width)))
}

// write puts a line at the left of row, halfway down it.
func (b *board) write(text string, size float32, bold bool, row image.Rectangle) {
	line := &canvas.Text{Text: text, TextSize: size, TextStyle: fyne.TextStyle{Bold: bold}}
	line.Resize(line.MinSize())
	top := row.Min.Y + (row.Dy()-b.view.pixels(float64(line.Size().Height)))/2
	b.lines = append(b.lines, &caption{Text: line, at: image.Pt(row.Min.X, top), on: row, ink: b.look.Ink})
}

// show puts a picture at its own bounds.
func (b *board) show(picture *image.RGBA) *cell {
	c := &cell{layer: b.view.layer(picture), bounds: picture.Rect, rest: picture, hovered: picture}
	b.cells = append(b.cells, c)
	return c
}

// choiceWidth returns the room that a choice needs.
func (v Viewport) choiceWidth(choice Choice) int {
	if choice.Label == "" {
		return v.pixels(buttonHeightDP + 4)
	}
	return v.pixels(11+glyphDP+7+14) + v.textWidth(choice.Label, labelDP, false)
}

// offer puts a choice into shape, as a chip with an outline or as a row without.
func (b *board) offer(choice Choice, shape rounded, outlined bool) {
	side := b.view.pixels(glyphDP)
	corner := shape.Min.Add(image.Pt(b.view.pixels(11), (shape.Dy()-side)/2))
	glyph := choice.Glyph.Draw(side, b.look.Accent)
	paint := func(fill color.RGBA) *image.RGBA {
		face, inner := image.NewRGBA(shape.Rectangle), shape
		if edge := b.view.pixels(1); outlined {
			fillRounded(face, shape, b.look.Outline)
			inner = rounded{shape.Inset(edge), shape.radius - float64(edge)}
		}
		fillRounded(face, inner, fill)
		draw.Draw(face, glyph.Rect.Add(corner), glyph, image.Point{}, draw.Over)
		return face
	}
	c := b.show(paint(b.look.Surface))
	c.hovered, c.do = paint(mix(b.look.Surface, b.look.Accent, 0.18)), choice.Do
	if choice.Label != "" {
		b.write(choice.Label, labelDP, false, image.Rect(corner.X+side+b.view.pixels(7), shape.Min.Y, shape.Max.X, shape.Max.Y))
		b.lines[len(b.lines)-1].on = shape.Rectangle
	}
}

func (b *board) objects() []fyne.CanvasObject {
	objects := []fyne.CanvasObject{b.back.Image}
	for _, c := range b.cells {
		objects = append(objects, c.Image)
	}
	for _, line := range b.lines {
		objects = append(objects, line.Text)
	}
	return objects
}

// cellAt returns what can be clicked at a place, or nil.
func (b *board) cellAt(p image.Point) *cell {
	for _, c := range b.cells {
		if c.do != nil && p.In(c.bounds.Inset(-b.view.pixels(2))) {
			return c
		}
	}
	return nil
}

// draw shows the board as far as it has grown into part, moved along x, and returns what it covers.
func (b *board) draw(part image.Rectangle, offset int, opacity float64, hovered *cell) []image.Rectangle {
	by := image.Pt(offset, 0)
	b.back.put(stretched(b.tile.Rect, b.shape.Rectangle, part).Add(by), opacity)
	// What the growing edge has just passed fades in, and is whole by the board's margin.
	strength := func(r image.Rectangle) float64 {
		gap := part.Max.X - r.Max.X
		if part.Min.X > b.shape.Min.X {
			gap = r.Min.X - part.Min.X
		}
		if part == b.shape.Rectangle {
			return opacity
		}
		return opacity * max(0, min(1, float64(gap+b.view.pixels(24))/float64(b.view.pixels(32))))
	}
	for _, c := range b.cells {
		if c == hovered {
			c.swap(c.hovered)
		} else {
			c.swap(c.rest)
		}
		c.put(c.bounds.Add(by), strength(c.bounds))
	}
	for _, line := range b.lines {
		// Fyne keeps a texture for each colour of a text, so there are few steps.
		const steps = 8
		ink := color.NRGBA{R: line.ink.R, G: line.ink.G, B: line.ink.B, A: uint8(math.Round(strength(line.on)*steps) / steps * 255)}
		line.Color, line.Hidden = ink, ink.A == 0
		line.Move(b.view.position(line.at.Add(by)))
	}
	return rounded{part.Add(by), b.shape.radius}.rects()
}
