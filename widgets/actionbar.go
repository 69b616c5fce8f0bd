package widgets

import (
	"image"
	"slices"

	"snapfall/animation"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/widget"

	"snapfall/assets"
)

const (
	barMarginDP  = 8
	chipGapDP    = 6
	chipRadiusDP = 20
	menuWidthDP  = 340
	menuLineDP   = 20
)

// ActionBar is the row of chips beside the preview, and the menu or message over it.
type ActionBar struct {
	widget.BaseWidget

	card      *Card
	view      Viewport
	content   *fyne.Container
	bar, menu *board
	hovered   *cell
	// tapped is the chip that a menu belongs to.
	tapped  image.Rectangle
	changed bool
}

// NewActionBar returns a bar for the window Card.BarRoom, which shows nothing until it is set and drawn.
func NewActionBar(view Viewport, card *Card) *ActionBar {
	a := &ActionBar{card: card, view: view, content: container.NewWithoutLayout()}
	a.ExtendBaseWidget(a)
	return a
}

// CreateRenderer implements fyne.Widget.
func (a *ActionBar) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(a.content) }

// Set fills the bar with a text, which may be empty, and chips. Extra chips go
// at the far end, so that the others stay where they are. Where room is short, chips lose their labels.
func (a *ActionBar) Set(text string, chips []Choice, extra ...Choice) {
	margin, gap, height := a.view.pixels(barMarginDP), a.view.pixels(chipGapDP), a.view.pixels(buttonHeightDP)
	lead := 0
	if text != "" {
		lead = a.view.textWidth(text, labelDP, false) + 3*margin
	}
	place := func(chips []Choice) image.Rectangle {
		width := lead + 2*margin - gap
		for _, chip := range chips {
			width += a.view.choiceWidth(chip) + gap
		}
		return a.card.Bar(image.Pt(width, height+2*margin))
	}
	fitted := func(before, chips []Choice) []Choice {
		if chips = slices.Clone(chips); !place(slices.Concat(before, chips)).Inset(-margin).In(a.card.BarRoom()) {
			for i := range chips {
				chips[i].Label = ""
			}
		}
		return chips
	}
	chips = fitted(nil, chips)
	if extra = fitted(chips, extra); a.card.Outward > 0 {
		chips, extra = extra, chips
	}
	chips = append(chips, extra...)

	a.bar = newBoard(a.view, a.card.Look, place(chips))
	row := a.bar.shape.Inset(margin)
	if text != "" {
		a.bar.write(text, labelDP, false, image.Rect(row.Min.X+margin, row.Min.Y, row.Min.X+lead, row.Max.Y))
	}
	row.Min.X += lead
	for _, chip := range chips {
		row.Max.X = row.Min.X + a.view.choiceWidth(chip)
		a.bar.offer(chip, rounded{row, chipRadiusDP * a.view.Scale}, true)
		row.Min.X = row.Max.X + gap
	}
	a.restack()
}

// Offer opens a menu under a text, either of which may be empty, in place of the one before.
func (a *ActionBar) Offer(text string, choices ...Choice) {
	const mostLines = 5
	margin, height, lineHeight := a.view.pixels(6), a.view.pixels(buttonHeightDP), a.view.pixels(menuLineDP)
	lines, indent := wrap(text, labelDP, menuWidthDP, mostLines), a.view.pixels(11)
	size := image.Pt(0, len(lines)*lineHeight+min(1, len(lines))*2*margin)
	for _, line := range lines {
		size.X = max(size.X, a.view.textWidth(line, labelDP, false)+2*indent)
	}
	choices = a.page(text, choices, max(2, (a.card.BarRoom().Dy()-a.card.Card.Dy()-a.view.pixels(64)-size.Y)/height))
	for i := range choices {
		choices[i].Label = Shorten(choices[i].Label, labelDP, menuWidthDP-glyphDP, fyne.TextStyle{})
		size = image.Pt(max(size.X, a.view.choiceWidth(choices[i])), size.Y+height)
	}

	a.menu = newBoard(a.view, a.card.Look, a.card.Menu(size.Add(image.Pt(2*margin, 2*margin)), a.bar.shape.Rectangle, max(a.tapped.Min.X, a.bar.shape.Min.X)))
	row := a.menu.shape.Inset(margin)
	for i, line := range lines {
		a.menu.write(line, labelDP, false, image.Rect(row.Min.X+indent, 0, row.Max.X, lineHeight).Add(image.Pt(0, row.Min.Y+margin+i*lineHeight)))
	}
	row.Min.Y = row.Max.Y - len(choices)*height
	for _, choice := range choices {
		row.Max.Y = row.Min.Y + height
		a.menu.offer(choice, rounded{row, 8 * a.view.Scale}, false)
		row.Min.Y = row.Max.Y
	}
	a.restack()
}

// page returns as many choices as there are rows for, the last of which leads to the rest.
func (a *ActionBar) page(text string, choices []Choice, rows int) []Choice {
	if len(choices) <= rows {
		return slices.Clone(choices)
	}
	return append(slices.Clone(choices[:rows-1]), Choice{assets.GlyphMore, lang.L("More"), func() { a.Offer(text, choices[rows-1:]...) }})
}

// CloseMenu takes the menu or message away.
func (a *ActionBar) CloseMenu() {
	a.menu = nil
	a.restack()
}

func (a *ActionBar) boards() []*board {
	return slices.DeleteFunc([]*board{a.bar, a.menu}, func(b *board) bool { return b == nil })
}

func (a *ActionBar) restack() {
	old := a.content.Objects
	a.content.Objects, a.changed = nil, true
	for _, b := range a.boards() {
		a.content.Objects = append(a.content.Objects, b.objects()...)
	}
	for _, object := range old {
		if !slices.Contains(a.content.Objects, object) {
			object.Refresh() // frees its texture
		}
	}
}

func (a *ActionBar) cellAt(p image.Point) *cell {
	for _, b := range slices.Backward(a.boards()) {
		if p.In(b.shape.Rectangle) {
			return b.cellAt(p)
		}
	}
	return nil
}

// Follow tells the bar where the pointer is, and reports whether it must be drawn again.
func (a *ActionBar) Follow(pointer image.Point) bool {
	hovered := a.cellAt(pointer)
	changed := a.changed || hovered != a.hovered
	a.hovered, a.changed = hovered, false
	return changed
}

// Draw shows one frame, moved along x, and returns the parts of the desktop that it covers.
func (a *ActionBar) Draw(frame animation.BarFrame, offset int) (covered []image.Rectangle) {
	if !a.card.Translucent {
		frame.Opacity = 1
	}
	for _, b := range a.boards() {
		part := b.shape.Rectangle
		if b == a.bar {
			part = a.card.Bar(image.Pt(int(float64(part.Dx())*frame.Width), part.Dy()))
		}
		covered = append(covered, b.draw(part, offset, frame.Opacity, a.hovered)...)
	}
	return covered
}

// Targets returns the parts of the desktop in which it takes clicks.
func (a *ActionBar) Targets() (targets []image.Rectangle) {
	for _, b := range a.boards() {
		targets = append(targets, b.shape.Rectangle)
	}
	return targets
}

// Holds reports whether a pointer at the given place keeps the preview from leaving.
func (a *ActionBar) Holds(pointer image.Point) bool {
	return slices.ContainsFunc(a.Targets(), pointer.In)
}

// Cursor implements desktop.Cursorable.
func (a *ActionBar) Cursor() desktop.Cursor { return desktop.PointerCursor }

// Tapped implements fyne.Tappable. A second click on a chip closes its menu.
func (a *ActionBar) Tapped(e *fyne.PointEvent) {
	c := a.cellAt(a.view.point(e.Position))
	if c == nil {
		return
	}
	again := a.menu != nil && len(a.menu.cells) > 0 && c.bounds == a.tapped
	if slices.Contains(a.bar.cells, c) {
		a.tapped = c.bounds
	}
	if a.CloseMenu(); !again {
		c.do()
	}
}

func (a *ActionBar) release() {
	Release(a.content)
	a.card, a.bar, a.menu, a.hovered = nil, nil, nil, nil
}
