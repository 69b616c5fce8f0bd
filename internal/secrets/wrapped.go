package secrets

import (
	"slices"
	"strings"
)

// findInFields returns the numbers whose groups each have a field or a cell of their own, from c to the right.
func findInFields(c *cell) []hit {
	isGroup := func(c *cell) bool {
		return c != nil && len(c.text) <= 8 && (count(c.text, isDigit) > 0 || count(c.text, isUpper) == len(c.text))
	}
	isNear := func(left, right *cell) bool { return right.box.Min.X-left.box.Max.X <= 10*left.height() }
	if !isGroup(c) || isGroup(c.left) && isNear(c.left, c) {
		return nil
	}
	parts := []strip{c.strip}
	for ; isGroup(c.right) && isNear(c, c.right); c = c.right {
		parts = append(parts, space(), c.right.strip)
	}
	if len(parts) == 1 {
		return nil
	}
	row := concat(parts...)
	isUnsure := func(h hit) bool {
		whole := span{0, len(row.text)}
		if h.kind == Phone {
			return !strings.HasPrefix(h.text, "+") && !hasLabel(row, whole, phoneLabel())
		}
		return h.kind == Card && !isCard(withDigitsRestored(h.text)) && !hasLabel(row, whole, cardLabel())
	}
	return slices.DeleteFunc(slices.Concat(findCards(row), findIBANs(row), findPhones(row)), isUnsure)
}

// findWrappedAtSpace returns the numbers and the values of sentences that start in c and end in the next line.
// Whole holds what each cell has by itself.
func findWrappedAtSpace(c *cell, whole map[*cell][]hit) []hit {
	next := c.nextLine()
	if next == nil || !strings.Contains(c.text, " ") {
		return nil
	}
	// If the next word had fitted into the line, the line was not wrapped.
	if c.box.Max.X+next.sources[0].word.Box.Dx()+2*c.height() < next.box.Max.X {
		return nil
	}
	var hits []hit
	joined := concat(c.strip, space(), next.strip)
	for _, h := range slices.Concat(findCards(joined), findIBANs(joined), findPhones(joined)) {
		isTwo := slices.ContainsFunc(whole[next], h.overlaps) && slices.ContainsFunc(whole[c], h.overlaps)
		if h.spans(c, next) && !isTwo {
			hits = append(hits, h)
		}
	}
	if linkWord().MatchString(c.text) && !strings.Contains(next.firstWord(), ":") {
		hits = append(hits, findLabelled(joined)...)
	}
	return hits
}

// findWrappedInWord returns what the margin has cut in two between c and the next line.
func findWrappedInWord(c *cell, whole map[*cell][]hit) []hit {
	if !c.mayEndInsideWord() || startsAnew().MatchString(c.nextLine().firstWord()) {
		return nil
	}
	next := c.nextLine()
	joined := concat(c.strip, next.strip)
	hits := slices.Concat(findEmails(joined), findIPv4(joined), findIPv6(joined), findCards(joined))
	hasHyphen := strings.HasSuffix(c.text, "-")
	if hasHyphen {
		hits = append(hits, findPhones(joined)...)
	}
	isCut := hasHyphen || c.isCutInWord()
	if !isCut {
		// What is complete in one line has only run into an ordinary word of the other.
		hits = slices.DeleteFunc(hits, func(h hit) bool {
			return slices.ContainsFunc(whole[next], h.overlaps) || slices.ContainsFunc(whole[c], h.overlaps)
		})
	}
	if isCut || !isPlainWord(c.textOf(c.wordAround(len(c.text)))) && !isPlainWord(next.firstWord()) {
		hits = slices.Concat(hits, findKeys(joined), findInCommands(joined))
	}
	return slices.DeleteFunc(hits, func(h hit) bool { return !h.spans(c, next) })
}

var (
	// linkWord ends a line whose sentence is about to give a value.
	linkWord = pattern(`(?i)(?:\b(?:is|ist|lautet|es|est|to|password|passwort|token|pin|key):?|-\w+)$`)
	// startsAnew is a setting's name, a key of JSON, a prompt, a flag, or the time or date of a line in a log.
	startsAnew = pattern(`^(?:[A-Z][A-Z_]{2,}[A-Z0-9]*=|[A-Za-z][a-z_-]{2,}[:=]|"\w+":|[\w-]+@[\w-]+:|[$#>]$|` +
		`--[a-z-]|\[?\d\d:\d\d(?::\d\d)?(?:[.,]\d+)?\]?$|\[?\d{4}-\d\d-\d\d)`)
	// restOfAddress is the end of an IPv6 address, perhaps misread.
	restOfAddress = pattern(`^[0-9a-fOoil@:]+$`)
)

// mayEndInsideWord reports whether the last word of a cell may go on in the next line.
func (c *cell) mayEndInsideWord() bool {
	last := c.text[len(c.text)-1]
	isClosed := isOneOf(last, `"',;`) || strings.HasSuffix(c.text, "---")
	return c.nextLine() != nil && !isClosed && (last == '-' || c.isFull())
}

// isCutInWord reports whether a line fills a terminal, which wraps anywhere. The sign is that a line nearby ends
// in the same column.
func (c *cell) isCutInWord() bool {
	const narrowestTerminal = 60
	endsAlike := func(other *cell) bool {
		return other != nil && float64(abs(other.box.Max.X-c.box.Max.X)) <= 1.5*c.pitch
	}
	if c.pitch == 0 || float64(c.box.Dx()) < narrowestTerminal*c.pitch && !c.fillsTerminal() {
		return false
	}
	up, down := c.above, c.below
	for range 8 {
		if endsAlike(up) || endsAlike(down) {
			return true
		}
		if up != nil {
			up = up.above
		}
		if down != nil {
			down = down.below
		}
	}
	return false
}

// restOf returns the further lines of a key, a password or an IPv6 address that runs up to the margin.
func restOf(h hit) []hit {
	last := h.sources[len(h.sources)-1]
	isOpenEnded := h.kind == Key || h.kind == Password || h.kind == IPAddress && strings.Contains(h.text, ":")
	if !isOpenEnded || last.word == nil {
		return nil
	}
	c := last.word.cell
	if last != c.sources[len(c.sources)-1] {
		return nil
	}
	var hits []hit
	for c.mayEndInsideWord() && c.isContinued(h.kind) {
		next := c.nextLine()
		piece := wholeKey(next.strip, next.wordAround(0))
		hits = append(hits, next.hit(h.kind, piece))
		// A line that is a key by itself is continued from there.
		if piece.end < len(next.text) || len(findKeys(next.strip)) > 0 {
			break
		}
		c = next
	}
	return hits
}

// isContinued reports whether the first word of the next line looks like the rest of the secret that ends c.
func (c *cell) isContinued(kind Kind) bool {
	text := c.nextLine().firstWord()
	if startsAnew().MatchString(text) || count(text, isAlnum) == 0 && text[0] != '=' {
		return false
	}
	if kind == IPAddress {
		return c.pitch > 0 && restOfAddress().MatchString(text) && (text == c.nextLine().text || c.isCutInWord())
	}
	isAlone := kind == Key && text == c.nextLine().text && len(text) <= 5
	isCut := strings.HasSuffix(c.text, "-") || c.isCutInWord()
	closesQuote := strings.Count(text, `"`) == 1 && text[0] != '"'
	return isScrambled(text) || closesQuote || (isAlone || isCut) && !isCommonWord(text)
}
