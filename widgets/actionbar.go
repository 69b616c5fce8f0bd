package widgets

import (
	"image"
	"slices"

	"snapfall/assets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
)

const (
	barMarginDP  = 8
	chipGapDP    = 6
	chipRadiusDP = 20
	menuWidthDP  = 340
	menuLineDP   = 20
)

// NewActionBar returns the bar beside a card: an optional text, and a chip (a small button) for each choice. Extra
// chips go at the far end, so that the others stay where they are. Chips that do not fit lose their labels.
func NewActionBar(card *Card, text string, chips []Choice, extra ...Choice) *Board {
	view := Viewport{Scale: card.Scale}
	margin := view.pixels(barMarginDP)
	gap := view.pixels(chipGapDP)
	height := view.pixels(buttonHeightDP)
	textRoom := 0
	if text != "" {
		textRoom = view.textWidth(text, labelDP, false) + 3*margin
	}
	place := func(chips []Choice) image.Rectangle {
		width := textRoom + 2*margin - gap
		for _, chip := range chips {
			width += view.choiceWidth(chip) + gap
		}
		return card.Bar(image.Pt(width, height+2*margin))
	}
	dropLabelsIfTooWide := func(before, chips []Choice) []Choice {
		chips = slices.Clone(chips)
		if !place(slices.Concat(before, chips)).Inset(-margin).In(card.Area) {
			for i := range chips {
				chips[i].Label = ""
			}
		}
		return chips
	}
	chips = dropLabelsIfTooWide(nil, chips)
	extra = dropLabelsIfTooWide(chips, extra)
	if card.Outward > 0 {
		chips, extra = extra, chips
	}
	chips = append(chips, extra...)

	b := newBoard(card.Scale, card.Look, place(chips))
	row := b.Bounds().Inset(margin)
	if text != "" {
		b.addText(text, labelDP, false, image.Rect(row.Min.X+margin, row.Min.Y, row.Min.X+textRoom, row.Max.Y))
	}
	row.Min.X += textRoom
	for _, chip := range chips {
		row.Max.X = row.Min.X + view.choiceWidth(chip)
		b.addChoice(chip, roundRect{row, chipRadiusDP * view.Scale}, true)
		row.Min.X = row.Max.X + gap
	}
	return b
}

// Menu describes a menu that opens from the action bar: a text and choices, either of which may be empty.
type Menu struct {
	Text    string
	Choices []Choice
	// More is called with the choices that did not fit, when the user picks "More".
	More func(rest []Choice)
}

// NewMenu returns a menu that starts at x, beside a bar.
func NewMenu(card *Card, bar image.Rectangle, x int, m Menu) *Board {
	const maxLines = 5
	view := Viewport{Scale: card.Scale}
	margin := view.pixels(6)
	height := view.pixels(buttonHeightDP)
	lineHeight := view.pixels(menuLineDP)
	lines := wrap(m.Text, labelDP, menuWidthDP, maxLines)
	indent := view.pixels(11)
	size := image.Pt(0, len(lines)*lineHeight+min(1, len(lines))*2*margin)
	for _, line := range lines {
		size.X = max(size.X, view.textWidth(line, labelDP, false)+2*indent)
	}
	choices := slices.Clone(m.Choices)
	if rows := max(2, (card.MenuRoom(bar)-2*margin-size.Y)/height); len(choices) > rows {
		more := Choice{Glyph: assets.GlyphMore, Label: lang.L("More"), Do: func() { m.More(m.Choices[rows-1:]) }}
		choices = append(choices[:rows-1], more)
	}
	for i := range choices {
		choices[i].Label = Shorten(choices[i].Label, labelDP, menuWidthDP-glyphDP, fyne.TextStyle{})
		size = image.Pt(max(size.X, view.choiceWidth(choices[i])), size.Y+height)
	}

	size = size.Add(image.Pt(2*margin, 2*margin))
	b := newBoard(card.Scale, card.Look, card.Menu(size, bar, max(x, bar.Min.X)))
	row := b.Bounds().Inset(margin)
	for i, line := range lines {
		top := row.Min.Y + margin + i*lineHeight
		b.addText(line, labelDP, false, image.Rect(row.Min.X+indent, top, row.Max.X, top+lineHeight))
	}
	row.Min.Y = row.Max.Y - len(choices)*height
	for _, choice := range choices {
		row.Max.Y = row.Min.Y + height
		b.addChoice(choice, roundRect{row, 8 * view.Scale}, false)
		row.Min.Y = row.Max.Y
	}
	return b
}
