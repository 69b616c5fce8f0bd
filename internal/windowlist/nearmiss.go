package windowlist

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"snapfall/internal/spelling"
)

// NearMisses returns a sentence for each protected name that is the class of no open window, but seems to be meant
// for one that is not protected: it is a misspelling or the start of its class, its title, or its ID.
// A name that resembles nothing is not among them, since its program may just not be running.
func (ws Windows) NearMisses(protected []string) []string {
	var misses []string
	for _, name := range separateNames(protected) {
		if slices.ContainsFunc(ws, func(w Window) bool { return ShareClass(classNames(name), namesOf(w)) }) {
			continue
		}
		i := slices.IndexFunc(ws, func(w Window) bool {
			return w.Class != "" && seemsMeantFor(name, w) && !ws.Protects(w, protected)
		})
		if i >= 0 {
			const miss = "privacy.protected has %q, which is the class of no open window; if you mean %q, write that"
			misses = append(misses, fmt.Sprintf(miss, name, ws[i].Class))
		}
	}
	return misses
}

// separateNames splits the entries that hold a list of their own.
func separateNames(entries []string) []string {
	var names []string
	for _, entry := range entries {
		for name := range strings.FieldsFuncSeq(entry, func(r rune) bool { return strings.ContainsRune(",;|，；、", r) }) {
			names = append(names, strings.TrimSpace(name))
		}
	}
	return names
}

// seemsMeantFor reports whether a protected name looks like a wrong way to name a window.
func seemsMeantFor(name string, w Window) bool {
	id, isID := ParseWindowID(name)
	if isID {
		return id == w.ID
	}
	if isTitleOf(name, w) {
		return true
	}
	// A word of the name may be a misspelt class. As the start or end of one, it is too likely a common word.
	words := classNames(name)
	for word := range strings.FieldsSeq(name) {
		words = append(words, classNames(word)...)
	}
	return anyPair(classNames(name), namesOf(w), isPartOf) || anyPair(words, namesOf(w), isMisspelt)
}

func namesOf(w Window) []string { return slices.Concat(classNames(w.Class), classNames(w.Instance)) }

// anyPair reports whether a written name is near a class. Short names are all alike, and so are left out.
func anyPair(names, classes []string, near func(name, class string) bool) bool {
	const shortest = 4
	for _, name := range names {
		for _, class := range classes {
			if min(utf8.RuneCountInString(name), utf8.RuneCountInString(class)) >= shortest && near(name, class) {
				return true
			}
		}
	}
	return false
}

// isPartOf reports whether name, without a version number, is the start or the end of class.
func isPartOf(name, class string) bool {
	const shortest = 4
	stem := strings.TrimRight(name, "0123456789")
	if len(stem) >= shortest {
		name = stem
	}
	// A short name with one wrong letter is too likely another common word.
	const shortestMisspelt = 6
	misspeltStart := len(name) >= shortestMisspelt && isMisspelt(name, class[:min(len(name), len(class))])
	return strings.HasPrefix(class, name) || strings.HasSuffix(class, name) || misspeltStart
}

func isMisspelt(name, class string) bool { return spelling.Distance(name, class) == 1 }

// isTitleOf reports whether name is a window's title, or its first or last part: the document's name and the program's.
func isTitleOf(name string, w Window) bool {
	name = normalize(name)
	title := normalize(w.Title)
	if name == "" {
		return false
	}
	return title == name || slices.ContainsFunc([]string{" - ", " – ", " — "}, func(dash string) bool {
		return strings.HasSuffix(title, dash+name) || strings.HasPrefix(title, name+dash)
	})
}
