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

// The space before a choice's glyph, between the glyph and the label, and after the label.
const (
	choiceLeftDP  = 11
	choiceGapDP   = 7
	choiceRightDP = 14
)

// Board is a floating panel with text and clickable cells, in a window of its own over the desktop. The action bar,
// its menus, notices and the tray menu are boards.
type Board struct {
	widget.BaseWidget
	// OnTap is called with the bounds and the action of the clicked cell. For a click elsewhere they are empty and nil.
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

// cell is an image on a board: a chip, a menu row or a key cap. It is clickable if do is set.
type cell struct {
	layer
	bounds          image.Rectangle
	normal, hovered *image.RGBA
	do              func()
}

// caption is a line of text on a board.
type caption struct {
	*canvas.Text
	position image.Point
	// fadesWith is the part of the board whose opacity the text shares.
	fadesWith image.Rectangle
	colour    color.RGBA
}

func newBoard(scale float64, look Look, bounds image.Rectangle) *Board {
	b := &Board{look: look, shape: roundRect{bounds, cardRadiusDP * scale}}
	b.panel = look.drawPanel(b.shape, scale, shadowDP, func(*image.RGBA) {})
	b.view = Viewport{Origin: b.panel.Rect.Min, Scale: scale}
	b.background = b.view.layer(b.panel)
	b.ExtendBaseWidget(b)
	return b
}

// Bounds returns the board's rectangle on the desktop.
func (b *Board) Bounds() image.Rectangle { return b.shape.Rectangle }

// Window returns the rectangle that the board's window must cover, shadow included.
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

// Follow highlights the cell under the pointer, and reports whether the board must be drawn again.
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

// addText adds a line of text at the left of row, centred vertically.
func (b *Board) addText(text string, size float32, bold bool, row image.Rectangle) {
	line := &canvas.Text{Text: text, TextSize: size, TextStyle: fyne.TextStyle{Bold: bold}}
	line.Resize(line.MinSize())
	top := row.Min.Y + (row.Dy()-b.view.pixels(float64(line.Size().Height)))/2
	b.lines = append(b.lines, &caption{
		Text:      line,
		position:  image.Pt(row.Min.X, top),
		fadesWith: row,
		colour:    b.look.Ink,
	})
}

// addImage adds a cell that shows a picture at the picture's bounds.
func (b *Board) addImage(picture *image.RGBA) *cell {
	c := &cell{layer: b.view.layer(picture), bounds: picture.Rect, normal: picture, hovered: picture}
	b.cells = append(b.cells, c)
	return c
}

// choiceWidth returns the width that a choice needs, in device pixels.
func (v Viewport) choiceWidth(choice Choice) int {
	if choice.Label == "" {
		return v.pixels(buttonHeightDP + 4)
	}
	return v.pixels(choiceLeftDP+glyphDP+choiceGapDP+choiceRightDP) + v.textWidth(choice.Label, labelDP, false)
}

// addChoice adds a clickable cell: a chip if it is outlined, and otherwise a menu row.
func (b *Board) addChoice(choice Choice, shape roundRect, outlined bool) {
	side := b.view.pixels(glyphDP)
	corner := shape.Min.Add(image.Pt(b.view.pixels(choiceLeftDP), (shape.Dy()-side)/2))
	glyph := choice.Glyph.Draw(side, b.look.Accent)
	paint := func(fill color.RGBA) *image.RGBA {
		picture := image.NewRGBA(shape.Rectangle)
		inner := shape
		if outlined {
			edge := b.view.pixels(1)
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
		left := corner.X + side + b.view.pixels(choiceGapDP)
		b.addText(choice.Label, labelDP, false, image.Rect(left, shape.Min.Y, shape.Max.X, shape.Max.Y))
		b.lines[len(b.lines)-1].fadesWith = shape.Rectangle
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

// cellAt returns the clickable cell at a point, or nil.
func (b *Board) cellAt(p image.Point) *cell {
	for _, c := range b.cells {
		if c.do != nil && p.In(c.bounds.Inset(-b.view.pixels(2))) {
			return c
		}
	}
	return nil
}

// Draw shows the board squeezed into part, which grows to Bounds as it animates in. It returns the window's shape.
func (b *Board) Draw(part image.Rectangle, opacity float64) []image.Rectangle {
	b.background.place(stretched(b.panel.Rect, b.shape.Rectangle, part), opacity)
	// Content fades in as the growing edge passes it, and is opaque once the edge is a margin's width beyond it.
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
		// Fyne keeps a texture for each colour of a text, so the opacity changes in few steps.
		const steps = 8
		alpha := uint8(math.Round(opacityOf(line.fadesWith)*steps) / steps * 255)
		line.Color = color.NRGBA{R: line.colour.R, G: line.colour.G, B: line.colour.B, A: alpha}
		line.Hidden = alpha == 0
		line.Move(b.view.position(line.position))
	}
	return roundRect{part, b.shape.radius}.rects()
}
