package windowlist

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// maxClassWords is how many neighbouring words of an entry are tried as one class.
const maxClassWords = 8

// NamesAny reports whether one of the entries that the user wrote means one of a window's classes. Unlike ShareClass
// it errs towards yes, since a window that is covered by mistake is noticed, and one that shows by mistake is not.
// So an entry may hold several names with any punctuation between them, a path, an application ID, an ending such
// as .exe, and the wildcards * and ?.
func NamesAny(entries, classes []string) bool {
	if ShareClass(classes, entries) {
		return true
	}
	var patterns, names []string
	for _, entry := range entries {
		patterns = append(patterns, entryNames(entry)...)
	}
	for _, class := range classes {
		names = append(names, classNames(class)...)
	}
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		return slices.ContainsFunc(names, func(name string) bool {
			matches, _ := path.Match(pattern, name) // a pattern holds no brackets or backslashes, so it is well formed
			return matches
		})
	})
}

// classNames returns the bare names of a class: with and without its suffix, and the end of an application ID.
func classNames(class string) []string {
	class = normalize(class)
	stem := withoutSuffix(class)
	names := []string{bareName(class), bareName(stem), strings.TrimSuffix(bareName(stem), "desktop")}
	if strings.Count(class, ".") >= 2 {
		last := bareName(path.Ext(stem))
		// The end of a version is no name.
		if strings.ContainsFunc(last, unicode.IsLetter) {
			names = append(names, last)
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// entryNames returns the bare names that an entry may mean: each run of its words, since a class can have spaces.
func entryNames(entry string) []string {
	words := entryWords(entry)
	var names []string
	for first := range words {
		run := ""
		for _, word := range words[first:min(first+maxClassWords, len(words))] {
			names = append(names, run+bareName(word), run+bareName(withoutSuffix(withoutVersion(word))))
			run += bareName(word)
		}
	}
	// A star that stands apart, as in "Signal *", does not mean every window.
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		return name == "" || len(words) > 1 && strings.Trim(name, "*?") == ""
	})
}

func entryWords(entry string) []string {
	entry = strings.ReplaceAll(normalize(entry), ".*", "*")
	return strings.FieldsFunc(entry, func(r rune) bool { return !inBareName(r) && r != '-' && r != '_' })
}

// normalize folds letter case and full-width forms, and drops invisible characters.
func normalize(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Cf, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(name))
}

// withoutSuffix drops what a program's file or launcher has after the program's name.
func withoutSuffix(name string) string {
	suffixes := []string{
		".exe", ".desktop", ".app", ".appimage", ".bin", "-bin", "_bin",
		"-stable", "-esr", "-beta", "-nightly", "-desktop",
	}
	for _, suffix := range suffixes {
		name = strings.TrimSuffix(name, suffix)
	}
	return name
}

// withoutVersion cuts a file's name before a version, as in keepassxc-2.7.9-x86_64.
func withoutVersion(name string) string {
	for i := 1; i+1 < len(name); i++ {
		if (name[i] == '-' || name[i] == '_') && unicode.IsDigit(rune(name[i+1])) {
			return name[:i]
		}
	}
	return name
}

// bareName keeps letters, digits and wildcards, so that "Google Chrome" is "google-chrome".
func bareName(name string) string {
	return strings.Map(func(r rune) rune {
		if inBareName(r) {
			return r
		}
		return -1
	}, name)
}

func inBareName(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) || r == '*' || r == '?'
}
