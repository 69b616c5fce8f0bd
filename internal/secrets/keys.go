package secrets

import "strings"

var (
	// knownKey is the start of the keys of cloud, forge, package, chat, payment and AI providers, and of a JWT.
	// An underscore may have been read as a space, and a letter in the wrong case.
	knownKey = pattern(`(?:^|[^A-Za-z0-9])((?:` +
		`A[KS][I1l]A[A-Z0-9?]{2}|A[Il1]za|ya29\.|GOCSPX-|LTAI|ey[J\])}][A-Za-z0-9]{2}|SG\.|AGE-SECRET-KEY-|` +
		`\d{8,10}: ?AA|pypi-Ag|hv[sb]\.|dapi[0-9a-f]{4}|(?:AC|SK)[0-9a-f]{8}|` +
		`(?i:g[l1I](?:pat|rt|dt|ptt)-|x[o0]x[abeprs]-|xapp-|sk-|xai-|pplx-|sq0(?:atp|csp)-|key-[0-9a-f]{4}|` +
		`(?:gh[pousr]|github[_ ]pat|[srp]k[_ ](?:[l1I]ive|test)|whsec|shp(?:at|ss|ca|pa)|do[por]_v1|dckr_pat|` +
		`lin_api)(?:_ ?| _?)|(?:npm|hf|gsk|r8|sbp|ntn)_ ?)` +
		`)[^\s"',;<>]{10,})`)
	// credential follows the name of an HTTP scheme, or is the secret part of a link.
	credential = pattern(`(?:\b[Bb]earer |(?i:authorization)\W+(?:Basic|[Tt]oken) |` +
		`hooks\.slack\.com/services/|/api/webhooks/|[?&](?:key|sig|signature|code|auth|X-Amz-Signature)=)` +
		`([^\s"'&<>]{8,})`)
	keyRun = pattern(`[A-Za-z0-9+/_@|$-]{16,}={0,2}`)
	uuid   = pattern(`^\w{7,9}-\w{3,5}-\w{3,5}-\w{3,5}-\w{11,13}$`)
	// digestLabel announces random characters that are public.
	digestLabel = pattern(`(?i)(?:commit|merge|parent|tree|revision|\brev|sha-?\d*(?:sum)?|md5(?:sum)?|digest|` +
		`checksum|hash|integrity|etag|fingerprint|\bh1|(?:trace|request|container|image|build)[ _-]?id)\W*$`)
	digestPrefix = pattern(`^sha\d+-`)
	pathPart     = pattern(`^(?:[A-Z]?[a-z_-]{3,}\d?|[a-z]{0,2}\d*)$`)
)

func findKeys(s strip) []hit {
	s = s.withoutSpaces(func(offset int) bool { return isSpaceInKey(s, offset) })
	var hits []hit
	for _, found := range append(matches(knownKey(), s.text), matches(credential(), s.text)...) {
		body := s.text[found.start+4 : found.end]
		if !isPlaceholder(s.textOf(found)) && (oddness(body) >= 0.3 || hasKeyLength(s.textOf(found))) {
			hits = append(hits, s.hit(Key, wholeKey(s, found)))
		}
	}
	for _, run := range matches(keyRun(), s.text) {
		found := withoutPath(s, run)
		if isRandom(s, found) {
			hits = append(hits, s.hit(Key, wholeKey(s, found)))
		}
	}
	return hits
}

var unbrokenRun = pattern(`[A-Za-z0-9]{16}|\d{6}`)

// hasKeyLength tells a key that happens to look like words from a name such as "sk-learn-examples".
func hasKeyLength(text string) bool { return unbrokenRun().MatchString(text) }

// isSpaceInKey reports whether the space at an offset is likely to be OCR's mistake.
func isSpaceInKey(s strip, offset int) bool {
	left := s.textOf(s.wordAround(offset))
	right := s.textOf(s.wordAround(offset + 1))
	left = left[strings.LastIndexAny(left, `=:"'`)+1:]
	if strings.HasSuffix(left, ",") || s.cellAt(offset) != s.cellAt(offset+1) {
		return false
	}
	if s.isNarrowSpace(offset) {
		return isScrambled(left) || isScrambled(right)
	}
	return len(left) >= 4 && len(right) >= 4 && isMixedCase(left+right) && isScrambled(left) && isScrambled(right)
}

func isMixedCase(text string) bool {
	return 8*count(text, isUpper) >= len(text) && 8*count(text, isLower) >= len(text)
}

// withoutPath leaves out the folders around a name. Slashes also occur in base64, between parts that are no words.
func withoutPath(s strip, run span) span {
	before := s.text[s.wordAround(run.start).start:run.start]
	parts := strings.Split(s.textOf(run), "/")
	isPath := strings.ContainsAny(before, "/~.") || len(parts) > 2 && pathPart().MatchString(parts[1]) &&
		pathPart().MatchString(parts[0])
	if !isPath {
		return run
	}
	for len(parts) > 1 && !isScrambled(parts[0]) {
		run.start += len(parts[0]) + 1
		parts = parts[1:]
	}
	for len(parts) > 1 && !isScrambled(parts[len(parts)-1]) {
		run.end -= len(parts[len(parts)-1]) + 1
		parts = parts[:len(parts)-1]
	}
	return run
}

// isRandom reports whether a run of characters is random, and no identifier or digest.
func isRandom(s strip, found span) bool {
	text := s.textOf(found)
	length := count(text, isAlnum)
	if length < 16 || uuid().MatchString(text) || digestPrefix().MatchString(text) {
		return false
	}
	if hasLabel(s, found, digestLabel()) {
		return false
	}
	isInPath := byteAt(s.text, found.start-1) == '/' || fileExtension().MatchString(s.text[found.end:])
	isHex := func(b byte) bool { return isDigit(b) || isOneOf(b, "abcdefABCDEFOol@") }
	switch {
	case 10*count(text, isHex) >= 9*length:
		return length >= 30 && !isInPath && strings.Count(text, "-") < 3 && oddness(text) >= 0.3
	case isInPath:
		return length >= 24 && isMixedCase(text) && oddness(text) >= 0.55
	default:
		return isOddEnough(text, length)
	}
}

// isOddEnough asks less of a longer text, whose oddness is less likely to be chance.
func isOddEnough(text string, length int) bool {
	odd := oddness(text)
	switch {
	case length >= 20 && odd >= 0.38 && isCaseJumbled(text):
		return true
	case isMixedCase(text):
		return odd >= 0.62 || length >= 20 && odd >= 0.52 || length >= 32 && odd >= 0.45
	default:
		isName := strings.Count(text, "-") >= 2 && count(text, isLower) > 0
		isOdd := length >= 20 && odd >= 0.55 || length >= 28 && odd >= 0.42
		return isOdd && !isName && 2*count(text, isLetter) >= length
	}
}

var (
	lowerRun = pattern(`[a-z]+`)
	wordRun  = pattern(`[a-z]{3,}`)
)

// isCaseJumbled reports whether lower-case letters come in several runs that are mostly too short for words.
func isCaseJumbled(text string) bool {
	inWords := len(strings.Join(wordRun().FindAllString(text, -1), ""))
	return len(lowerRun().FindAllString(text, -1)) >= 2 && 3*count(text, isUpper) >= len(text) &&
		4*inWords <= len(text) && strings.Count(text, "_")+strings.Count(text, "-") <= 1
}

var fileExtension = pattern(`^\.[a-z]{2,4}\b`)

// wholeKey takes in the parts of a key that a misread character or a stray space has cut off.
func wholeKey(s strip, found span) span {
	isLink := strings.ContainsAny(s.text[s.wordAround(found.start).start:found.start], "?") ||
		byteAt(s.text, found.start-1) == '/'
	for found.start > 0 && !isLink {
		b := s.text[found.start-1]
		if b == ' ' && isPieceOfKey(s, s.wordAround(found.start-1), found.start-1) {
			found.start--
			continue
		}
		if isOneOf(b, ` =:"'<`) || b >= 0x80 && !isScrambled(tail(s.text[:found.start], 8)) {
			break
		}
		found.start--
	}
	for found.end < len(s.text) {
		b := s.text[found.end]
		if b == ' ' && isPieceOfKey(s, s.wordAround(found.end+1), found.end) {
			found.end++
			continue
		}
		isInside := isAlnum(byteAt(s.text, found.end+1)) && !isLink
		if b == ' ' || b >= 0xe3 || isOneOf(b, `"',;<>&`) && !isInside {
			break
		}
		found.end++
	}
	return found
}

// isPieceOfKey reports whether a word belongs to the key on the other side of the space at an offset.
func isPieceOfKey(s strip, piece span, offset int) bool {
	text := s.textOf(piece)
	if text == "" || isOneOf(text[len(text)-1], ":=") && piece.end == offset || strings.Contains(text, "://") {
		return false
	}
	isJoined := isOneOf(s.text[offset-1], "_-") || s.text[offset+1] == '_'
	isShortEnd := len(text) <= 3 && piece.end == len(s.text) && count(text, isAlnum) > 0 && !isCommonWord(text)
	endsSentence := isOneOf(s.text[offset-1], ".,")
	return s.isNarrowSpace(offset) || isJoined || isShortEnd && !endsSentence || isScrambled(text) && text[0] != '-'
}
