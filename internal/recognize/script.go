package recognize

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/bidi"
)

// takesSpaces is false for scripts that tesseract splits into words although they are written without gaps.
func takesSpaces(r rune) bool {
	unspaced := unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai)
	return !unspaced && !strings.ContainsRune("、。，：；！？（）「」《》ー", r)
}

// IsWide reports whether a character takes two cells of a terminal, as Chinese, Japanese and Korean ones do.
func IsWide(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul)
}

// cellCount returns the width of a text in a terminal.
func cellCount(text string) int {
	count := 0
	for _, r := range text {
		switch {
		case IsWide(r):
			count += 2
		case !unicode.Is(unicode.Mn, r):
			count++
		}
	}
	return count
}

// typicalWidth is in hundredths of an em.
func typicalWidth(r rune, monospace bool) int {
	switch {
	case IsWide(r):
		return 110
	case monospace:
		return 55
	case strings.ContainsRune("ijlI.,:;!'|", r):
		return 27
	case strings.ContainsRune("frt-/\\()[]{}\"", r):
		return 35
	case strings.ContainsRune("mwMW@%", r):
		return 87
	case unicode.IsUpper(r):
		return 68
	default:
		return 55
	}
}

// RunsRightToLeft reports whether the word has a letter of a script such as Arabic or Hebrew.
func (w Word) RunsRightToLeft() bool {
	return strings.ContainsFunc(w.Text, func(r rune) bool {
		properties, _ := bidi.LookupRune(r)
		return properties.Class() == bidi.R || properties.Class() == bidi.AL
	})
}
