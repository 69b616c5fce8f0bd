package settings

import (
	"cmp"
	"errors"
	"strings"

	"snapfall/internal/spelling"
)

// Why a line cannot be read. None quotes the line, which may hold a password for a command.
var (
	errNoPair  = errors.New("it is not of the form key = value")
	errNoValue = errors.New("the value is missing")
	errExtra   = errors.New("it holds more than one key and its value")
	errHeader  = errors.New("a section's name stands alone between [ and ]")
	errList    = errors.New(`a list is written like ["one", "two"]`)
)

// lenientStatement reads a statement that is not TOML as it was most likely meant: with other quotes or none,
// full-width punctuation, a colon for the equals sign, or a full stop at the end.
func (s *scanner) lenientStatement(section string) statement {
	start := s.pos
	s.inNames = false
	var found statement
	var key string
	var err error
	if s.nextIs("[") {
		found.header, err = s.header()
		found.isHeader = found.header != ""
	} else {
		key, found.entries, err = s.pair(section, false)
	}
	if err == nil && !s.endsStatement() {
		err = errExtra
	}
	if err == nil {
		return found
	}
	s.pos = start
	s.skipUnreadable()
	if errors.Is(err, errQuote) && strings.Contains(s.text[start:s.pos], `\"`) {
		err = errEscape
	}
	found.entries = []entry{{key: key, parseErr: err, whole: span{start, s.pos}}}
	return found
}

// endsStatement allows one mark of punctuation before the end of the line.
func (s *scanner) endsStatement() bool {
	if s.endsLine() {
		return true
	}
	s.skip(" ")
	if s.nextIs(".,;") {
		s.next()
	}
	return s.endsLine()
}

// skipUnreadable goes to the end of the line, and of the lines after it that can only be the rest of its list.
func (s *scanner) skipUnreadable() {
	start := s.pos
	s.skipLine()
	open := strings.Count(s.text[start:s.pos], "[") > strings.Count(s.text[start:s.pos], "]")
	for open {
		ahead := *s
		ahead.skipBlanksAndComments()
		from := ahead.pos
		continues := ahead.nextIs(`"']`)
		ahead.skipLine()
		line := s.text[from:ahead.pos]
		if !continues || strings.ContainsAny(line, "=:＝：") || mentionsProtection(line) {
			return
		}
		s.pos = ahead.pos
		open = !strings.Contains(line, "]")
	}
}

// header reads [name]. The closing bracket may be missing.
func (s *scanner) header() (string, error) {
	s.skip("[ ")
	name, _, err := s.key("")
	if err != nil {
		return "", errHeader
	}
	s.skip(" ")
	s.skip("]")
	if !s.endsStatement() {
		return name, errHeader
	}
	return name, nil
}

// key reads a dotted key, and returns where its last part lies.
func (s *scanner) key(prefix string) (key string, name span, err error) {
	key = prefix
	for {
		s.skip(" ")
		name.start = s.pos
		section := normalizeKey(key)
		part, err := s.keyPart(section == CommandSection || section == KeySection)
		if err != nil {
			return "", span{}, err
		}
		key = joinKey(key, part)
		name.end = s.pos
		s.skip(" ")
		if !s.nextIs(".") {
			return key, name, nil
		}
		s.next()
	}
}

// keyPart reads one part of a dotted key. It normalizes the spelling, except in the name or key of a command.
func (s *scanner) keyPart(isCommand bool) (string, error) {
	if s.nextIs(`"'`) {
		part, _, err := s.quoted()
		return part, err
	}
	part := s.bare(`.=:[]{},"#`)
	if part == "" || strings.Contains(part, "\x00") {
		return "", errNoPair
	}
	if isCommand {
		return part, nil
	}
	return strings.Join(strings.Fields(spelling.Plain(part)), "_"), nil
}

// pair reads a key and its value. It returns the key even if the value cannot be read.
func (s *scanner) pair(prefix string, inline bool) (string, []entry, error) {
	e := entry{inline: inline}
	e.whole.start = s.pos
	var err error
	e.key, e.name, err = s.key(prefix)
	if err != nil || !s.nextIs("=:") {
		return "", nil, errNoPair
	}
	s.next()
	s.inNames = mentionsProtection(e.key) || mentions(e.key, "exclude")
	if s.endsLine() {
		return e.key, nil, errNoValue
	}
	s.skip(" ")
	e.value.start = s.pos
	if !inline && s.atTable() {
		entries, err := s.table(e.key)
		return e.key, entries, err
	}
	err = s.value(&e)
	e.value.end = s.pos
	e.whole.end = s.pos
	return e.key, []entry{e}, err
}

// atTable tells { region = "F1" } from a file name such as {title}.
func (s *scanner) atTable() bool {
	ahead := *s
	ahead.bare("=:}")
	ahead.skip(" ")
	return s.nextIs("{") && !ahead.nextIs("}")
}

func (s *scanner) table(prefix string) ([]entry, error) {
	var entries []entry
	s.next()
	for s.skip(" \n,"); !s.nextIs("}"); s.skip(" \n,") {
		_, inner, err := s.pair(prefix, true)
		if err != nil {
			return nil, err
		}
		entries = append(entries, inner...)
	}
	s.next()
	return entries, nil
}

func (s *scanner) value(e *entry) error {
	switch {
	case s.nextIs("["):
		return s.list(e)
	case s.nextIs(`"'`):
		return s.texts(e)
	case e.inline:
		return s.bareWord(e, ",}")
	}
	return s.bareWord(e, "")
}

// bareWord adds a value without quotes. With a quote or an equals sign in it, it is more likely a mistake.
func (s *scanner) bareWord(e *entry, stops string) error {
	word := s.bare(stops + `"=`)
	ahead := *s
	ahead.skip(" ")
	switch {
	case ahead.nextIs("="):
		return errExtra
	case ahead.nextIs(`"`), strings.HasSuffix(word, "'"):
		return errQuote
	case word == "":
		return errNoValue
	}
	e.values = append(e.values, strings.TrimRight(word, ",;"))
	return nil
}

func (s *scanner) quotedWord(e *entry) error {
	text, literal, err := s.quoted()
	e.values = append(e.values, text)
	e.valueErr = cmp.Or(e.valueErr, checkBackslashes(literal))
	return err
}

// texts reads one quoted text, or several as a list whose brackets are missing.
func (s *scanner) texts(e *entry) error {
	for {
		err := s.quotedWord(e)
		ahead := *s
		ahead.skip(" ,;")
		hasMore := ahead.pos > s.pos && ahead.nextIs(`"'`)
		if err != nil || e.inline || s.endsLine() || !hasMore {
			return err
		}
		s.pos = ahead.pos
		e.isList = true
	}
}

// list reads items between brackets. Either all have quotes or none has; a mix more likely means a lost quote.
func (s *scanner) list(e *entry) error {
	e.isList = true
	withQuotes := 0
	s.next()
	for {
		s.skip(" \n,;")
		var err error
		switch {
		case s.nextIs("#"):
			s.skipLine()
		case s.nextIs("]") && (withQuotes == 0 || withQuotes == len(e.values)):
			s.next()
			return nil
		case s.nextIs(`"'`):
			withQuotes++
			err = s.quotedWord(e)
		default:
			if err := s.bareWord(e, ",;[]"); err != nil {
				return errList
			}
		}
		if err != nil {
			return err
		}
	}
}

// parseLenientList reads a list that stands alone, such as one whose quotes the shell has taken.
func parseLenientList(text string) ([]string, bool) {
	s := scanner{text: text, inNames: true}
	s.skip(" \n")
	if !s.nextIs("[") {
		return nil, false
	}
	var e entry
	err := s.list(&e)
	s.skip(" \n")
	return e.values, err == nil && e.valueErr == nil && s.atEnd()
}
