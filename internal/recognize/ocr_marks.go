package recognize

import (
	"image"
	"slices"
	"strings"
	"unicode"
)

// mend corrects a word by the shapes of its letters, where those are plainer to see than to tesseract's network.
func (s strip) mend(w word) string {
	first := w.letters[0]
	isAlone := len(w.letters) == 1
	switch {
	// A bar goes below the baseline.
	case isAlone && w.Text == "|" && isNear(first.Max.Y, s.baseline, s.ascent/12):
		return "I"
	case isAlone && first == s.letters[0] && s.isBullet(first) && strings.ContainsAny(w.Text, "«»°¢©®e"):
		return "•"
	case isAlone:
		return withoutOtherCase(w.Text)
	case strings.ContainsFunc(w.Text, unicode.IsDigit):
		return s.withLostMarks(w)
	default:
		return w.Text
	}
}

func (s strip) isBullet(letter image.Rectangle) bool {
	return isSquarish(letter) && 3*letter.Dy() <= 2*s.ascent && letter.Max.Y < s.baseline
}

// withoutOtherCase turns Ww into W. Where a letter's two cases look alike, tesseract may write both.
func withoutOtherCase(text string) string {
	runes := []rune(text)
	if len(runes) == 2 && runes[0] != runes[1] && unicode.ToUpper(runes[0]) == unicode.ToUpper(runes[1]) {
		return string(unicode.ToUpper(runes[0]))
	}
	return text
}

// withLostMarks puts a minus sign or a point back into a number, if that gives each letter one character.
func (s strip) withLostMarks(w word) string {
	runes := []rune(w.Text)
	for i, letter := range w.letters {
		if i >= len(runes) || len(runes) >= len(w.letters) {
			break
		}
		isFlat := 3*letter.Dy() <= s.ascent
		switch {
		case !isFlat || !unicode.IsDigit(runes[i]):
		case i == 0 && letter.Dx() > letter.Dy() && letter.Max.Y < s.baseline-1 && 4*(s.baseline-letter.Max.Y) < 3*s.ascent:
			runes = slices.Insert(runes, i, '-')
		case i > 0 && unicode.IsDigit(runes[i-1]) && letter.Max.Y == s.baseline && 3*letter.Dx() <= s.ascent:
			runes = slices.Insert(runes, i, '.')
		}
	}
	if len(runes) != len(w.letters) {
		return w.Text
	}
	return string(runes)
}
