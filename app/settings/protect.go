package settings

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"snapfall/internal/spelling"
)

var (
	protectedLine = regexp.MustCompile(`(?im)^[^#\n]*protected["']?\s*=\s*(\[[^\]=]*\]|.*)`)
	quotedName    = regexp.MustCompile(`"([^"\n]+)"|'([^'\n]+)'`)
)

// recoverProtected finds the protected windows in a file that is over a limit.
func (s *Settings) recoverProtected(text []byte) {
	for _, line := range protectedLine.FindAllSubmatch(withLineFeeds(text), -1) {
		s.Protected = append(s.Protected, quotedNames(string(line[1]))...)
		rest := strings.Join(strings.Fields(string(quotedName.ReplaceAll(line[1], nil))), "")
		if strings.ReplaceAll(rest, ",", "") != "[]" {
			s.ProtectedUnknown = true
		}
	}
}

func quotedNames(text string) []string {
	var names []string
	for _, name := range quotedName.FindAllStringSubmatch(text, -1) {
		names = append(names, name[1]+name[2])
	}
	return names
}

// mentions reports whether text holds word, or a misspelling of it.
func mentions(text, word string) bool {
	// UTF-16 that was appended to UTF-8 has a zero after each letter.
	text = strings.ToLower(spelling.Plain(strings.ReplaceAll(text, "\x00", "")))
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(words, func(written string) bool {
		return strings.Contains(written, word) || spelling.Distance(written, word) <= 2
	})
}

func mentionsProtection(text string) bool {
	return mentions(text, "protected") || mentions(text, "protect")
}

func isProtectedKey(key string) bool { return normalizeKey(key) == ProtectedKey }

// isOtherSetting reports whether a key clearly belongs to a setting other than privacy.protected.
func isOtherSetting(key string) bool {
	setting, err := new(Defaults()).Lookup(key)
	return err == nil && !mentionsProtection(setting.Key)
}

// mayProtect reports whether the unreadable entry at an index could have been meant to protect a window.
func (d *document) mayProtect(i int) bool {
	e := d.entries[i]
	if isOtherSetting(e.key) {
		// Two lines may have run together.
		return mentions(d.source(e), "protected")
	}
	if mentionsProtection(e.section+" "+d.source(e)) || mentions(e.section+" "+d.source(e), "privacy") {
		return true
	}
	// A line after the list may be the rest of it.
	return e.key == "" && i > 0 && mentionsProtection(d.entries[i-1].key)
}

// mayExclude reports whether an entry that failed could have been meant to keep a window from snapshots.
func (d *document) mayExclude(e entry) bool {
	if e.parseErr == nil {
		return e.valueErr != nil && mentions(e.key, "exclude")
	}
	return mentions(d.source(e), "exclude") || !isOtherSetting(e.key) && mentions(e.section, "snapshots")
}

// misplacedNames returns the windows that an entry was meant to protect, though its key is misspelt or misplaced.
func misplacedNames(e entry, nearestKey string) []string {
	listed := e.isList && (nearestKey == ProtectedKey || mentions(e.key, "privacy"))
	if !listed && !mentionsProtection(e.key) {
		return nil
	}
	names := slices.Concat(e.values, e.nested)
	if len(names) == 1 && isBoolWord(names[0]) {
		// As in Signal = true, under [privacy.protected].
		return slices.DeleteFunc([]string{lastKeyPart(e.key)}, mentionsProtection)
	}
	return names
}

func isBoolWord(word string) bool { return boolValue{new(bool)}.Set(word) == nil }

func meansTrue(word string) bool {
	var value bool
	err := boolValue{&value}.Set(word)
	return err == nil && value
}

// checkProtected returns an error if a valid list holds something that cannot be a window class.
func checkProtected(e entry) error {
	const how = `write the classes that "snapfall windows" lists, like ["KeePassXC", "Signal"]`
	if len(e.nested) > 0 {
		return fmt.Errorf("%s holds more than names; %s", ProtectedKey, how)
	}
	if len(e.values) == 1 && meansTrue(e.values[0]) {
		return fmt.Errorf("%s is not a switch; %s", ProtectedKey, how)
	}
	return nil
}

// suspectHeadings returns the sections without keys that may be meant as protected names, such as a
// ["Vault"] that has slipped onto a line of its own.
func (d *document) suspectHeadings() []heading {
	var suspects []heading
	for i, h := range d.headings {
		next := len(d.entries)
		if i+1 < len(d.headings) {
			next = d.headings[i+1].next
		}
		if next > h.next || isSection(h.name) {
			continue
		}
		afterList := h.next > 0 && isProtectedKey(d.entries[h.next-1].key)
		inPrivacy := i > 0 && normalizeKey(d.headings[i-1].name) == "privacy"
		if afterList || inPrivacy || mentionsProtection(h.name) {
			suspects = append(suspects, h)
		}
	}
	return suspects
}

func isSection(name string) bool {
	name = normalizeKey(name)
	if name == CommandSection || name == KeySection {
		return true
	}
	return slices.ContainsFunc(new(Defaults()).Table(), func(s Setting) bool {
		return strings.HasPrefix(s.Key, name+".")
	})
}
