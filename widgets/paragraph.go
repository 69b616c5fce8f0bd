package widgets

import (
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// paragraphLines is the most lines that a paragraph has at the width that it is made for.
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

// newParagraph wraps the text of a model, whose look each line takes.
func newParagraph(template canvas.Text, maxWidth float32, colour fyne.ThemeColorName) fyne.CanvasObject {
	return newWrappedText(template, maxWidth, colour, func(width float32) []string {
		// A narrower paragraph has more lines, so that it shows as much.
		maxLines := ceil(paragraphLines * maxWidth / max(1, width))
		return wrapStyled(template.Text, template.TextSize, width, max(paragraphLines, int(maxLines)), template.TextStyle)
	})
}

// wrappedText is text whose lines follow its width. Its MinSize has the width that it prefers, as package flex says.
type wrappedText struct {
	widget.BaseWidget
	template canvas.Text
	colour   fyne.ThemeColorName
	// split returns the lines for a width.
	split func(width float32) []string
	// maxWidth is the most that split is asked for, and preferred what the longest line then takes.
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
	// A container that is still being filled hands out widths that nothing is ever shown at.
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

// shortenMiddle is like Shorten, but keeps the end of the line too.
func shortenMiddle(text string, size, width float32, style fyne.TextStyle) string {
	const kept = 12 // as in 10-15-00.png
	runes := []rune(OneLine(text))
	if len(runes) <= kept || runesThatFit(runes, size, width, style) == len(runes) {
		return text
	}
	end := "…" + string(runes[len(runes)-kept:])
	room := max(0, width-ceil(fyne.MeasureText(end, size, style).Width)-1)
	return string(runes[:runesThatFit(runes, size, room, style)]) + end
}

// wrap breaks text into lines, at spaces where it can. The last of too many ends in an ellipsis.
func wrap(text string, size, width float32, maxLines int) []string {
	return wrapStyled(text, size, width, maxLines, fyne.TextStyle{})
}

func wrapStyled(text string, size, width float32, maxLines int, style fyne.TextStyle) (lines []string) {
	for paragraph := range strings.Lines(text) {
		runes := []rune(strings.Join(strings.FieldsFunc(paragraph, isSpaceOrControl), " "))
		for len(runes) > 0 {
			if len(lines) == maxLines {
				lines[maxLines-1] = Shorten(lines[maxLines-1]+" …", size, width, style)
				return lines
			}
			end := lineEnd(runes, func(runes []rune) int { return runesThatFit(runes, size, width, style) })
			lines = append(lines, string(runes[:end]))
			runes = []rune(strings.TrimLeft(string(runes[end:]), " "))
		}
	}
	return lines
}

// lineEnd returns how many letters go on the first line. fit tells how many of some letters a line holds.
func lineEnd(runes []rune, fit func([]rune) int) int {
	end := max(1, fit(runes))
	if end == len(runes) {
		return end
	}
	for at := end; at > 0; at-- {
		if !canBreak(runes[at-1], runes[at]) {
			continue
		}
		word := runes[at+1:]
		if space := slices.Index(word, ' '); space >= 0 {
			word = word[:space]
		}
		// A word that must be broken anyway, such as a path, does not leave half a line empty before it.
		if at > end/2 || fit(word) == len(word) {
			return at
		}
		break
	}
	return end
}

// canBreak reports whether a line may end between two letters. Chinese has no spaces, and breaks almost anywhere.
func canBreak(before, after rune) bool {
	const (
		opening = "（“《「("
		closing = "，。、；：？！）”》」…,.;:?!)"
	)
	if after == ' ' {
		return true
	}
	if before == ' ' || strings.ContainsRune(opening, before) || strings.ContainsRune(closing, after) {
		return false
	}
	return unicode.Is(unicode.Han, before) || unicode.Is(unicode.Han, after)
}
