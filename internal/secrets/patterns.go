package secrets

import (
	"regexp"
	"sync"
)

// pattern compiles an expression on first use, so that commands which look for no secrets start no slower.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// matches returns the spans of an expression's first group, or of the whole if it has none.
func matches(expression *regexp.Regexp, text string) []span {
	var spans []span
	group := 2 * min(expression.NumSubexp(), 1)
	for _, match := range expression.FindAllStringSubmatchIndex(text, -1) {
		spans = append(spans, span{match[group], match[group+1]})
	}
	return spans
}

// tail returns at most the last n bytes of a text.
func tail(text string, n int) string { return text[max(len(text)-n, 0):] }
