package widgets

import (
	"image"
	"image/color"
	"image/draw"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"snapfall/assets"
)

// SelectorButton is a button on one of the selector's bars. It is only drawn: the selector holds all input itself.
type SelectorButton struct {
	// It shows one of a glyph, a round sample of a colour and a dot of some dp, and it may have a label.
	Glyph       assets.Glyph
	Swatch      color.NRGBA
	Dot         int
	Label, Hint string

	Primary, Chosen, Disabled bool
	// Editing makes it a text field, with a caret after the label.
	Editing bool
	// StartsGroup puts a line before it, and StartsRow starts a new row.
	StartsGroup, StartsRow bool
}

// The measures of a bar, in dp.
const (
	barPadDP       = 5
	barButtonDP    = 32
	barGroupGapDP  = 11
	barLabelDP     = 13
	barLabelPadDP  = 10
	barLabelGapDP  = 6
	barFieldMinDP  = 96
	barCornerDP    = 8
	barSwatchDP    = 18
	barRowGapDP    = 3
	barButtonGapDP = 1
)

// buttonBar is a floating panel with rows of buttons. It paints them into one image, and again when they change.
type buttonBar struct {
	content          *fyne.Container
	view             Viewport
	palette          Palette
	panel, highlight layer
	labels           []*canvas.Text
	textWidths       map[string]int

	buttons []SelectorButton
	layout  barLayout
	// bounds is empty while the bar is hidden.
	bounds image.Rectangle
	// painted is what the panel's image shows, and blank that image without buttons.
	painted       []SelectorButton
	paintedLayout barLayout
	blank         *image.RGBA
}

// barLayout has the place of each button, from the bar's corner.
type barLayout struct {
	size  image.Point
	cells []image.Rectangle
}

func newButtonBar(view Viewport, palette Palette) *buttonBar {
	b := &buttonBar{
		view:       view,
		palette:    palette,
		panel:      view.emptyLayer(),
		highlight:  view.emptyLayer(),
		textWidths: map[string]int{},
		blank:      &image.RGBA{},
	}
	b.content = container.NewWithoutLayout(b.panel.Image, b.highlight.Image)
	return b
}

func (b *buttonBar) textWidth(text string) int {
	if _, ok := b.textWidths[text]; !ok {
		b.textWidths[text] = b.view.textWidth(text, barLabelDP, false)
	}
	return b.textWidths[text]
}

// labelIndent returns where a button's label starts.
func (b *buttonBar) labelIndent(button SelectorButton) int {
	if button.Glyph == "" {
		return b.view.pixels(barLabelPadDP)
	}
	return b.view.pixels((barButtonDP+glyphDP)/2 + barLabelGapDP)
}

func (b *buttonBar) widthOf(button SelectorButton) int {
	if button.Label == "" && !button.Editing {
		return b.view.pixels(barButtonDP)
	}
	text := b.textWidth(button.Label)
	if button.Editing {
		text = max(text, b.view.pixels(barFieldMinDP))
	}
	return b.labelIndent(button) + text + b.view.pixels(barLabelPadDP)
}

// arrange puts buttons into rows, and centres each. It wraps between groups, and inside one that is wider than limit.
func (b *buttonBar) arrange(buttons []SelectorButton, limit int) (layout barLayout) {
	if len(buttons) == 0 {
		return layout
	}
	pad := b.view.pixels(barPadDP)
	height := b.view.pixels(barButtonDP)
	room := limit - 2*pad
	var at image.Point
	rowWidths := map[int]int{}
	for i, button := range buttons {
		width := b.widthOf(button)
		gap := b.view.pixels(barButtonGapDP)
		needed := width
		if button.StartsGroup {
			gap = b.view.pixels(barGroupGapDP)
			needed = b.groupWidth(buttons[i:])
		}
		if i > 0 && (button.StartsRow || at.X+gap+needed > room) {
			at = image.Pt(0, at.Y+height+b.view.pixels(barRowGapDP))
		} else if i > 0 {
			at.X += gap
		}
		layout.cells = append(layout.cells, image.Rect(0, 0, width, height).Add(at))
		at.X += width
		rowWidths[at.Y] = at.X
		layout.size = image.Pt(max(layout.size.X, at.X+2*pad), at.Y+height+2*pad)
	}
	for i, cell := range layout.cells {
		layout.cells[i] = cell.Add(image.Pt((layout.size.X-rowWidths[cell.Min.Y])/2, pad))
	}
	return layout
}

// groupWidth returns the width of the group that the first button starts.
func (b *buttonBar) groupWidth(buttons []SelectorButton) int {
	width := b.widthOf(buttons[0])
	for _, button := range buttons[1:] {
		if button.StartsGroup || button.StartsRow {
			break
		}
		width += b.view.pixels(barButtonGapDP) + b.widthOf(button)
	}
	return width
}

// fitted returns the buttons, less the labels that stand beside glyphs if they would not fit into one row.
func (b *buttonBar) fitted(buttons []SelectorButton, limit int) []SelectorButton {
	cells := b.arrange(buttons, limit).cells
	if len(cells) == 0 || cells[0].Min.Y == cells[len(cells)-1].Min.Y {
		return buttons
	}
	buttons = slices.Clone(buttons)
	for i, button := range buttons {
		if button.Glyph != "" && !button.Editing && !button.Chosen {
			buttons[i].Label = ""
		}
	}
	return buttons
}

// places returns where the buttons lie on the desktop.
func (b *buttonBar) places() (places []image.Rectangle) {
	for _, cell := range b.layout.cells {
		places = append(places, cell.Add(b.bounds.Min))
	}
	return places
}

// draw shows the buttons from a corner on. Without any, it hides the bar.
func (b *buttonBar) draw(buttons []SelectorButton, limit int, corner, pointer image.Point) {
	b.buttons = buttons
	b.layout = b.arrange(buttons, limit)
	b.bounds = image.Rectangle{Max: b.layout.size}.Add(corner)
	isPainted := slices.Equal(buttons, b.painted) && slices.Equal(b.layout.cells, b.paintedLayout.cells)
	if len(buttons) > 0 && !isPainted {
		b.paint()
	}
	b.panel.place(b.bounds, 1)
	b.drawHighlight(pointer)
	b.drawLabels()
}

func (b *buttonBar) paint() {
	bounds := image.Rectangle{Max: b.layout.size}
	if b.blank.Rect != bounds {
		b.blank = image.NewRGBA(bounds)
		line := b.view.pixels(1)
		radius := (barCornerDP + barPadDP) * b.view.Scale
		fillRounded(b.blank, roundRect{bounds, radius}, b.palette.Outline)
		fillRounded(b.blank, roundRect{bounds.Inset(line), radius - float64(line)}, b.palette.Surface)
	}
	picture := &image.RGBA{Pix: slices.Clone(b.blank.Pix), Stride: b.blank.Stride, Rect: bounds}
	for i, cell := range b.layout.cells {
		b.paintButton(picture.SubImage(cell).(*image.RGBA), b.buttons[i])
		if i > 0 && b.buttons[i].StartsGroup && b.layout.cells[i-1].Min.Y == cell.Min.Y {
			x := (b.layout.cells[i-1].Max.X + cell.Min.X) / 2
			inset := b.view.pixels(6)
			fill(picture, image.Rect(x, cell.Min.Y+inset, x+b.view.pixels(1), cell.Max.Y-inset), b.palette.Outline)
		}
	}
	b.panel.setImage(picture)
	b.painted = b.buttons
	b.paintedLayout = b.layout
}

func fill(dst *image.RGBA, area image.Rectangle, colour color.RGBA) {
	draw.Draw(dst, area, image.NewUniform(colour), image.Point{}, draw.Src)
}

// colours returns a button's background, and the colour of its glyph and label.
func (b *buttonBar) colours(button SelectorButton) (background, ink color.RGBA) {
	p := b.palette
	switch {
	case button.Disabled:
		return p.Surface, mix(p.Surface, p.Ink, 0.38)
	case button.Editing:
		return p.Surface, p.Ink
	case button.Primary && p.Surface.G > p.Ink.G:
		return p.Accent, rgb(0xFFFFFF)
	case button.Primary:
		return p.Accent, rgb(0x202124)
	case button.Chosen:
		return mix(p.Surface, p.Accent, 0.24), mix(p.Accent, p.Ink, 0.25)
	default:
		return p.Surface, p.Ink
	}
}

// paintButton fills a part of the panel's image with all of a button but its label.
func (b *buttonBar) paintButton(dst *image.RGBA, button SelectorButton) {
	background, ink := b.colours(button)
	shape := roundRect{dst.Rect, barCornerDP * b.view.Scale}
	if button.Editing {
		line := b.view.pixels(1.5)
		fillRounded(dst, shape, b.palette.Accent)
		fillRounded(dst, roundRect{shape.Inset(line), shape.radius - float64(line)}, background)
		x := dst.Rect.Min.X + b.labelIndent(button) + b.textWidth(button.Label)
		inset := b.view.pixels(8)
		fill(dst, image.Rect(x, dst.Rect.Min.Y+inset, x+line, dst.Rect.Max.Y-inset), b.palette.Accent)
	} else if background != b.palette.Surface {
		fillRounded(dst, shape, background)
	}
	square := func(dp float64) image.Rectangle {
		side := b.view.pixels(dp)
		margin := (dst.Rect.Dy() - side) / 2
		return image.Rect(0, 0, side, side).Add(dst.Rect.Min).Add(image.Pt(margin, margin))
	}
	switch {
	case button.Glyph != "":
		area := square(glyphDP + 2)
		draw.Draw(dst, area, button.Glyph.Draw(area.Dx(), ink), image.Point{}, draw.Over)
	case button.Dot > 0:
		fillRounded(dst, circle(square(float64(button.Dot))), ink)
	case button.Swatch.A > 0:
		// A grey border makes white and black visible against the panel.
		sample := color.RGBA(button.Swatch)
		fillRounded(dst, circle(square(barSwatchDP)), mix(sample, rgb(0x80868B), 0.5))
		fillRounded(dst, circle(square(barSwatchDP).Inset(b.view.pixels(1))), sample)
	}
}

// drawHighlight tints the button under the pointer.
func (b *buttonBar) drawHighlight(pointer image.Point) {
	const opacity = 0.12
	places := b.places()
	index := slices.IndexFunc(places, pointer.In)
	if index < 0 || b.buttons[index].Disabled || b.buttons[index].Editing {
		b.highlight.hide()
		return
	}
	if bounds := (image.Rectangle{Max: places[index].Size()}); bounds != b.highlight.Image.Image.Bounds() {
		tint := image.NewRGBA(bounds)
		fillRounded(tint, roundRect{bounds, barCornerDP * b.view.Scale}, b.palette.Ink)
		b.highlight.setImage(tint)
	}
	b.highlight.place(places[index], opacity)
}

func (b *buttonBar) drawLabels() {
	used := 0
	for i, place := range b.places() {
		button := b.buttons[i]
		if button.Label == "" {
			continue
		}
		if used == len(b.labels) {
			b.labels = append(b.labels, &canvas.Text{TextSize: barLabelDP})
			b.content.Objects = append(b.content.Objects, b.labels[used])
		}
		label := b.labels[used]
		used++
		_, label.Color = b.colours(button)
		b.view.placeText(label, button.Label, place.Add(image.Pt(b.labelIndent(button), 0)))
	}
	for _, label := range b.labels[used:] {
		label.Hidden = true
	}
}
