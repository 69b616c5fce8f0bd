package secrets

import (
	"strconv"
	"strings"
)

var (
	dottedNumbers = pattern(`\d+(?:(?: ?\. ?|,)\d+){2,}`)
	versionLabel  = pattern(`(?i)(?:\b(?:v|ver|versions?|build|release|firmware|kernel|driver|section|chapter|` +
		`update[d]? to|upgraded? to)|version|==)["':= .]*$`)
	// productName is what precedes the version in "Chrome/120.0.1.2" and "lib-1.2.3.4".
	productName    = pattern(`[A-Za-z]{2}[/_-]$`)
	privateNetwork = pattern(`^(?:10|172|192)\.`)
	amount         = pattern(`^\d{1,3}(?:[.,]\d{3})+,\d\d$`)
	threeNumbers   = pattern(`^\d{2,6}\.\d{1,6}\.\d{1,6}$`)
	addressStart   = pattern(`^(?:192\.?168|172\.?(?:1[6-9]|2\d|3[01])\.?\d|10\.\d{3,4}\.)|` +
		`^(?:1[5-9]\d|2[0-2]\d)\.?(?:\d+\.)?\d{4}`)
	addressLabel = pattern(`(?i)(?:\bip(?:v4)?|addr(?:ess|esse)?|inet|host|gateway|server|dns)\W*$`)
	colonGroups  = pattern(`\b[23fF][\w@]{3,4}(?:(?: ?[:;]){1,2} ?[\w@]{1,9}){1,8}(?:::)?(?:(?:\.\d+){3})?`)
)

func findIPv4(s strip) []hit {
	var hits []hit
	text := withDigitsRestored(s.text)
	for _, run := range matches(dottedNumbers(), text) {
		addresses := addressesIn(text, run)
		if len(addresses) == 0 && hasLostADot(s, text, run) {
			addresses = []span{run}
		}
		for _, found := range addresses {
			isOfProduct := productName().MatchString(tail(text[:found.start], 3)) &&
				!privateNetwork().MatchString(text[found.start:])
			if !isOfProduct && !hasLabel(s, found, versionLabel()) {
				hits = append(hits, s.hit(IPAddress, found))
			}
		}
	}
	return hits
}

// addressesIn returns a run of numbers if it is an address, or else those that a comma or a full stop separates.
func addressesIn(text string, run span) []span {
	numbers := text[run.start:run.end]
	if isIPv4(numbers) {
		return []span{run}
	}
	for _, separator := range []string{",", ". "} {
		if i := strings.Index(numbers, separator); i >= 0 {
			first := addressesIn(text, span{run.start, run.start + i})
			return append(first, addressesIn(text, span{run.start + i + len(separator), run.end})...)
		}
	}
	return nil
}

// hasLostADot reports whether three numbers are an address in which OCR has missed a dot, as it does before a 1.
// They could as well be a version, so it takes a label or a telling start.
func hasLostADot(s strip, text string, run span) bool {
	numbers := text[run.start:run.end]
	if !threeNumbers().MatchString(numbers) {
		return false
	}
	for i := 1; i < len(numbers); i++ {
		if isDigit(numbers[i-1]) && isDigit(numbers[i]) && isIPv4(numbers[:i]+"."+numbers[i:]) {
			return addressStart().MatchString(numbers) || hasLabel(s, run, addressLabel())
		}
	}
	return false
}

// isIPv4 leaves out the addresses that are the same everywhere: loopback, "any" and network masks.
func isIPv4(text string) bool {
	const longest = len("255 . 255 . 255 . 255")
	if len(text) > longest || strings.Count(text, ",") > 1 || amount().MatchString(text) {
		return false
	}
	octets := strings.FieldsFunc(text, func(r rune) bool { return r == '.' || r == ',' || r == ' ' })
	if len(octets) != 4 || octets[0][0] == '0' || octets[0] == "127" || octets[0] == "255" {
		return false
	}
	for _, octet := range octets {
		// A dotted or slashed zero is often read as 6, 8 or 9.
		if len(octet) == 3 && octet[0] == '2' && isOneOf(octet[1], "689") {
			continue
		}
		if value, _ := strconv.Atoi(octet); len(octet) > 3 || value > 255 {
			return false
		}
	}
	return true
}

func findIPv6(s strip) []hit {
	var hits []hit
	for _, found := range matches(colonGroups(), s.text) {
		if isIPv6(strings.ReplaceAll(s.textOf(found), " ", "")) {
			hits = append(hits, s.hit(IPAddress, found))
		}
	}
	return hits
}

// isIPv6 is looser than a parser, since OCR loses colons and misreads digits.
func isIPv6(text string) bool {
	groups := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return r == ':' || r == ';' })
	isHexLetter := func(b byte) bool { return 'a' <= b && b <= 'f' }
	isForeign := func(b byte) bool { return !isHexLetter(b) && !isDigit(b) && !isOneOf(b, ".o@li") }
	all := strings.Join(groups, "")
	if count(groups[0], isDigit) == 0 && count(all, isDigit) < 3 || count(all, isForeign) > len(all)/7 {
		return false
	}
	long := 0
	for _, group := range groups[1:] {
		if len(group) >= 3 {
			long++
		}
	}
	return strings.Contains(text, "::") || len(groups) >= 5 && long >= 2 ||
		len(groups) >= 3 && long >= 1 && count(all, isHexLetter) > 0
}
