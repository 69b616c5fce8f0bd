package secrets

import (
	"slices"
	"strings"
)

const commonEndings = `(?:com|org|net|edu|gov|info|io|dev|de|fr|es|uk|cn|ch|at|nl|it|eu|ca|example|test)`

var (
	// emailShape allows for spaces around the @. Before a common ending, the dot may be a comma, or lost.
	emailShape = pattern(`[\w%+][\w.%+'|-]* ?\(?@+ ?[\w|@-]+(?:` + strings.Join([]string{
		`(?:[.,] ?| \.)[\w|-]+(?:\.[\w-]+)*?(?:[.,] ?| \.?)` + commonEndings + `\b(?:\.[a-z]{2}\b)?`,
		`(?:\.[\w|-]+)*\.[A-Za-z][A-Za-z0-9]+`,
		`(?:[.,:] ?| \.? ?|)(?:com|org|net)\b`,
		`(?:[.,] ?| \. ?)` + commonEndings + `\b`,
	}, "|") + `)`)
	// emailWithoutAt has another character where the @ should be.
	emailWithoutAt = pattern(`(?:^|[ <("':=])([a-z][a-z0-9._+-]+(?:[GQO&€]|\([a-z0-9]?\)?)[a-z][a-z0-9.-]+\.` +
		commonEndings + `)\b`)
	// emailByPlace is known by its brackets or its label, whatever its @ was read as.
	emailByPlace = pattern(`(?:[a-z] <|(?i:e-?mail|from|to|cc): )([a-z][\w.+-]{6,}\.` + commonEndings + `)(?:>|$)`)
	// notAnEmail is a repository, a package with its version, a file, or a decorator in code.
	notAnEmail = pattern(`^git@|^www\.|@ ?v?\d+(?:\.\d|x\.)|` +
		`\.(?:png|jpe?g|svg|webp|js|ts|css|json|service|socket)$|^[^@.]* @\w+\.[A-Za-z]*[A-Z]`)
	urlUser = pattern(`// ?[^\s/]*$`)
)

func findEmails(s strip) []hit {
	var hits []hit
	candidates := slices.Concat(
		matches(emailShape(), s.text), matches(emailWithoutAt(), s.text), matches(emailByPlace(), s.text),
	)
	for _, found := range candidates {
		if notAnEmail().MatchString(s.textOf(found)) || urlUser().MatchString(tail(s.text[:found.start], 80)) {
			continue
		}
		hits = append(hits, s.hit(Email, wholeEmail(s, found)))
	}
	return hits
}

// wholeEmail takes in the parts of an address that a stray space or a misread character has cut off.
func wholeEmail(s strip, found span) span {
	const delimiters = ` <>()[]"',;:=/?`
	isPart := func(offset int) bool {
		b := byteAt(s.text, offset)
		return !isOneOf(b, delimiters) && b < 0xe0 // Chinese and Japanese, which have no spaces, start from 0xe0
	}
	for found.start > 0 {
		before := s.text[:found.start]
		isCut := s.isNarrowSpace(found.start-1) || strings.HasSuffix(before, "_ ") ||
			strings.HasSuffix(before, " ") && isOneOf(s.text[found.start], "._+")
		isCommaForDot := strings.HasSuffix(before, ",") && isLower(byteAt(before, len(before)-2))
		if !isCut && !isCommaForDot && (!isPart(found.start-1) || s.text[found.start-1] >= 0x80) {
			break
		}
		found.start--
	}
	for isPart(found.end) && isAlnum(byteAt(s.text, found.end+1)) || isAlnum(byteAt(s.text, found.end)) {
		found.end++
	}
	return found
}
