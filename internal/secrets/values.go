package secrets

import "strings"

// value is the text that follows a label.
type value struct {
	span
	text     string
	isQuoted bool
	// isPhrase is set for the many words of a passphrase.
	isPhrase bool
	// endsSentence is set if no further word follows it in its sentence.
	endsSentence bool
}

var (
	// nextSetting starts the next pair of a connection string or a query, or closes an XML element.
	nextSetting = pattern(`[;&][A-Za-z][a-z_ ]{2,}[A-Za-z]*=|</|[。、]|,\p{Han}`)
	noString    = pattern(`^["']+(?:[,;)]| [+%,]|$)`)
	placeholder = pattern(`^(?:\$[{(]|\$[A-Z_]+$|\{\{|<[\w -]+>?$|%\w+%$|\[?(?i:redacted|hidden|filtered)\]?$|` +
		`(?i:your[_-]))|^[*•●·.xX#_ -]+$|^\W*[*•●·.eocs0@ ]{6,}[a-z]{0,2}$|(?i:x{8})|\*{4}`)
	// code is an expression that yields a secret, or the path of a file that holds one.
	code = pattern(`^[a-z_][A-Za-z_.]*[a-z]\((?:["')]|[a-z_.]+(?:[,()]|$)|$)|^[A-Za-z_]+(?:\.[A-Za-z_]+)+[(\[]|` +
		`^(?:process|os|self|this|req|request|config|settings|env|secrets|var)\.[A-Za-z_.]+$|` +
		`^[a-z_]+\[["':]|^\(["']|^\{[a-z]|^(?:~|\.{1,2})?/[a-z.]+/|^https?:`)
	// variable is a name if it stands in code, and otherwise a poor password.
	variable = pattern(`^[A-Za-z_]+(?:\.[A-Za-z_]+)+$|^[A-Za-z_]*(?i:passw(?:or)?d|token|secret|key)$`)
	measure  = pattern(`^\d{1,4}[./-]\d\d?[./-]\d{1,4}$|^\d\d?:\d\d|^v?\d+(?:\.\d+)+$|^\d+-[a-z]+$|^\d+-\d\d$`)
	// participle is a word that says something about a password: "expired", "missing", "case-sensitive".
	participle = pattern(`[a-z]{3}(?:ed|ing|ly|able|ible|ive|ory|ful|less|lich|iert|ida|ada|ido|ado)$`)
)

// valueAt returns the value that starts at an offset: up to the closing quote, or else a word and what seems to
// belong to it. A phrase runs to the end.
func valueAt(s strip, start int, isPhrase bool) value {
	if start >= len(s.text) {
		return value{}
	}
	if isOneOf(s.text[start], "\"'`") {
		inner := len(s.text) - len(strings.TrimLeft(s.text[start:], "\"'` "))
		// The quote may close an empty string, or the string that holds the label.
		if noString().MatchString(s.text[start:]) {
			return value{}
		}
		if length := closingQuote(s.text[inner:]); length > 0 {
			quoted := span{inner, inner + length}
			return value{span: quoted, text: s.textOf(quoted), isQuoted: true, endsSentence: true}
		}
		start = inner
	}
	end := s.wordAround(start).end
	for end < len(s.text) && (isPhrase || continuesValue(s, start, end)) {
		end = s.wordAround(end + 1).end
	}
	if next := nextSetting().FindStringIndex(s.text[start:end]); next != nil {
		end = start + next[0]
	}
	// The punctuation at the end may be part of a password, so the span keeps it.
	text := strings.TrimRight(s.text[start:end], `.,;!?)"'`)
	endsSentence := end == len(s.text) || s.text[end] != ' ' || start+len(text) < end ||
		!isLower(byteAt(s.text, end+1)) && !isDigit(byteAt(s.text, end+1))
	if strings.HasSuffix(s.text[start:end], "()") {
		text += "("
	}
	const fewestWords = 4
	isPhrase = isPhrase && strings.Count(text, " ") >= fewestWords-1 && isLower(text[0])
	return value{span: span{start, end}, text: text, isPhrase: isPhrase, endsSentence: endsSentence}
}

// closingQuote returns the offset of the first quote that no letter or digit follows, or -1.
func closingQuote(text string) int {
	for i := range len(text) {
		if isOneOf(text[i], "\"'`") && !isAlnum(byteAt(text, i+1)) {
			return i
		}
	}
	return -1
}

// continuesValue reports whether the word after the space at end is a part of the value before it.
func continuesValue(s strip, start, end int) bool {
	next := s.wordAround(end + 1)
	text := s.textOf(next)
	switch {
	case s.cellAt(end) != s.cellAt(end+1):
		return false
	case s.isNarrowSpace(end) || isOneOf(s.text[end-1], "-_") && end > start+1:
		return true
	case isCommonWord(s.text[start:end]) || isOneOf(s.text[end-1], ",;") || isCommonWord(text):
		return false
	case isOneOf(byteAt(text, 0), "-(#/|") || strings.ContainsAny(text, ":=") || measure().MatchString(text):
		return false
	default:
		const mostWords = 4
		isLastWords := strings.Count(s.text[start:], " ") < mostWords && s.text[end-1] != '.'
		return !isPlainWord(text) && !code().MatchString(text) || isLastWords
	}
}

func (v value) isCandidate() bool {
	first, _, _ := strings.Cut(v.text, " ")
	isCode := !v.isQuoted && (code().MatchString(first) || strings.Contains(v.text, " + "))
	isOther := isCode || isPlaceholder(v.text) || measure().MatchString(first)
	return len(v.text) >= 3 && count(first, isAlnum) > 0 && !isOther
}

func (v value) isName() bool { return !v.isQuoted && variable().MatchString(v.text) }

// isSecret reports whether a value looks like no word: it has digits or symbols, or its letters are jumbled.
func (v value) isSecret() bool {
	if !v.isCandidate() || count(v.text, isAlnum) < 3 {
		return false
	}
	first, _, _ := strings.Cut(v.text, " ")
	if isCommonWord(first) || count(first, isDigit) == len(first) && len(first) < 3 && count(v.text, isDigit) < 4 {
		return false
	}
	hasSymbol := strings.ContainsAny(v.text, "!#$%&*+@^~?") && len(v.text) >= 6
	isChain := strings.Count(first, "-") >= 2 && len(first) >= 12
	return count(v.text, isDigit) > 0 || hasSymbol || isChain || len(v.text) >= 6 && isScrambled(v.text)
}

var codeLabel = pattern(`(?i)p[il1]n|cv[vc]|cw|otp|code|码`)

// isUnmistakable reports whether a value is a secret even if only a space separates it from its label.
func (v value) isUnmistakable(name string) bool {
	first, _, _ := strings.Cut(v.text, " ")
	if count(first, isDigit) == len(first) {
		return codeLabel().MatchString(name) && v.isSecret()
	}
	return len(first) >= 6 && !isPlainWord(first) && !strings.ContainsAny(first[:1], "(-") && v.isSecret()
}

// isPossibleWord reports whether a value that looks like words could still be a password.
func (v value) isPossibleWord() bool {
	first, _, _ := strings.Cut(v.text, " ")
	if !v.isCandidate() || count(v.text, isLetter) < 4 {
		return false
	}
	startsSentence := isUpper(v.text[0]) && !v.endsSentence
	return v.isPhrase || !isCommonWord(first) && !strings.HasSuffix(first, ":") && !startsSentence
}

// isPlaceholder is true for a variable, a template's blank and a masked field, which OCR reads as round letters.
func isPlaceholder(text string) bool {
	return placeholder().MatchString(text) && count(text, isDigit) < len(text)
}

// commonWords follow a label in sentences, in forms and in code, and are no password.
const commonWords = " a an the and or but if in on at as by to of for from with without is are was be been it its we " +
	"i me my you your our this that these not no now so too very still also only just must should can cannot will " +
	"has have does do did may please enter type choose use see set new old same here there below above then when " +
	"wrong invalid incorrect correctly valid empty blank weak strong medium good short long safe secure insecure " +
	"optional none null nil undefined true false yes off string str text bool boolean int number any bytes varchar " +
	"required expired changed updated enabled disabled missing saved stored encrypted hashed protected accepted " +
	"denied rejected failed pending last click edit update copy reveal manage generate " +
	"password token forgot reset change show hide never unknown unset default minimum least again sent lost " +
	"return await self async prompt input ok up out all one two bearer basic username user email login name " +
	"der die das ein eine ist und oder nicht zu bitte muss falsch ungultig abgelaufen erforderlich leer vergessen " +
	"andern mindestens el la los un una es y o de en muy debe incorrecta obligatoria demasiado " +
	"le les une est et ou du trop doit requis oublie obligatoire invalide expire "

func isCommonWord(text string) bool {
	word := strings.ToLower(strings.Trim(text, `.,:;!?()"'`))
	return word != "" && !strings.Contains(word, " ") && strings.Contains(commonWords, " "+word+" ")
}
