package secrets

import (
	"slices"
	"strings"
)

var (
	digitGroups = pattern(`\d+(?:(?:[ .]| ?- ?)\d+)*`)
	digitGroup  = pattern(`\d+`)
	cardIssuer  = pattern(`^(?:4|5[0-8]|2[2-7]|3[04-8]|6[0-7])`)
	cardLabel   = pattern(`(?i)card|visa|amex|\bpan\b|\bcc\b|karte|tarjeta|carte|卡`)
	// otherNumberLabel announces a number that is not private, whatever its shape.
	otherNumberLabel = pattern(`(?i)(?:\b(?:order|invoice|tracking|parcel|shipment|serial|ticket|ref|reference|isbn|` +
		`ean|sku|part|item|build|transaction|id|bestell\w*|rechnung\w*|sendung\w*|pedido|factura|commande|facture)|` +
		`_id|订单号?)\W*(?:number|nummer|no|nr|id)?\W*(?:is )?$|#$`)
)

func findCards(s strip) []hit {
	var hits []hit
	text := withDigitsRestored(s.text)
	for _, run := range matches(digitGroups(), text) {
		var groups []span
		for _, group := range matches(digitGroup(), text[run.start:run.end]) {
			groups = append(groups, span{run.start + group.start, run.start + group.end})
		}
		const mostGroups = 9
		for len(groups) > 0 && len(groups) <= mostGroups {
			found, ok := cardIn(s, text, groups)
			if !ok {
				break
			}
			hits = append(hits, s.hit(Card, found))
			groups = slices.DeleteFunc(groups, func(group span) bool { return group.start < found.end })
		}
	}
	return hits
}

// cardIn looks for a card number in a run of groups of digits, which may also hold a row's number, the date of
// expiry and the security code.
func cardIn(s strip, text string, groups []span) (span, bool) {
	whole := span{groups[0].start, groups[len(groups)-1].end}
	isLabelled := hasLabel(s, whole, cardLabel())
	if !isLabelled && (hasLabel(s, whole, otherNumberLabel()) || isPartOfMore(text, whole)) {
		return span{}, false
	}
	// A further group of four makes a longer number, such as a parcel's, unless a second card follows.
	isSetOff := func(last int) bool {
		next := groups[last+1]
		return next.end-next.start != 4 || isCard(text[next.start:whole.end])
	}
	for first := range min(len(groups), 2) {
		for last := len(groups) - 1; last >= first; last-- {
			found := span{groups[first].start, groups[last].end}
			number := text[found.start:found.end]
			isPlausible := found == whole || isLabelled || first == 0 && isGroupedAsCard(number) && isSetOff(last)
			if isPlausible && isCard(number) {
				return found, true
			}
		}
	}
	number := text[whole.start:whole.end]
	digits := digitsOf(number)
	if isLabelled {
		return whole, len(digits) >= 14 && len(digits) <= 20
	}
	return whole, isGroupedAsCard(number) && cardIssuer().MatchString(digits) && passesIfReread(digits, passesLuhn)
}

// isPartOfMore reports whether a number is the end of a name, a path or a decimal fraction, or the start of a name.
func isPartOfMore(text string, number span) bool {
	before := byteAt(text, number.start-1)
	isJoined := isOneOf(before, "-_/.") && isAlnum(byteAt(text, number.start-2))
	return isJoined || isUpper(before) || isLetter(byteAt(text, number.end))
}

func isCard(number string) bool {
	digits := digitsOf(number)
	isFraction := strings.Count(number, ".") == 1 && !strings.Contains(number, " ")
	isShort := len(digits) < 15 && !isOneOf(byteAt(digits, 0), "34")
	return len(digits) >= 13 && len(digits) <= 19 && !isFraction && !isShort &&
		cardIssuer().MatchString(digits) && passesLuhn(digits) && !isFigures(number)
}

// isFigures reports whether digits come in more short groups than a stray space makes in a card number.
func isFigures(number string) bool {
	groups := digitGroup().FindAllString(number, -1)
	return len(slices.DeleteFunc(groups, func(group string) bool { return len(group) >= 4 })) > 2
}

var printedCard = pattern(`^\d{4}\D+(?:\d{4}\D*\d{4}\D*\d{4}|\d{6}\D+\d{5})$`)

func isGroupedAsCard(number string) bool { return printedCard().MatchString(number) }

func passesLuhn(digits string) bool {
	sum := 0
	for i := range len(digits) {
		value := int(digits[len(digits)-1-i] - '0')
		if i%2 == 1 {
			value = 2*value%10 + value/5
		}
		sum += value
	}
	return sum%10 == 0
}
