package widgets

import (
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
)

// OneLine turns untrusted text, such as a window title, into one line without control characters.
func OneLine(text string) string {
	const maxRunes = 200 // more than is ever shown, so that no time is spent on measuring the rest
	runes := []rune(strings.Join(strings.FieldsFunc(text, isSpaceOrControl), " "))
	return string(runes[:min(len(runes), maxRunes)])
}

// isSpaceOrControl also matches the marks that would reverse the direction of the text after them.
func isSpaceOrControl(r rune) bool {
	return unicode.IsSpace(r) || unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
}

// separatesWords leaves out the no-break space, which keeps French punctuation on the line of its word.
func separatesWords(r rune) bool { return r != '\u00a0' && isSpaceOrControl(r) }

// runesThatFit returns how many of the first runes fit into a width.
func runesThatFit(runes []rune, size, width float32, style fyne.TextStyle) int {
	low := 0
	high := min(len(runes), int(width))
	for try := high; low < high; try = (low + high + 1) / 2 {
		if fyne.MeasureText(string(runes[:try]), size, style).Width <= width {
			low = try
		} else {
			high = try - 1
		}
	}
	return low
}

// Shorten returns text as one line that fits a width, ending in an ellipsis if it was too long.
func Shorten(text string, size, width float32, style fyne.TextStyle) string {
	runes := []rune(OneLine(text))
	if runesThatFit(runes, size, width, style) == len(runes) {
		return string(runes)
	}
	return strings.TrimSpace(string(runes[:runesThatFit(runes, size, width-size, style)])) + "…"
}

// shortenMiddle is like Shorten, but keeps the end of the line too.
func shortenMiddle(text string, size, width float32, style fyne.TextStyle) string {
	const kept = 12 // runes at the end, as in 10-15-00.png
	runes := []rune(OneLine(text))
	if len(runes) <= kept || runesThatFit(runes, size, width, style) == len(runes) {
		return text
	}
	end := "…" + string(runes[len(runes)-kept:])
	room := max(0, width-ceil(fyne.MeasureText(end, size, style).Width)-1)
	return string(runes[:runesThatFit(runes, size, room, style)]) + end
}

// wrap breaks text into at most maxLines lines, at spaces where it can. Text that is cut off ends in an ellipsis.
func wrap(text string, size, width float32, maxLines int) []string {
	return wrapStyled(text, size, width, maxLines, fyne.TextStyle{})
}

func wrapStyled(text string, size, width float32, maxLines int, style fyne.TextStyle) (lines []string) {
	for paragraph := range strings.Lines(text) {
		runes := []rune(strings.Join(strings.FieldsFunc(paragraph, separatesWords), " "))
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

// lineEnd returns how many runes go on the first line. fit returns how many of the given runes fit on a line.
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

// canBreak reports whether a line may end between two runes. Chinese and Japanese have no spaces, and break almost
// anywhere, but no line starts with closing punctuation, a small kana or the mark of a long vowel.
func canBreak(before, after rune) bool {
	const (
		opening = "（“《「("
		closing = "，。、；：？！）”》」…,.;:?!)" + "ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ"
	)
	if after == ' ' {
		return true
	}
	if before == ' ' || strings.ContainsRune(opening, before) || strings.ContainsRune(closing, after) {
		return false
	}
	return isUnspaced(before) || isUnspaced(after)
}

// isUnspaced reports whether a rune is of a script that has no spaces between its words.
func isUnspaced(r rune) bool { return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana) }
