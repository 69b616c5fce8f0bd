package recognize

import (
	"image"
	"math"
	"slices"
	"strings"
	"unicode"
)

// marksOf returns the letters of a strip whose shape alone says which character they are. Tesseract often drops these,
// and in bitmap fonts takes a point for a comma and a colon for a digit.
func (s strip) marksOf() map[image.Rectangle]rune {
	marks := map[image.Rectangle]rune{}
	for _, letter := range s.letters {
		isNarrow := 5*letter.Dx() <= 2*s.ascent
		isFlat := 3*letter.Dy() <= s.ascent
		lift := s.baseline - letter.Max.Y
		switch {
		case isFlat && letter.Dx() > letter.Dy() && lift > 1 && 4*lift < 3*s.ascent:
			marks[letter] = '-'
		case !isNarrow || lift > 0:
		case isFlat && ((lift == 0 && letter.Dy() <= letter.Dx()) || s.isRoundDot(letter)):
			marks[letter] = '.'
		case s.isColon(letter):
			marks[letter] = ':'
		}
	}
	return marks
}

// rowsOfInk draws each row of a letter as text.
func (s strip) rowsOfInk(letter image.Rectangle) []string {
	ink := s.ink.crop(letter.Sub(s.bounds.Min))
	rows := make([]string, ink.height)
	for y := range rows {
		row := ink.row(y)
		for x, v := range row {
			row[x] = ' '
			if v >= solidInk {
				row[x] = '#'
			}
		}
		rows[y] = string(row)
	}
	return rows
}

func (s strip) isRoundDot(letter image.Rectangle) bool {
	rows := s.rowsOfInk(letter)
	return letter.Dx() >= 3 && letter.Dx() == letter.Dy() && rows[0] == rows[len(rows)-1] &&
		rows[0][0] == rows[0][letter.Dx()-1]
}

// isColon looks for two equal dots.
func (s strip) isColon(letter image.Rectangle) bool {
	rows := s.rowsOfInk(letter)
	dot := slices.IndexFunc(rows, func(row string) bool { return !strings.Contains(row, "#") })
	if dot < 2 || 2*dot >= len(rows) || 3*dot > s.ascent {
		return false
	}
	between := strings.Join(rows[dot:len(rows)-dot], "")
	return !strings.Contains(between, "#") && slices.Equal(rows[:dot], rows[len(rows)-dot:])
}

// mend corrects a word by the shapes of its letters.
func mend(w word, pitch float64, startsLine bool) string {
	first := w.letters[0]
	ascent := w.baseline - w.Box.Min.Y
	isBullet := startsLine && isSquarish(first) && 3*first.Dy() <= 2*ascent && first.Max.Y < w.baseline
	switch {
	case len(w.letters) > 1:
		return withMarks(w, pitch)
	// A bar goes below the baseline.
	case w.Text == "|" && pitch == 0 && isNear(first.Max.Y, w.baseline, ascent/12):
		return "I"
	case isBullet && slices.Contains(strings.Split("«»°¢©®e", ""), w.Text):
		return "•"
	default:
		return withoutOtherCase(w.Text)
	}
}

// withoutOtherCase turns Ww into W. Where a letter's two cases look alike, tesseract may write both.
func withoutOtherCase(text string) string {
	runes := []rune(text)
	if len(runes) == 2 && runes[0] != runes[1] && unicode.ToUpper(runes[0]) == unicode.ToUpper(runes[1]) {
		return string(unicode.ToUpper(runes[0]))
	}
	return text
}

// withMarks puts lost and misread marks into a word, if that leaves one character for each cell or letter.
func withMarks(w word, pitch float64) string {
	places, count := placesOf(w.letters, pitch)
	runes := []rune(w.Text)
	for i, letter := range w.letters {
		mark, isMark := w.marks[letter]
		at := places[i]
		if !isMark || at >= len(runes) || runes[at] == mark {
			continue
		}
		// Without cells, letters that touch upset the count, so only numbers are mended. So are only those
		// with a dash, which could as well be a tilde.
		isInNumber := unicode.IsDigit(runes[at]) && (at == 0) == (mark == '-') && unicode.IsDigit(runes[max(at-1, 0)])
		isMisread := (mark == '.' && runes[at] == ',') || (mark == ':' && strings.ContainsRune("?;+!z2st3", runes[at]))
		switch {
		case pitch > 0 && isMisread:
			runes[at] = mark
		case len(runes) < count && (isInNumber || (pitch > 0 && mark != '-')):
			runes = slices.Insert(runes, at, mark)
		}
	}
	if len(runes) != count {
		return withPoints(w, pitch)
	}
	return string(runes)
}

// placesOf returns the index of each letter's character, and the number of characters.
func placesOf(letters []image.Rectangle, pitch float64) (places []int, count int) {
	for i, letter := range letters {
		cells := 1
		place := i
		if pitch > 0 {
			cells = cellsOf(letter, pitch)
			place = int(math.Round((firstCellOf(letter, pitch) - firstCellOf(letters[0], pitch)) / pitch))
		}
		places = append(places, max(place, 0))
		count = max(count, place+cells)
	}
	return places, count
}

// withPoints turns the commas of a monospace word into points, if it has as many of those.
func withPoints(w word, pitch float64) string {
	points := 0
	for _, letter := range w.letters {
		if w.marks[letter] == '.' {
			points++
		}
	}
	if pitch == 0 || points < strings.Count(w.Text, ",")+strings.Count(w.Text, ".") {
		return w.Text
	}
	return strings.ReplaceAll(w.Text, ",", ".")
}
