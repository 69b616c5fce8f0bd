package settings

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// ParseCommand reads a key's command as a person types it: as a list like ["region", "--last"], or as words.
// Quotes keep a word with spaces together. Nothing else is special, so the backslashes of a Windows path stay.
func ParseCommand(text string) ([]string, error) {
	if !strings.HasPrefix(strings.TrimSpace(text), "[") {
		return splitWords(text)
	}
	if err := checkBackslashes(text); err != nil {
		return nil, err
	}
	args, ok := parseList(text)
	if !ok {
		return nil, errKeyValue
	}
	return args, checkWords(args)
}

func splitWords(text string) ([]string, error) {
	if !utf8.ValidString(text) {
		return nil, checkWords([]string{text})
	}
	var words []string
	var word strings.Builder
	var openQuote rune
	hasWord := false
	for _, r := range text + " " {
		switch {
		case openQuote != 0 && r == openQuote:
			openQuote = 0
		case openQuote != 0:
			word.WriteRune(r)
		case r == '"' || r == '\'':
			openQuote = r
			hasWord = true
		case !unicode.IsSpace(r):
			word.WriteRune(r)
			hasWord = true
		case hasWord:
			words = append(words, word.String())
			word.Reset()
			hasWord = false
		}
	}
	if openQuote != 0 {
		return nil, errQuote
	}
	return words, checkWords(words)
}

// isControl includes Unicode's separators of lines and paragraphs, which the file would also hold as escapes.
func isControl(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) }

func checkWords(words []string) error {
	for _, word := range words {
		if strings.ContainsFunc(word, isControl) || !utf8.ValidString(word) {
			return controlCharacterError(word)
		}
	}
	return nil
}

// FormatCommand returns the line that ParseCommand reads as args.
func FormatCommand(args []string) string {
	needsQuotes := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`"'[`, r) }
	words := slices.Clone(args)
	for i, word := range words {
		if word == "" || strings.ContainsFunc(word, needsQuotes) {
			words[i] = `"` + strings.ReplaceAll(word, `"`, `"'"'"`) + `"`
		}
	}
	return strings.Join(words, " ")
}
