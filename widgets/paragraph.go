package widgets

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// paragraphLines is the maximum number of lines of a paragraph at its full width.
const paragraphLines = 12

// Paragraph returns text that is wrapped to a width, and wrapped again if it is given less.
func Paragraph(text string, size, width float32, colour fyne.ThemeColorName) fyne.CanvasObject {
	return newParagraph(canvas.Text{Text: text, TextSize: size}, width, colour)
}

// Heading returns a paragraph in bold.
func Heading(text string, size, width float32) fyne.CanvasObject {
	template := canvas.Text{Text: text, TextSize: size, TextStyle: fyne.TextStyle{Bold: true}}
	return newParagraph(template, width, theme.ColorNameForeground)
}

// ShortLine returns one line that ends in an ellipsis at a width, or earlier if it is given less.
func ShortLine(text string, size, width float32, colour fyne.ThemeColorName) fyne.CanvasObject {
	return newWrappedText(canvas.Text{TextSize: size}, width, colour, func(width float32) []string {
		return []string{Shorten(text, size, width, fyne.TextStyle{})}
	})
}

// newParagraph wraps the template's text. Each line gets the template's size, style and alignment.
func newParagraph(template canvas.Text, maxWidth float32, colour fyne.ThemeColorName) fyne.CanvasObject {
	return newWrappedText(template, maxWidth, colour, func(width float32) []string {
		// A narrower paragraph has more lines, so that it shows as much.
		maxLines := max(paragraphLines, int(ceil(paragraphLines*maxWidth/max(1, width))))
		return wrapStyled(template.Text, template.TextSize, width, maxLines, template.TextStyle)
	})
}

// wrappedText is text whose lines follow its width. Its MinSize has the width that it prefers, as package flex says.
type wrappedText struct {
	widget.BaseWidget
	template canvas.Text
	colour   fyne.ThemeColorName
	// split returns the lines for a width.
	split func(width float32) []string
	// maxWidth is the largest width that split is called with, and preferred the width of the longest line then.
	maxWidth, preferred float32

	lines []string
	box   *fyne.Container
}

func newWrappedText(
	template canvas.Text, maxWidth float32, colour fyne.ThemeColorName, split func(width float32) []string,
) *wrappedText {
	t := &wrappedText{template: template, colour: colour, split: split, maxWidth: maxWidth, box: VBox(2)}
	t.ExtendBaseWidget(t)
	t.show(split(maxWidth))
	t.preferred = ceil(t.box.MinSize().Width)
	return t
}

func (t *wrappedText) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(t.box) }

func (t *wrappedText) MinSize() fyne.Size { return fyne.NewSize(t.preferred, t.box.MinSize().Height) }

func (t *wrappedText) Resize(size fyne.Size) {
	// A container that is still being filled passes tiny widths, at which nothing is ever shown.
	const minWidth = 40
	switch {
	case size.Width == t.Size().Width:
	case size.Width >= t.preferred || size.Width < minWidth:
		t.show(t.split(t.maxWidth))
	default:
		t.show(t.split(size.Width))
	}
	t.BaseWidget.Resize(size)
}

func (t *wrappedText) show(lines []string) {
	if slices.Equal(lines, t.lines) {
		return
	}
	t.lines = lines
	t.box.Objects = nil
	for _, text := range lines {
		line := t.template
		line.Text = text
		t.box.Objects = append(t.box.Objects, Themed(&line, func() { line.Color = theme.Color(t.colour) }))
	}
	t.box.Refresh()
}
