package secrets

import "strings"

var (
	ibanStart = pattern(`(?:\b|IBAN)([A-Z1l|][A-Za-z] ?[\dOoIlSB@eQ]{2})`)
	ibanLabel = pattern(`(?i)[I1l]BAN|account|konto|cuenta|compte`)
	// printedIBAN allows for a few lost spaces.
	printedIBAN = pattern(`^\S{4}(?: (?:\S{4}){1,2}){2,}(?: ?\S{1,3})?$`)
)

// ibanLength returns how many characters the IBANs of a country have, or 0.
func ibanLength(country string) int {
	for length, countries := range map[int]string{
		15: "NO", 16: "BE", 18: "DK FI FK FO GL NL SD", 19: "MK SI", 20: "AT BA EE KZ LT LU MN XK",
		21: "CH HR LI LV", 22: "BG BH CR DE GB GE IE ME RS VA", 23: "AE GI IL IQ OM SO TL",
		24: "AD CZ ES MD PK RO SA SE SK TN VG", 25: "LY PT ST", 26: "IS TR", 27: "BI DJ FR GR IT MC MR SM",
		28: "AL AZ BY CY DO GT HN HU LB NI PL SV", 29: "BR EG PS QA UA", 30: "JO KW MU YE", 31: "MT SC",
		32: "LC", 33: "RU",
	} {
		if strings.Contains(countries, country) {
			return length
		}
	}
	return 0
}

func findIBANs(s strip) []hit {
	var hits []hit
	for _, start := range matches(ibanStart(), s.text) {
		if found, ok := ibanAt(s, start.start); ok {
			hits = append(hits, s.hit(IBAN, found))
		}
	}
	return hits
}

// ibanAt accepts a number that passes its check, or that is printed or labelled as an IBAN, since OCR may have
// spoilt it.
func ibanAt(s strip, start int) (span, bool) {
	country := countryOf(s.text[start : start+2])
	length := ibanLength(country)
	if length == 0 {
		return span{}, false
	}
	number, end := readIBAN(s, country, start+len(country))
	found := span{start, end}
	surplus := abs(len(number) - length)
	switch {
	case surplus > 2 || 2*count(number, isDigit) < length:
		return span{}, false
	case hasLabel(s, found, ibanLabel()) || surplus <= 1 && strings.Count(s.textOf(found), " ") >= 3:
		return found, true
	case surplus > 0:
		return found, passesMod97(restoreIBAN(number))
	default:
		return found, passesMod97(number) || passesMod97(restoreIBAN(number)) ||
			passesIfReread(restoreIBAN(number), passesMod97) || printedIBAN().MatchString(s.textOf(found))
	}
}

func countryOf(letters string) string {
	if letters == "Nl" {
		return "NL"
	}
	return strings.ToUpper(strings.NewReplacer("1", "I", "l", "I", "|", "I").Replace(letters))
}

// readIBAN takes as many groups as make up the length of the country's IBANs. It returns them without spaces.
func readIBAN(s strip, country string, start int) (number string, end int) {
	length := ibanLength(country)
	// If OCR has doubled a character, a short last group is still to come.
	isComplete := func() bool {
		next := len(digitsOf(s.textOf(s.wordAround(end + 1))))
		return len(number) >= length && (next != length%4 || next == 0 || next > 2 || passesMod97(number))
	}
	number = country
	for end = start; end < len(s.text) && len(number) <= length+2; end++ {
		if b := s.text[end]; isAlnum(b) || isOneOf(b, "@$|") {
			number += string(b)
		} else if !isOneOf(b, " -") || !continuesNumber(s, end+1) || isComplete() {
			break
		}
	}
	return number, end
}

// continuesNumber reports whether the word at an offset could be a group of an IBAN.
func continuesNumber(s strip, offset int) bool {
	if offset >= len(s.text) {
		return false
	}
	group := s.text[offset:s.wordAround(offset).end]
	return count(group, isDigit) > 0 || count(group, isLower) < 2 && count(group, isAlnum) > 0
}

// restoreIBAN replaces the letters that stand for digits, and does the opposite in a bank's code of letters.
func restoreIBAN(number string) string {
	restored := []byte(number)
	hasLetterCode := count(number[4:8], isUpper) >= 3
	for i := 2; i < len(number); i++ {
		if i < 4 || i >= 8 || !hasLetterCode {
			restored[i] = digitLike(number[i])
		} else if at := strings.IndexByte("0158", number[i]); at >= 0 {
			restored[i] = "OISB"[at]
		}
	}
	return string(restored)
}

func passesMod97(number string) bool {
	rest := 0
	for _, b := range []byte(strings.ToUpper(number[4:] + number[:4])) {
		switch {
		case isDigit(b):
			rest = (rest*10 + int(b-'0')) % 97
		case isUpper(b):
			rest = (rest*100 + int(b-'A') + 10) % 97
		default:
			return false
		}
	}
	return rest == 1
}
