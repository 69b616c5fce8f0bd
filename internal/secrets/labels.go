package secrets

import (
	"regexp"
	"slices"
	"strings"
)

const (
	passwordWords = `pa[s5]{1,3} ?[wv]{1,2}[o0]r[dt]|passwd|pass ?phrase|passcode|kennwort|contrase\S{1,2}a|` +
		`mot de passe|geheimzahl|(?:recovery|seed) phrase|` +
		`(?:security|verification|recovery|backup|access|login|one-time|2fa|pin|your)[ _-]?code|sicherheitscode|` +
		`密[码碼]|口令|验证码`
	keyWords = `secret|t[o0]ken|credential|` +
		`(?:ap[il1]|access|secret|private|licen[cs]e|product|signing|encryption|master|account|auth|app|client|` +
		`recovery)[ _-]{0,2}key|schlussel|密钥|令牌`
	// shortWords are labels only on their own: not in "bypass" or "spin".
	shortWords = `pass|pwd|pw|psk|p[il1]n|cvv?c|cvv2?|cw|otp|clave|jeton|(?-i:_KEY)`
)

var (
	label = pattern(`(?i)(?:` + passwordWords + `|` + keyWords + `|` + shortWords + `)` +
		`(?:[_-](?:key|id|base|hash|value|prod|live|test|dev|old|new|\d))*`)
	keyLabel   = pattern(`(?i)^(?:` + keyWords + `|jeton|_key)`)
	shortLabel = pattern(`(?i)^(?:` + shortWords + `)(?:$|[_-])`)
	// wordLabel may have a plain word as its value, which a key or a PIN never is.
	wordLabel   = pattern(`(?i)^(?:` + passwordWords + `|pw|psk|clave|secret$)`)
	userLabel   = pattern(`(?i)user|login|e-?mail|account|network|ssid|benutzer|usuario|utilisateur|用户`)
	phraseLabel = pattern(`(?i)phrase`)
	// actionBefore makes a label a link or a button.
	actionBefore = pattern(`(?i)\b(?:forgot\w*|reset|change|show|hide|remember|manage|generate|create|copy|revoke|` +
		`invalid|unexpected|wrong|incorrect|missing|bad)(?: your| my| the| a| new)? $`)

	// These follow a label, and end where its value starts.
	assignment = pattern(`^(?: ?\([^()]{1,20}\)| (?:for|fur|para|pour) \S+)?["'\]* ]{0,3}(?::=|[=-]>|[:=>]|- ) ?`)
	statement  = pattern(`(?i)^(?:(?: \S+){0,5}? (?:is|was|ist|lautet|es|est|to)` +
		`(?: now| still)?(?: ?: ?| )| ?[是为為]:? ?)`)
	// labelEnd follows a label that is alone in its cell.
	labelEnd = pattern(`^(?: ?\([^()]{1,20}\))?(?: (?:is|ist|lautet|es|est) ?:)?["':=*. ]*$`)
	// nextArgument follows a label that is the first argument of a call, as in define('DB_PASSWORD', '...').
	nextArgument = pattern(`^["'] ?, ?["']`)
	// userBefore and userValue frame the label in "User / password: anna / ...".
	userBefore = pattern(`(?i)(?:user|login)\w* ?/ ?$`)
	userValue  = pattern(`^[^\s/]+ ?/ ?`)

	// inCommand is a password in a URL or among the arguments of a well-known program.
	inCommand = pattern(`(?:: ?/ ?/ ?[^\s:/@]*: ?|(?:-u|--user) ["']?[^\s:]+:|mysql\w* (?:\S+ )*?-p|sshpass -p ?|` +
		`redis-cli (?:\S+ )*?-a |login (?:\S+ )*?-p |(?i:identified by) )(\S{3,})`)
	port = pattern(`^\d+(?:$|[/?:"',)])`)
)

// findLabelled returns the values that follow a label in the same strip.
func findLabelled(s strip) []hit {
	var hits []hit
	for _, name := range labelsIn(s) {
		if value, ok := valueAfter(s, name); ok {
			hits = append(hits, s.hit(kindOfLabel(s.textOf(name)), value))
		}
	}
	return hits
}

func labelsIn(s strip) []span {
	var names []span
	for _, name := range matches(label(), s.text) {
		before := byteAt(s.text, name.start-1)
		first := s.text[name.start]
		startsWord := !isLetter(before) || first == '_' || isLower(before) && isUpper(first)
		isInsideWord := isLetter(byteAt(s.text, name.end)) && s.text[name.end-1] < 0x80 ||
			!startsWord && shortLabel().MatchString(s.textOf(name))
		if !isInsideWord {
			names = append(names, name)
		}
	}
	return names
}

func kindOfLabel(name string) Kind {
	if keyLabel().MatchString(name) {
		return Key
	}
	return Password
}

// valueAfter returns the value that an assignment, a flag or a sentence gives to a label.
func valueAfter(s strip, name span) (span, bool) {
	const longestLink = 80
	rest := s.text[name.end:min(name.end+longestLink, len(s.text))]
	isAction := actionBefore().MatchString(tail(s.text[:name.start], 24))
	mayBeWord := wordLabel().MatchString(s.textOf(name)) && !isAction
	if link := assignment().FindString(rest); link != "" {
		if userBefore().MatchString(tail(s.text[:name.start], 16)) {
			link += userValue().FindString(rest[len(link):])
		}
		return assignedValue(s, name, link, mayBeWord)
	}
	if link := nextArgument().FindString(rest); link != "" {
		value := valueAt(s, name.end+len(link)-1, false)
		return value.span, value.isSecret()
	}
	if strings.HasPrefix(rest, " ") {
		value := valueAt(s, name.end+1, false)
		isFlag := s.text[s.wordAround(name.start).start] == '-' && !strings.HasPrefix(value.text, "-")
		if isFlag && (value.isSecret() || value.isPossibleWord()) || value.isUnmistakable(s.textOf(name)) {
			return value.span, true
		}
	}
	if link := statement().FindString(rest); link != "" {
		return statedValue(s, name, link, mayBeWord)
	}
	return span{}, false
}

// assignedValue returns the value after a label and a link such as ": " or "=".
func assignedValue(s strip, name span, link string, mayBeWord bool) (span, bool) {
	value := valueAt(s, name.end+len(link), phraseLabel().MatchString(s.textOf(name)))
	if value.isName() && (strings.HasSuffix(link, "= ") || isOneOf(s.text[value.end-1], ",;)")) {
		return span{}, false
	}
	isVariable := count(s.textOf(name), isLower) == 0 && strings.HasSuffix(link, "=") && s.text[name.start] != '_'
	return value.span, value.isSecret() || (mayBeWord || isVariable) && value.isPossibleWord()
}

// statedValue returns the value after a label and a link such as " for the router is ".
func statedValue(s strip, name span, link string, mayBeWord bool) (span, bool) {
	value := valueAt(s, name.end+len(link), false)
	isDirect := strings.Count(link, " ") <= 2 && !strings.Contains(link, " to")
	isSetOff := value.isQuoted || isDirect && value.endsSentence && !participle().MatchString(value.text)
	return value.span, value.isSecret() || mayBeWord && isSetOff && value.isPossibleWord()
}

func findInCommands(s strip) []hit {
	var hits []hit
	for _, found := range matches(inCommand(), s.text) {
		value := s.textOf(found)
		if strings.Contains(s.text[s.wordAround(max(found.start-2, 0)).start:found.start], "/") {
			at := strings.LastIndexByte(value, '@')
			if at < 0 && byteAt(s.text, found.end+1) == '@' {
				at = len(value)
			}
			if at <= 0 || port().MatchString(value) {
				continue
			}
			found.end = found.start + at
		}
		if !isPlaceholder(strings.Trim(s.textOf(found), `"'`)) {
			hits = append(hits, s.hit(Password, found))
		}
	}
	return hits
}

// findBesideLabel returns the value to the right of a cell that ends with a label, or the values below it.
func findBesideLabel(c *cell) []hit {
	names := labelsIn(c.strip)
	if len(names) == 0 {
		return nil
	}
	name := names[len(names)-1]
	if !labelEnd().MatchString(c.text[name.end:]) || actionBefore().MatchString(c.text[:name.start]) {
		return nil
	}
	hasColon := strings.ContainsAny(c.text[name.end:], ":=")
	if strings.Count(c.text, " ") > 4 && !hasColon {
		return nil
	}
	hits := findNextToLabel(c, name, hasColon)
	if hasColon && announcesNextLine(c) {
		hits = append(hits, hit{kindOfLabel(c.textOf(name)), c.following.strip})
	}
	return hits
}

// announcesNextLine reports whether a label's value may be on a line of its own, wherever that starts. What is far to
// the label's right can be another column.
func announcesNextLine(c *cell) bool {
	const farRight = 20
	isAlone := c.right == nil || c.right.box.Min.X-c.box.Max.X > farRight*c.height()
	return isAlone && c.following != nil && isValueCell(c.following, false, false) && !c.following.hasLabelAtLeft()
}

func findNextToLabel(c *cell, name span, hasColon bool) []hit {
	kind := kindOfLabel(c.textOf(name))
	mayBeWord := wordLabel().MatchString(c.textOf(name))
	isValue := func(other *cell, mayBeWord bool) bool {
		return other != nil && isValueCell(other, mayBeWord, phraseLabel().MatchString(c.textOf(name)))
	}
	if isValue(c.right, false) || isValue(c.right, mayBeWord) && !isValue(c.below, false) {
		return []hit{{kind, c.right.strip}}
	}
	// Beside such a label, a word with a capital is a value too, and not the next heading.
	isInList := hasColon || c.above != nil && userLabel().MatchString(c.above.text)
	if isInList && mayBeWord && c.right != nil && !strings.ContainsAny(c.right.text, " :") &&
		valueAt(c.right.strip, 0, false).isPossibleWord() {
		return []hit{{kind, c.right.strip}}
	}
	isHeading := !hasColon && (c.left != nil || c.right != nil)
	return findBelowLabel(c, name, isHeading)
}

// findBelowLabel returns the value in the field below a label or, if it may be a heading, those in its column.
func findBelowLabel(c *cell, name span, isHeading bool) []hit {
	kind := kindOfLabel(c.textOf(name))
	mayBeWord := wordLabel().MatchString(c.textOf(name)) && (c.right == nil || isHeading)
	var hits []hit
	for under := c.below; under != nil && c.isInColumnWith(under); under = under.below {
		if isValueCell(under, mayBeWord, phraseLabel().MatchString(c.textOf(name))) {
			hits = append(hits, hit{kind, under.strip})
		} else if len(hits) == 0 || isPlainWord(under.firstWord()) {
			break
		}
		if !isHeading {
			break
		}
	}
	return hits
}

// isValueCell reports whether a whole cell could be the value of a label. Captions start with a capital, so a word
// counts only if it does not.
func isValueCell(c *cell, mayBeWord, mayBePhrase bool) bool {
	value := valueAt(c.strip, 0, mayBePhrase)
	if strings.Count(c.text[value.end:], " ") > 1 || strings.HasSuffix(c.text, ":") {
		return false
	}
	isWords := mayBeWord && value.isPossibleWord() && isLower(value.text[0])
	return value.isSecret() || isWords && (!strings.Contains(value.text, " ") || count(value.text, isUpper) == 0)
}

// hasLabel reports whether one of the labels of a value matches an expression.
func hasLabel(s strip, value span, label *regexp.Regexp) bool {
	return slices.ContainsFunc(labelsOf(s, value.start), label.MatchString)
}

// labelsOf returns the texts that may say what the value at an offset is: the words before it or, if it starts its
// cell, the cell to the left and the head of its column.
func labelsOf(s strip, offset int) []string {
	const nearby = 32
	if before := strings.TrimRight(s.text[:offset], ` "'(`); before != "" {
		return []string{tail(before, nearby)}
	}
	var labels []string
	c := s.cellAt(offset)
	if c.left != nil {
		labels = append(labels, tail(c.left.text, nearby))
	}
	const longestColumn = 60
	head := c.above
	for rows := 0; head != nil && rows < longestColumn && count(head.text, isDigit) > 3; rows++ {
		head = head.above
	}
	if head != nil && len(head.text) <= nearby && head.isInColumnWith(c) {
		labels = append(labels, head.text)
	}
	return labels
}
