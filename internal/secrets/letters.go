package secrets

import (
	"strings"
)

func isDigit(b byte) bool  { return '0' <= b && b <= '9' }
func isLower(b byte) bool  { return 'a' <= b && b <= 'z' }
func isUpper(b byte) bool  { return 'A' <= b && b <= 'Z' }
func isLetter(b byte) bool { return isLower(b) || isUpper(b) }
func isAlnum(b byte) bool  { return isLetter(b) || isDigit(b) }

func isOneOf(b byte, set string) bool { return strings.IndexByte(set, b) >= 0 }

// byteAt returns a space for an offset outside the text.
func byteAt(text string, offset int) byte {
	if offset < 0 || offset >= len(text) {
		return ' '
	}
	return text[offset]
}

func count(text string, is func(byte) bool) int {
	n := 0
	for i := range len(text) {
		if is(text[i]) {
			n++
		}
	}
	return n
}

// digitLike returns the digit that OCR may have misread as a character, or else the character.
func digitLike(b byte) byte {
	const (
		misread = "OoDQ@eIl|i!]Zz$SsGbTB&g"
		meant   = "00000011111122555667889"
	)
	if i := strings.IndexByte(misread, b); i >= 0 {
		return meant[i]
	}
	return b
}

// withDigitsRestored replaces the letters that stand for digits in groups that are otherwise numbers. Offsets stay
// the same.
func withDigitsRestored(text string) string {
	restored := []byte(text)
	isPart := func(b byte) bool { return isAlnum(b) || b == '@' }
	for start := 0; start < len(text); start++ {
		end := start
		for end < len(text) && isPart(text[end]) {
			end++
		}
		// What follows a real @ is a host.
		if at := strings.IndexByte(text[start:end], '@'); at > 1 && !isMisreadNumber(text, span{start, end}) {
			start += at + 1
		}
		if isMisreadNumber(text, span{start, end}) {
			for i := start; i < end; i++ {
				restored[i] = digitLike(text[i])
			}
		}
		start = end
	}
	return string(restored)
}

func isMisreadNumber(text string, group span) bool {
	part := text[group.start:group.end]
	if count(part, func(b byte) bool { return isDigit(digitLike(b)) }) < len(part) {
		return false
	}
	if 2*count(part, isDigit) >= len(part) {
		return true
	}
	isBesideNumber := isDigit(byteAt(text, group.start-2)) || isDigit(byteAt(text, group.end+1))
	return isBesideNumber && count(part, func(b byte) bool { return isDigit(b) || isOneOf(b, "Oo@lI") }) == len(part)
}

// usualFollowers returns the letters that often follow a lower-case letter in words and in names in code.
func usualFollowers(letter byte) string {
	return [...]string{
		"bcdfgiklmnprstuvxy", "aeiloruy", "acehiklortu", "adeiorsu", "abcdefgilmnpqrstvwxy", "aefilortu",
		"aeghilnorsu", "aeiortu", "abcdefglmnoprstvxz", "aeosu", "aeis", "adeilostuy", "abeimopsu",
		"acdefgiknostuvy", "abcdfgiklmnoprstuvw", "aehiloprstu", "u", "acdegikmnorstuvy", "acehiklopstuwy",
		"acehiloprstuy", "abcdefgilmnprst", "aeio", "aehinos", "ept", "elmnops", "aeu",
	}[letter-'a']
}

// oddness returns the share of neighbouring letters and digits that are unusual in words, names and numbers. It is
// about 0.1 for prose, 0.25 for names in code and 0.75 for random letters and digits.
func oddness(text string) float64 {
	const caseBit = 0x20
	var odd, pairs float64
	for i := 1; i < len(text); i++ {
		a, b := text[i-1], text[i]
		switch {
		case !isAlnum(a) || !isAlnum(b):
			continue
		case isDigit(a) && isDigit(b):
			pairs += 0.5
			continue
		case isDigit(a) || isDigit(b), isLower(a) && isUpper(b), !isOneOf(b|caseBit, usualFollowers(a|caseBit)):
			odd++
		case isUpper(a) && isLower(b) && isUpper(byteAt(text, i-2)):
			odd += 0.5
		}
		pairs++
	}
	return odd / max(pairs, 1)
}

var plainWord = pattern(`^[("'\[]*(?:[A-Z]?[a-z]+(?:['-][a-z]+)*|[A-Z]+)[)"'\].,:;!?]*$`)

// isPlainWord reports whether a text could be a word of a sentence.
func isPlainWord(text string) bool {
	if count(text, isAlnum) == 0 {
		return true
	}
	return plainWord().MatchString(text) && (oddness(text) <= 0.4 || len(text) <= 3 && isCommonWord(text))
}

// isScrambled reports whether a word could be a piece of a key.
func isScrambled(text string) bool {
	return count(text, isLetter) > 0 && oddness(text) >= 0.4 && !isPlainWord(text)
}

func digitsOf(text string) string {
	return strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, text)
}

// passesIfReread reports whether a check passes once a single digit is replaced by one that OCR takes it for.
func passesIfReread(text string, check func(string) bool) bool {
	const (
		read  = "6898653"
		meant = "0006568"
	)
	for i := range len(text) {
		for j := range len(read) {
			if text[i] == read[j] && check(text[:i]+meant[j:j+1]+text[i+1:]) {
				return true
			}
		}
	}
	return false
}
