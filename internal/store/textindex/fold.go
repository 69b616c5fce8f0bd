package textindex

import (
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// fold returns the form in which text is stored and compared. It unifies letter case, full-width forms, ligatures,
// quotes and dashes. It also drops the accents of Latin and Greek letters, which OCR often misses and which Greek
// capitals leave out. Changing it needs a new Version.
func fold(text string) string {
	// Decomposing can uncover capitals, as in ™, and folding the case can compose.
	text = norm.NFKD.String(cases.Fold().String(norm.NFKD.String(text)))
	var folded strings.Builder
	var base rune
	for _, r := range text {
		isMark := unicode.Is(unicode.Mn, r)
		if unicode.Is(unicode.Cf, r) || isMark && dropsAccents(base) {
			continue
		}
		r = plainForm(r)
		if !isMark {
			base = r
		}
		folded.WriteRune(r)
	}
	return norm.NFC.String(folded.String())
}

// dropsAccents includes the Cyrillic е, since ё is commonly written without its dots. Й stays a letter of its own.
func dropsAccents(base rune) bool {
	return base == 'е' || unicode.In(base, unicode.Latin, unicode.Greek)
}

func plainForm(r rune) rune {
	switch r {
	case 'ı': // its capital is I, as that of i is outside Turkish
		return 'i'
	case '‘', '’', '‚':
		return '\''
	case '“', '”', '„':
		return '"'
	case '‐', '‒', '–', '—', '−':
		return '-'
	default:
		return unicode.ToLower(r) // case folding leaves Cherokee in both cases
	}
}

// isUnspaced reports whether OCR puts spaces next to a character where the text has none.
func isUnspaced(r rune) bool {
	return strings.ContainsRune("、。「」『』《》・ー", r) || unicode.In(r,
		unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul,
		unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar)
}
