package ui

import (
	"slices"
	"strings"
)

// Sentence returns an error as a window shows it, with a capital letter if it starts with a common word.
// A path or a program's name at the start stays as it is.
func Sentence(err error) string {
	text := err.Error()
	first, _, hasMore := strings.Cut(text, " ")
	if hasMore && slices.Contains([]string{"cannot", "the", "there", "no", "reading"}, first) {
		return strings.ToUpper(text[:1]) + text[1:]
	}
	return text
}
