package widgets

import (
	"image"
	"image/color"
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
