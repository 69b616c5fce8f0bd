package widgets

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// Board is a card with text and things to click, in a window of its own over the desktop.
type Board struct {
	widget.BaseWidget
	// OnTap gets what was clicked, and its action. Beside all such things, that is empty and nil.
	OnTap func(clicked image.Rectangle, do func())

	view       Viewport
	look       Look
	shape      roundRect
	panel      *image.RGBA
	background layer
	cells      []*cell
	lines      []*caption
	hovered    *cell
}

// cell is a part of a board that is painted: a chip, a menu's row or a picture.
type cell struct {
	layer
	bounds          image.Rectangle
	normal, hovered *image.RGBA
	do              func()
}

// caption is a line of text on a board. It fades with the part of the board that it lies on.
type caption struct {
	*canvas.Text
	at         image.Point
	on         image.Rectangle
	foreground color.RGBA
}

func newBoard(scale float64, look Look, bounds image.Rectangle) *Board {
	b := &Board{look: look, shape: roundRect{bounds, cardRadiusDP * scale}}
	b.panel = look.drawPanel(b.shape, scale, shadowDP, func(*image.RGBA) {})
	b.view = Viewport{Origin: b.panel.Rect.Min, Scale: scale}
	b.background = b.view.layer(b.panel)
	b.ExtendBaseWidget(b)
	return b
}

// Bounds returns where the board lies.
func (b *Board) Bounds() image.Rectangle { return b.shape.Rectangle }

// Window returns the part of the desktop that it needs, with its shadow.
func (b *Board) Window() image.Rectangle { return b.panel.Rect }

// CreateRenderer implements fyne.Widget.
func (b *Board) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(b.objects()) }

// Cursor implements desktop.Cursorable.
func (*Board) Cursor() desktop.Cursor { return desktop.PointerCursor }

// Tapped implements fyne.Tappable.
func (b *Board) Tapped(e *fyne.PointEvent) {
	if c := b.cellAt(b.view.point(e.Position)); c != nil {
		b.OnTap(c.bounds, c.do)
	} else {
		b.OnTap(image.Rectangle{}, nil)
	}
}

// Follow tells where the pointer is, and reports whether the board must be drawn again.
func (b *Board) Follow(pointer image.Point) bool {
	before := b.hovered
	b.hovered = b.cellAt(pointer)
	return b.hovered != before
}

func (b *Board) release() {
	Release(b.objects())
	b.cells = nil
	b.hovered = nil
	b.panel = &image.RGBA{Rect: b.panel.Rect}
	b.OnTap = func(image.Rectangle, func()) {}
}

// textWidth returns the width of a line in device pixels.
func (v Viewport) textWidth(text string, size float32, bold bool) int {
	return v.pixels(float64(ceil(fyne.MeasureText(text, size, fyne.TextStyle{Bold: bold}).Width)))
}

// addText puts a line at the left of row, halfway down it.
func (b *Board) addText(text string, size float32, bold bool, row image.Rectangle) {
	line := &canvas.Text{Text: text, TextSize: size, TextStyle: fyne.TextStyle{Bold: bold}}
	line.Resize(line.MinSize())
	top := row.Min.Y + (row.Dy()-b.view.pixels(float64(line.Size().Height)))/2
	b.lines = append(b.lines, &caption{Text: line, at: image.Pt(row.Min.X, top), on: row, foreground: b.look.Ink})
}

// addImage puts a picture at its own bounds.
func (b *Board) addImage(picture *image.RGBA) *cell {
	c := &cell{layer: b.view.layer(picture), bounds: picture.Rect, normal: picture, hovered: picture}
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

// addChoice puts a choice into shape, as a chip with an outline or as a row without.
func (b *Board) addChoice(choice Choice, shape roundRect, outlined bool) {
	side := b.view.pixels(glyphDP)
	corner := shape.Min.Add(image.Pt(b.view.pixels(11), (shape.Dy()-side)/2))
	glyph := choice.Glyph.Draw(side, b.look.Accent)
	paint := func(fill color.RGBA) *image.RGBA {
		picture := image.NewRGBA(shape.Rectangle)
		inner := shape
		if edge := b.view.pixels(1); outlined {
			fillRounded(picture, shape, b.look.Outline)
			inner = roundRect{shape.Inset(edge), shape.radius - float64(edge)}
		}
		fillRounded(picture, inner, fill)
		draw.Draw(picture, glyph.Rect.Add(corner), glyph, image.Point{}, draw.Over)
		return picture
	}
	c := b.addImage(paint(b.look.Surface))
	c.hovered = paint(mix(b.look.Surface, b.look.Accent, 0.18))
	c.do = choice.Do
	if choice.Label != "" {
		b.addText(choice.Label, labelDP, false, image.Rect(corner.X+side+b.view.pixels(7), shape.Min.Y, shape.Max.X, shape.Max.Y))
		b.lines[len(b.lines)-1].on = shape.Rectangle
	}
}

func (b *Board) objects() *fyne.Container {
	objects := []fyne.CanvasObject{b.background.Image}
	for _, c := range b.cells {
		objects = append(objects, c.Image)
	}
	for _, line := range b.lines {
		objects = append(objects, line.Text)
	}
	return container.NewWithoutLayout(objects...)
}

// cellAt returns what can be clicked at a place, or nil.
func (b *Board) cellAt(p image.Point) *cell {
	for _, c := range b.cells {
		if c.do != nil && p.In(c.bounds.Inset(-b.view.pixels(2))) {
			return c
		}
	}
	return nil
}

// Draw shows the board as far as it has grown into part, and returns what it covers.
func (b *Board) Draw(part image.Rectangle, opacity float64) []image.Rectangle {
	b.background.place(stretched(b.panel.Rect, b.shape.Rectangle, part), opacity)
	// What the growing edge has just passed fades in, and is whole by the board's margin.
	opacityOf := func(r image.Rectangle) float64 {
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
		if c == b.hovered {
			c.setImage(c.hovered)
		} else {
			c.setImage(c.normal)
		}
		c.place(c.bounds, opacityOf(c.bounds))
	}
	for _, line := range b.lines {
		// Fyne keeps a texture for each colour of a text, so there are few steps.
		const steps = 8
		foreground := color.NRGBA{R: line.foreground.R, G: line.foreground.G, B: line.foreground.B, A: uint8(math.Round(opacityOf(line.on)*steps) / steps * 255)}
		line.Color = foreground
		line.Hidden = foreground.A == 0
		line.Move(b.view.position(line.at))
	}
	return roundRect{part, b.shape.radius}.rects()
}
