package recognize

import (
	"image"
	"strconv"
	"strings"
)

// word is what tesseract has read in a part of a strip.
type word struct {
	Word
	// confidence is from 0 to 100.
	confidence float64
	letters    []image.Rectangle
	// marks, baseline and stripLeft are those of its strip.
	marks               map[image.Rectangle]rune
	baseline, stripLeft int
	// stripLetters are all letters of its strip, and stripPitch is what searchPitch finds for them. Both may be unset.
	stripLetters []image.Rectangle
	stripPitch   float64
	// spaceAfter is the gap to the next word, if that is one monospace space, which is as wide as some gutters.
	spaceAfter int
}

// parseWords reads tesseract's TSV output, which unlike its plain text has a place and a confidence for each word.
func parseWords(table string, pages int) [][]word {
	const (
		level      = 0
		page       = 1
		left       = 6
		width      = 8
		confidence = 10
		text       = 11
		wordLevel  = "5"
	)
	words := make([][]word, pages)
	for row := range strings.Lines(table) {
		cells := strings.Split(row, "\t")
		if len(cells) <= text || cells[level] != wordLevel {
			continue
		}
		number := func(column int) float64 {
			n, _ := strconv.ParseFloat(cells[column], 64) // zero will do for what is no number
			return n
		}
		i := int(number(page)) - 1
		found := word{confidence: number(confidence)}
		found.Text = strings.Join(strings.Fields(cells[text]), "")
		found.Box = image.Rect(int(number(left)), 0, int(number(left)+number(width)), 1)
		if i >= 0 && i < pages && found.Text != "" {
			words[i] = append(words[i], found)
		}
	}
	return words
}
