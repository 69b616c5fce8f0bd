package recognize

import (
	"image"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// minConfidence, of 100, separates text from what tesseract misreads in icons and photographs.
const minConfidence = 40

type word struct {
	text       string
	confidence float64
	box        image.Rectangle
}

type line struct {
	// middle is how far down the page the line is.
	middle, height int
	words          []word
}

// parseLines reads tesseract's TSV output, which unlike its plain text has a confidence for each word.
func parseLines(table string) []line {
	const (
		level      = 0
		left       = 6
		width      = 8
		top        = 7
		height     = 9
		confidence = 10
		text       = 11
	)
	const (
		lineLevel = "4"
		wordLevel = "5"
	)
	var lines []line
	for row := range strings.Lines(table) {
		cells := strings.Split(row, "\t")
		number := func(column int) float64 {
			n, _ := strconv.ParseFloat(cells[column], 64) // zero will do for what is no number
			return n
		}
		switch {
		case len(cells) <= text:
		case cells[level] == lineLevel:
			lines = append(lines, line{middle: int(number(top) + number(height)/2), height: int(number(height))})
		case cells[level] == wordLevel && len(lines) > 0 && strings.TrimSpace(cells[text]) != "":
			last := &lines[len(lines)-1]
			last.words = append(last.words, word{strings.TrimSpace(cells[text]), number(confidence),
				image.Rect(int(number(left)), int(number(top)), int(number(left)+number(width)), int(number(top)+number(height)))})
		}
	}
	return lines
}

// isNoise reports whether no word in a line is credible. A long word always is, since tesseract is unsure of keys and
// hashes even when it is right.
func (l line) isNoise() bool {
	const long = 8
	return !slices.ContainsFunc(l.words, func(w word) bool {
		return w.confidence >= minConfidence || utf8.RuneCountInString(w.text) >= long
	})
}
