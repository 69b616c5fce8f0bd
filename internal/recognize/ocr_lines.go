package recognize

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// minConfidence, of 100, separates text from what tesseract misreads in icons and photographs.
const minConfidence = 40

type word struct {
	text       string
	confidence float64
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
			last.words = append(last.words, word{strings.TrimSpace(cells[text]), number(confidence)})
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

func (l line) String() string {
	var text strings.Builder
	for i, word := range l.words {
		last, _ := utf8.DecodeLastRuneInString(text.String())
		first, _ := utf8.DecodeRuneInString(word.text)
		if i > 0 && (takesSpaces(last) || takesSpaces(first)) {
			text.WriteByte(' ')
		}
		text.WriteString(word.text)
	}
	return text.String()
}

// takesSpaces is false for scripts that tesseract splits into words although they are written without gaps.
func takesSpaces(r rune) bool {
	unspaced := unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai)
	return !unspaced && !strings.ContainsRune("、。，：；！？（）「」《》ー", r)
}

// joinLines leaves a line blank where the page has a gap or a new column.
// Tesseract's own paragraphs go by ragged edges, and would break up any listing.
func joinLines(lines []line) string {
	lines = slices.DeleteFunc(lines, line.isNoise)
	var text strings.Builder
	spacing := medianLineSpacing(lines)
	for i, line := range lines {
		if i > 0 {
			text.WriteByte('\n')
			height := max(line.height, lines[i-1].height)
			if step := line.middle - lines[i-1].middle; step < -height || 2*step > 3*max(spacing, height) {
				text.WriteByte('\n')
			}
		}
		text.WriteString(line.String())
	}
	return text.String()
}

func medianLineSpacing(lines []line) int {
	var steps []int
	for i := 1; i < len(lines); i++ {
		if step := lines[i].middle - lines[i-1].middle; 2*step > lines[i].height {
			steps = append(steps, step)
		}
	}
	if len(steps) == 0 {
		return 0
	}
	slices.Sort(steps)
	return steps[(len(steps)-1)/2]
}
