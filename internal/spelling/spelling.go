// Package spelling normalises typed words and numbers, and measures the edit distance between words.
package spelling

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Plain returns a keyword or number as it would be typed in ASCII. It undoes full-width forms, no-break spaces and
// typographic minus signs, and drops invisible characters and the spaces around the text.
// It is not for names and paths.
func Plain(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Cf, r):
			return -1
		case r == '−' || r == '–' || r == '‐':
			return '-'
		case r == '。':
			return '.'
		case r == '、':
			return ','
		}
		return r
	}, norm.NFKC.String(text)))
}

// Keyword is Plain without the quotes around a word, or the punctuation that ends a sentence.
func Keyword(text string) string {
	const quotes = ` "'“”„‘’`
	return strings.TrimRight(strings.TrimLeft(Plain(text), quotes), quotes+".,;")
}

// Distance counts the letters to add, drop, change or swap with their neighbour to get from a to b.
func Distance(a, b string) int {
	from := []rune(a)
	to := []rune(b)
	twoRowsUp := make([]int, len(to)+1)
	rowAbove := make([]int, len(to)+1)
	row := make([]int, len(to)+1)
	for j := range row {
		row[j] = j
	}
	for i := range from {
		twoRowsUp, rowAbove, row = rowAbove, row, twoRowsUp
		row[0] = i + 1
		for j := range to {
			change := rowAbove[j]
			if from[i] != to[j] {
				change++
			}
			row[j+1] = min(change, rowAbove[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && from[i] == to[j-1] && from[i-1] == to[j] {
				row[j+1] = min(row[j+1], twoRowsUp[j-1]+1)
			}
		}
	}
	return row[len(to)]
}
