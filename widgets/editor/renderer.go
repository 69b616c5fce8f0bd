package editor

import (
	"image"
	"image/color"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
)

// Scene is what lies on the surface, in its device pixels.
type Scene struct {
	// Each tile lies at its Rect moved by Origin. Only one with a new pointer is uploaded again.
	Tiles  []*image.RGBA
	Origin image.Point
	// Page is the extent of the picture.
	Page image.Rectangle
	// Outline is around the selection, and Probe is the pixel that the picker is on. All four may be empty.
	Outline, Crop, Caret, Probe image.Rectangle
	Handles                     []image.Point
	// TextSelection and Composition cover the selected and the unfinished part of a text.
	TextSelection, Composition []image.Rectangle
	// Grabs is set when a press would move or resize something.
	Grabs bool
}

// renderer is the surface's renderer. It keeps its objects from frame to frame, since Fyne remembers each for a minute.
type renderer struct {
	surface *surface
	scene   Scene
	ink     color.NRGBA

	tiles   map[image.Point]*canvas.Image
	boxes   []*canvas.Rectangle
	used    int
	code    *canvas.Text
	objects []fyne.CanvasObject
}

func newRenderer(s *surface) *renderer {
	return &renderer{surface: s, code: &canvas.Text{TextSize: 12, Color: color.White, Alignment: fyne.TextAlignCenter}}
}

func (*renderer) Destroy()                       {}
func (*renderer) MinSize() fyne.Size             { return fyne.Size{} }
func (p *renderer) Objects() []fyne.CanvasObject { return p.objects }
func (p *renderer) Layout(fyne.Size)             { p.Refresh() }

func (p *renderer) Refresh() {
	p.surface.measure()
	p.show(p.scene, p.ink)
}

func (p *renderer) show(scene Scene, ink color.NRGBA) {
	before := p.used
	p.scene = scene
	p.ink = ink
	p.objects = nil
	p.used = 0
	accent := theme.Color(theme.ColorNamePrimary)
	line := p.surface.dp(1)
	desk := rgb(0xE9EBEE)
	edge := rgb(0xC9CDD2)
	if brightness, _, _, _ := theme.Color(widgets.ColorNameWindow).RGBA(); brightness < 0x8000 {
		desk = rgb(0x131416)
		edge = rgb(0x3C4043)
	}
	p.fillBetween(image.Rectangle{Max: p.surface.size}, scene.Page, desk)
	if !scene.Page.Empty() {
		p.fillBetween(scene.Page.Inset(-line), scene.Page, edge)
	}
	p.placeTiles()
	if !scene.Crop.Empty() {
		p.fillBetween(scene.Page, scene.Crop, color.NRGBA{A: 160})
		p.fillBetween(scene.Crop.Inset(-line), scene.Crop, accent)
	}
	if !scene.Outline.Empty() {
		around := scene.Outline.Inset(-p.surface.dp(2))
		// Two colours, of which one shows on any picture.
		p.fillBetween(around.Inset(-2*line), around, color.White)
		p.fillBetween(around.Inset(-line), around, rgb(0x4285F4))
	}
	for _, selected := range scene.TextSelection {
		p.box(selected, canvas.Rectangle{FillColor: color.NRGBA{R: 0x42, G: 0x85, B: 0xF4, A: 0x60}})
	}
	for _, underline := range scene.Composition {
		underline.Min.Y = underline.Max.Y - 2*line
		p.box(underline, canvas.Rectangle{FillColor: rgb(0x4285F4)})
	}
	if caret := scene.Caret; !caret.Empty() {
		caret.Min.X, caret.Max.X = caret.Min.X-line, caret.Min.X+line
		p.box(caret.Inset(-line), canvas.Rectangle{FillColor: color.White})
		p.box(caret, canvas.Rectangle{FillColor: rgb(0x4285F4)})
	}
	for _, at := range scene.Handles {
		p.circle(at, 5.5, color.White, rgb(0x4285F4))
	}
	if !scene.Probe.Empty() {
		p.probe(scene.Probe.Min)
	}
	if p.used != before {
		p.repaint(p.code) // any object will do to ask for a frame
	}
}

func (p *renderer) placeTiles() {
	before := p.tiles
	p.tiles = map[image.Point]*canvas.Image{}
	for _, tile := range p.scene.Tiles {
		shown := before[tile.Rect.Min]
		delete(before, tile.Rect.Min)
		if shown == nil {
			shown = &canvas.Image{ScaleMode: canvas.ImageScalePixels}
		}
		if shown.Image == nil || &shown.Image.(*image.RGBA).Pix[0] != &tile.Pix[0] {
			shown.Image = &image.RGBA{Pix: tile.Pix, Stride: tile.Stride, Rect: image.Rectangle{Max: tile.Rect.Size()}}
			p.repaint(shown)
		}
		p.surface.place(shown, tile.Rect.Add(p.scene.Origin))
		p.tiles[tile.Rect.Min] = shown
		p.objects = append(p.objects, shown)
	}
	for _, gone := range before {
		gone.Image = nil
		p.repaint(gone) // frees its texture
	}
}

// repaint also serves an object that Fyne has not seen yet, for which Refresh does nothing.
func (p *renderer) repaint(object fyne.CanvasObject) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(p.surface); c != nil {
		c.Refresh(object)
	}
}

// between fills outer around inner. Software OpenGL pays for each pixel of a rectangle, even a hollow one.
func (p *renderer) fillBetween(outer, inner image.Rectangle, fill color.Color) {
	view := image.Rectangle{Max: p.surface.size}
	outer = outer.Intersect(view)
	inner = inner.Intersect(view)
	if inner.Empty() {
		inner = image.Rectangle{Min: outer.Min, Max: outer.Min}
	}
	for _, strip := range []image.Rectangle{
		image.Rect(outer.Min.X, outer.Min.Y, outer.Max.X, inner.Min.Y), image.Rect(outer.Min.X, inner.Max.Y, outer.Max.X, outer.Max.Y),
		image.Rect(outer.Min.X, inner.Min.Y, inner.Min.X, inner.Max.Y), image.Rect(inner.Max.X, inner.Min.Y, outer.Max.X, inner.Max.Y),
	} {
		if !strip.Empty() {
			p.box(strip, canvas.Rectangle{FillColor: fill})
		}
	}
}

func (p *renderer) circle(centre image.Point, radius float64, fill, rim color.Color) {
	p.box(image.Rectangle{Min: centre, Max: centre}.Inset(-p.surface.dp(radius)), canvas.Rectangle{FillColor: fill, StrokeColor: rim, StrokeWidth: 2, CornerRadius: canvas.RadiusMaximum})
}

func (p *renderer) box(r image.Rectangle, look canvas.Rectangle) {
	if p.used == len(p.boxes) {
		p.boxes = append(p.boxes, &canvas.Rectangle{})
	}
	box := p.boxes[p.used]
	if box.FillColor != look.FillColor || box.StrokeColor != look.StrokeColor || box.CornerRadius != look.CornerRadius {
		box.FillColor = look.FillColor
		box.StrokeColor = look.StrokeColor
		box.StrokeWidth = look.StrokeWidth
		box.CornerRadius = look.CornerRadius
		p.repaint(box)
	}
	p.surface.place(box, r)
	p.used = p.used + 1
	p.objects = append(p.objects, box)
}

// probe rings a pixel, and names its colour on a tag beside it.
func (p *renderer) probe(at image.Point) {
	dp := p.surface.dp
	p.circle(at, 8, color.Transparent, rgb(0x202124))
	p.circle(at, 6.5, color.Transparent, color.White)
	tag := image.Rect(0, 0, dp(100), dp(30)).Add(at).Add(image.Pt(dp(14), dp(14)))
	if tag.Max.X > p.surface.size.X {
		tag = tag.Sub(image.Pt(dp(128), 0))
	}
	if tag.Max.Y > p.surface.size.Y {
		tag = tag.Sub(image.Pt(0, dp(58)))
	}
	p.box(tag, canvas.Rectangle{FillColor: rgb(0x202124), CornerRadius: canvas.RadiusMaximum})
	p.circle(tag.Min.Add(image.Pt(dp(15), dp(15))), 10, p.ink, color.White)
	tag.Min.X += dp(22)
	p.code.Text = hexOf(p.ink)
	p.surface.place(p.code, tag)
	p.repaint(p.code)
	p.objects = append(p.objects, p.code)
}
