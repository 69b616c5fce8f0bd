package settings

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/width"
)

// The quotes that keyboards and word processors put in the place of " and '.
const (
	doubleQuotes = `"“”„‟«»″＂「」`
	singleQuotes = "'‘’‚‛′＇`´"
)

var (
	errQuote  = errors.New("a quote is not closed")
	errEscape = errors.New("it has a wrong escape; put a path with backslashes in single quotes")
)

// scanner steps through text that may not be TOML. It reads look-alike punctuation as the ASCII character.
type scanner struct {
	text string
	pos  int
	// inNames is set in a list of windows, where a semicolon or slashes may stand between two names.
	inNames bool
}

// endOfText is what peek returns at the end of the text.
const endOfText rune = -1

// peek returns the next character, or the ASCII one that it stands for. Every line end is '\n'.
func (s *scanner) peek() rune {
	if s.atEnd() {
		return endOfText
	}
	r, _ := utf8.DecodeRuneInString(s.text[s.pos:])
	switch {
	case r == '\r' || r == '\n':
		return '\n'
	case unicode.IsSpace(r) || unicode.Is(unicode.Cf, r):
		return ' '
	case strings.ContainsRune(doubleQuotes, r):
		return '"'
	case strings.ContainsRune(singleQuotes, r):
		return '\''
	case r == '、':
		return ','
	case r == '。':
		return '.'
	case r == '【':
		return '['
	case r == '】':
		return ']'
	case width.LookupRune(r).Kind() == width.EastAsianFullwidth:
		return width.LookupRune(r).Narrow()
	}
	return r
}

func (s *scanner) atEnd() bool { return s.pos >= len(s.text) }

func (s *scanner) next() {
	_, size := utf8.DecodeRuneInString(s.text[s.pos:])
	s.pos += size
}

// nextIs reports whether the next character is one of chars.
func (s *scanner) nextIs(chars string) bool {
	return !s.atEnd() && strings.ContainsRune(chars, s.peek())
}

// skip steps over any run of chars.
func (s *scanner) skip(chars string) {
	for s.nextIs(chars) {
		s.next()
	}
}

// skipLine goes to the end of the line.
func (s *scanner) skipLine() {
	for !s.atEnd() && s.text[s.pos] != '\r' && s.text[s.pos] != '\n' {
		s.pos++
	}
}

// endsLine reports whether only spaces and a comment are left of the line.
func (s *scanner) endsLine() bool {
	ahead := *s
	ahead.skip(" ")
	foreignComment := ahead.pos > s.pos && !s.inNames && (ahead.hasPrefix("// ") || ahead.hasPrefix("; "))
	return ahead.atEnd() || ahead.nextIs("\n#") || foreignComment
}

// skipBlanksAndComments steps over empty lines, the comments of TOML, INI and C, and the fences of Markdown.
func (s *scanner) skipBlanksAndComments() {
	s.skip(" \n")
	for s.nextIs("#;") || s.hasPrefix("//") || s.atFence() {
		s.skipLine()
		s.skip(" \n")
	}
}

func (s *scanner) hasPrefix(text string) bool { return strings.HasPrefix(s.text[s.pos:], text) }

// atFence reports whether a Markdown code fence is next. One with more than a language after it
// may hold a setting, and does not count.
func (s *scanner) atFence() bool {
	if !s.hasPrefix("```") && !s.hasPrefix("~~~") {
		return false
	}
	ahead := *s
	ahead.skipLine()
	language := strings.TrimSpace(strings.TrimLeft(s.text[s.pos:ahead.pos], "`~"))
	return !strings.ContainsFunc(language, func(r rune) bool { return !unicode.IsLetter(r) })
}

// bare reads unquoted text up to one of stops, a comment or the end of the line, without trailing spaces.
func (s *scanner) bare(stops string) string {
	start := s.pos
	end := s.pos
	for !s.atEnd() && !s.nextIs("\n") && !s.nextIs(stops) {
		if s.nextIs(" ") {
			if s.endsLine() {
				break
			}
			s.skip(" ")
			continue
		}
		s.next()
		end = s.pos
	}
	s.pos = end
	return s.text[start:end]
}

// quoted reads a text between quotes of any shape. As in TOML, only double quotes know escapes.
// It returns the text, and how TOML would spell it.
func (s *scanner) quoted() (text, literal string, err error) {
	kind := s.peek()
	straight := rune(s.text[s.pos]) == kind
	s.next()
	start := s.pos
	// Between straight quotes, curly ones are text.
	closed := false
	if straight {
		closed = s.findClosing(kind, true)
	}
	if !closed {
		s.pos = start
		closed = s.findClosing(kind, false)
	}
	if !closed {
		return "", "", errQuote
	}
	text = s.text[start:s.pos]
	s.next()
	if kind == '\'' {
		return text, "", nil
	}
	literal = `"` + text + `"`
	var parsed struct{ Text string }
	err = toml.Unmarshal([]byte("Text = "+literal), &parsed)
	if err != nil {
		return "", "", errEscape
	}
	return parsed.Text, literal, nil
}

// findClosing moves to the quote that ends a text, and reports whether there is one.
// An apostrophe between letters does not end the text.
func (s *scanner) findClosing(kind rune, onlyStraight bool) bool {
	for previous := ' '; !s.atEnd() && !s.nextIs("\n"); s.next() {
		current := s.peek()
		switch {
		case kind == '"' && s.text[s.pos] == '\\':
			s.next()
		case current == kind && (!onlyStraight || rune(s.text[s.pos]) == kind):
			ahead := *s
			ahead.next()
			if !inWord(ahead.peek()) {
				return true
			}
			if kind == '"' || !inWord(previous) {
				return false
			}
		}
		previous = current
	}
	return false
}

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
