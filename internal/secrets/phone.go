package secrets

import "strings"

var (
	phoneRun   = pattern(`(?:\(?\+ ?|\()?\d+(?:(?:\) ?-?| ?[({]| ?[-/.] ?| )\d+)*`)
	phoneLabel = pattern(`(?i)(?:phone|\btel\b|\bmob\b|mobil|\bcell\b|\bfax|\bcall|whatsapp|telefon|handy|rufnummer|` +
		`movil|portable|电话|手机|電話)\D{0,16}$`)
	// nationalPhone is a number without a country's code.
	nationalPhone = pattern(`^(?:` + strings.Join([]string{
		`(?:1[ .-]?)?\([2-9]\d\d\) ?\d{3}[ .-]{0,3}\d{4}`, // North America
		`(?:1[ .-]?)?[2-9]\d\d(?: ?[.-] ?\d{3} ?[.-] ?| \d{3}[ -])\d{4}`,
		`\(?00?[1-9]\d{0,3}\)?(?:(?: ?[-/] ?|[ .])\d{2,8}){1,5}`, // most of Europe
		`0(?:1[5-7]|[67])\d{8,9}`,                                // its mobile numbers, without spaces
		`[689][67](?: \d\d){4}`,                                  // France, with the zero misread
		`[67]\d\d(?: \d\d){3}`,                                   // Spain
		`1[3-9]\d[ -]?\d{4}[ -]?\d{4}`,                           // China
	}, "|") + `)$`)
	dateOrTime = pattern(`(?:^|\D)(?:\d\d?[./-]\d\d?[./-](?:19|20)\d\d|(?:19|20)\d\d[./-]\d\d[./-]\d\d)(?:\D|$)|` +
		`^\d\d[./-]\d\d(?:[./-]\d\d)? `)
	zipCode = pattern(`^\d{5}-\d{4}$`)
	decimal = pattern(`^\+? ?(?:\d+|\d{1,3}(?: \d{3})+)\.\d+$`)
)

func findPhones(s strip) []hit {
	var hits []hit
	text := withDigitsRestored(s.text)
	for _, run := range matches(phoneRun(), text) {
		// A number can run on into a time, a date or a second number.
		if isOneOf(byteAt(text, run.end), ":,") && isDigit(byteAt(text, run.end+1)) {
			run.end = run.start + max(strings.LastIndexByte(text[run.start:run.end], ' '), 0)
		}
		for _, found := range phonesIn(s, text, run) {
			hits = append(hits, s.hit(Phone, found))
		}
	}
	return hits
}

// phonesIn returns a run of digits if it is a phone number, or else the numbers at its start and its end.
func phonesIn(s strip, text string, run span) []span {
	const longestRun = 48
	if run.end-run.start > longestRun {
		return nil
	}
	if isPhone(s, text, run) {
		return []span{run}
	}
	var found []span
	isDistinct := func(part span) bool {
		return strings.ContainsAny(text[part.start:part.end], "+(-") && isPhone(s, text, part)
	}
	for cut := run.end - 1; cut > run.start; cut-- {
		if text[cut] == ' ' && isDistinct(span{run.start, cut}) {
			found = append(found, span{run.start, cut})
			run.start = cut
		}
	}
	for cut := run.start; cut < run.end; cut++ {
		if text[cut] == ' ' && isDistinct(span{cut + 1, run.end}) {
			return append(found, span{cut + 1, run.end})
		}
	}
	return found
}

func isPhone(s strip, text string, found span) bool {
	number := text[found.start:found.end]
	if !strings.Contains(number, ")") {
		number = strings.TrimPrefix(number, "(")
	}
	digits := len(digitsOf(number))
	switch {
	case digits < 7 || digits > 15 || dateOrTime().MatchString(number):
		return false
	case hasLabel(s, found, phoneLabel()):
		return true
	case isPartOfMore(text, found) || hasLabel(s, found, otherNumberLabel()):
		return false
	case strings.Contains(number, "+"):
		isSum := isDigit(byteAt(text, found.start-1)) || strings.HasPrefix(number, "+ ") && digits < 11
		return digits >= 9 && !isSum && digitsOf(number)[0] != '0' && !decimal().MatchString(number)
	default:
		return digits >= 9 && digits <= 14 && !isAlnum(byteAt(text, found.start-1)) &&
			nationalPhone().MatchString(number) && !decimal().MatchString(number) && !zipCode().MatchString(number)
	}
}
