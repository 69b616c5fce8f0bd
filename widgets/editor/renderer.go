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
	// Outline is around the selected mark, and Probe is the pixel under the picker. All four may be empty.
	Outline, Crop, Caret, Probe image.Rectangle
	// Strip is about to be cut out. It may be empty.
	Strip   image.Rectangle
	Handles []image.Point
	// TextSelection and Composition cover the selected and the unfinished part of a text.
	TextSelection, Composition []image.Rectangle
	// TextAreas cover the text in the picture that can be selected.
	TextAreas []image.Rectangle
	// Grabs is set when a press would move or resize something.
	Grabs bool
}

// selectionBlue is the colour of handles, outlines and the caret, in both themes.
const selectionBlue = 0x4285F4

// renderer draws the surface. It reuses its objects from frame to frame, since Fyne caches each one for a minute.
type renderer struct {
	surface *surface
	scene   Scene
	ink     color.NRGBA

	tiles map[image.Point]*canvas.Image
	// boxes is a pool, whose first usedBoxes are in this frame.
	boxes     []*canvas.Rectangle
	usedBoxes int
	hexCode   *canvas.Text
	objects   []fyne.CanvasObject
}

func newRenderer(s *surface) *renderer {
	return &renderer{
		surface: s,
		hexCode: &canvas.Text{TextSize: 12, Color: color.White, Alignment: fyne.TextAlignCenter},
	}
}

func (*renderer) Destroy()                       {}
func (*renderer) MinSize() fyne.Size             { return fyne.Size{} }
func (r *renderer) Objects() []fyne.CanvasObject { return r.objects }
func (r *renderer) Layout(fyne.Size)             { r.Refresh() }

func (r *renderer) Refresh() {
	r.surface.measure()
	r.show(r.scene, r.ink)
}

func (r *renderer) show(scene Scene, ink color.NRGBA) {
	boxesBefore := r.usedBoxes
	r.scene = scene
	r.ink = ink
	r.objects = nil
	r.usedBoxes = 0
	r.drawBackground()
	r.placeTiles()
	r.drawCrop()
	r.drawStrip()
	r.drawOutline()
	r.drawTextAreas()
	r.drawTextCursor()
	for _, at := range scene.Handles {
		r.circle(at, 5.5, color.White, rgb(selectionBlue))
	}
	r.drawScrollBars()
	if !scene.Probe.Empty() {
		r.drawProbe(scene.Probe.Min)
	}
	if r.usedBoxes != boxesBefore {
		r.repaint(r.hexCode) // any object will do to ask for a frame
	}
}

// drawBackground fills the surface around the picture, and gives the picture a border.
func (r *renderer) drawBackground() {
	background := rgb(0xE9EBEE)
	border := rgb(0xC9CDD2)
	if brightness, _, _, _ := theme.Color(widgets.ColorNameWindow).RGBA(); brightness < 0x8000 {
		background = rgb(0x131416)
		border = rgb(0x3C4043)
	}
	page := r.scene.Page
	r.fillBetween(image.Rectangle{Max: r.surface.size}, page, background)
	if !page.Empty() {
		r.fillBetween(page.Inset(-r.surface.dp(1)), page, border)
	}
}

// drawCrop dims what is cropped away.
func (r *renderer) drawCrop() {
	crop := r.scene.Crop
	if crop.Empty() {
		return
	}
	r.fillBetween(r.scene.Page, crop, color.NRGBA{A: 160})
	r.fillBetween(crop.Inset(-r.surface.dp(1)), crop, theme.Color(theme.ColorNamePrimary))
}

// drawStrip dims what is about to be cut out.
func (r *renderer) drawStrip() {
	strip := r.scene.Strip
	if strip.Empty() {
		return
	}
	r.fillBetween(strip, image.Rectangle{}, color.NRGBA{A: 160})
	r.fillBetween(strip.Inset(-r.surface.dp(1)), strip, theme.Color(theme.ColorNamePrimary))
}

// drawOutline uses two colours, so that one of them shows on any picture.
func (r *renderer) drawOutline() {
	if r.scene.Outline.Empty() {
		return
	}
	line := r.surface.dp(1)
	inner := r.scene.Outline.Inset(-r.surface.dp(2))
	r.fillBetween(inner.Inset(-2*line), inner, color.White)
	r.fillBetween(inner.Inset(-line), inner, rgb(selectionBlue))
}

// drawTextAreas tints the text that can be selected, much more faintly than a selection.
func (r *renderer) drawTextAreas() {
	tint := rgb(selectionBlue)
	tint.A = 0x20
	for _, area := range r.scene.TextAreas {
		r.box(area, canvas.Rectangle{FillColor: tint})
	}
}

// drawTextCursor draws the selection, the composition's underline and the caret of an open text.
func (r *renderer) drawTextCursor() {
	line := r.surface.dp(1)
	highlight := rgb(selectionBlue)
	highlight.A = 0x60
	for _, selected := range r.scene.TextSelection {
		r.box(selected, canvas.Rectangle{FillColor: highlight})
	}
	for _, underline := range r.scene.Composition {
		underline.Min.Y = underline.Max.Y - 2*line
		r.box(underline, canvas.Rectangle{FillColor: rgb(selectionBlue)})
	}
	if caret := r.scene.Caret; !caret.Empty() {
		caret.Max.X = caret.Min.X + line
		caret.Min.X -= line
		r.box(caret.Inset(-line), canvas.Rectangle{FillColor: color.White})
		r.box(caret, canvas.Rectangle{FillColor: rgb(selectionBlue)})
	}
}

func (r *renderer) placeTiles() {
	before := r.tiles
	r.tiles = map[image.Point]*canvas.Image{}
	for _, tile := range r.scene.Tiles {
		shown := before[tile.Rect.Min]
		delete(before, tile.Rect.Min)
		if shown == nil {
			shown = &canvas.Image{ScaleMode: canvas.ImageScalePixels}
		}
		if shown.Image == nil || &shown.Image.(*image.RGBA).Pix[0] != &tile.Pix[0] {
			shown.Image = &image.RGBA{Pix: tile.Pix, Stride: tile.Stride, Rect: image.Rectangle{Max: tile.Rect.Size()}}
			r.repaint(shown)
		}
		r.surface.place(shown, tile.Rect.Add(r.scene.Origin))
		r.tiles[tile.Rect.Min] = shown
		r.objects = append(r.objects, shown)
	}
	for _, gone := range before {
		gone.Image = nil
		r.repaint(gone) // frees its texture
	}
}

// repaint refreshes an object, even one that Fyne has not drawn yet, whose own Refresh does nothing.
func (r *renderer) repaint(object fyne.CanvasObject) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(r.surface); c != nil {
		c.Refresh(object)
	}
}

// fillBetween fills the part of outer that is not in inner. It uses four strips,
// since software OpenGL pays for each pixel of a rectangle, even a hollow one.
func (r *renderer) fillBetween(outer, inner image.Rectangle, fill color.Color) {
	view := image.Rectangle{Max: r.surface.size}
	outer = outer.Intersect(view)
	inner = inner.Intersect(view)
	if inner.Empty() {
		inner = image.Rectangle{Min: outer.Min, Max: outer.Min}
	}
	for _, strip := range []image.Rectangle{
		image.Rect(outer.Min.X, outer.Min.Y, outer.Max.X, inner.Min.Y),
		image.Rect(outer.Min.X, inner.Max.Y, outer.Max.X, outer.Max.Y),
		image.Rect(outer.Min.X, inner.Min.Y, inner.Min.X, inner.Max.Y),
		image.Rect(inner.Max.X, inner.Min.Y, outer.Max.X, inner.Max.Y),
	} {
		if !strip.Empty() {
			r.box(strip, canvas.Rectangle{FillColor: fill})
		}
	}
}

// circle adds a circle whose radius is in dp.
func (r *renderer) circle(centre image.Point, radius float64, fill, border color.Color) {
	area := image.Rectangle{Min: centre, Max: centre}.Inset(-r.surface.dp(radius))
	r.box(area, canvas.Rectangle{
		FillColor:    fill,
		StrokeColor:  border,
		StrokeWidth:  2,
		CornerRadius: canvas.RadiusMaximum,
	})
}

// box adds a rectangle from the pool, with the colours and corners of style.
func (r *renderer) box(area image.Rectangle, style canvas.Rectangle) {
	if r.usedBoxes == len(r.boxes) {
		r.boxes = append(r.boxes, &canvas.Rectangle{})
	}
	box := r.boxes[r.usedBoxes]
	r.usedBoxes++
	sameColors := box.FillColor == style.FillColor && box.StrokeColor == style.StrokeColor
	if !sameColors || box.CornerRadius != style.CornerRadius {
		box.FillColor = style.FillColor
		box.StrokeColor = style.StrokeColor
		box.StrokeWidth = style.StrokeWidth
		box.CornerRadius = style.CornerRadius
		r.repaint(box)
	}
	r.surface.place(box, area)
	r.objects = append(r.objects, box)
}

// drawProbe draws a ring around the pixel under the picker, and a tag with its colour beside it.
func (r *renderer) drawProbe(at image.Point) {
	dp := r.surface.dp
	r.circle(at, 8, color.Transparent, rgb(0x202124))
	r.circle(at, 6.5, color.Transparent, color.White)
	tag := image.Rect(0, 0, dp(100), dp(30)).Add(at).Add(image.Pt(dp(14), dp(14)))
	if tag.Max.X > r.surface.size.X {
		tag = tag.Sub(image.Pt(dp(128), 0))
	}
	if tag.Max.Y > r.surface.size.Y {
		tag = tag.Sub(image.Pt(0, dp(58)))
	}
	r.box(tag, canvas.Rectangle{FillColor: rgb(0x202124), CornerRadius: canvas.RadiusMaximum})
	r.circle(tag.Min.Add(image.Pt(dp(15), dp(15))), 10, r.ink, color.White)
	tag.Min.X += dp(22)
	r.hexCode.Text = hexOf(r.ink)
	r.surface.place(r.hexCode, tag)
	r.repaint(r.hexCode)
	r.objects = append(r.objects, r.hexCode)
}
