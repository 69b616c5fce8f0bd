package gallery

import (
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"snapfall/internal/system/clock"
)

// minPrefix is the shortest term, in bytes, that matches the start of a date word: "dec", but not "de".
const minPrefix = 3

// Words holds "today" and "yesterday" in the user's language.
type Words struct{ Today, Yesterday string }

// Search returns, in their order, the entries that match every word of the query. A word matches part of the name, or
// the start of the date, written in one of several formats in now's time zone.
func Search(entries []Entry, query string, now time.Time, words Words) []Entry {
	terms := strings.Fields(fold(query))
	if len(terms) == 0 {
		return slices.Clone(entries)
	}
	now = clock.Local(now)
	var found []Entry
	// The terms that the date does not match must be in the name. They are worked out once for each day.
	nameTerms := map[day][]string{}
	for _, entry := range entries {
		d := dayOf(entry.Time.In(now.Location()))
		wanted, known := nameTerms[d]
		if !known {
			wanted = slices.DeleteFunc(slices.Clone(terms), d.dateWords(dayOf(now), words).match)
			nameTerms[d] = wanted
		}
		if containsAll(entry.Name, wanted) {
			found = append(found, entry)
		}
	}
	return found
}

func containsAll(name string, terms []string) bool {
	if len(terms) > 0 {
		name = fold(name)
	}
	return !slices.ContainsFunc(terms, func(term string) bool { return !strings.Contains(name, term) })
}

// fold normalises text for comparing without case. It also joins accents that are separate characters, as in names from
// macOS, and unifies letters with two lower-case forms, such as the Greek sigma.
func fold(text string) string { return strings.ToLower(strings.ToUpper(norm.NFC.String(text))) }

// day is a date as its midnight in UTC, where every day is equally long.
type day time.Time

func dayOf(t time.Time) day {
	year, month, date := t.Date()
	return day(time.Date(year, month, date, 0, 0, 0, 0, time.UTC))
}

// dateWords are the ways to write a date and its parts.
type dateWords []string

func (d day) dateWords(today day, words Words) dateWords {
	text := time.Time(d).Format("2006-01-02 2006/01/02 02.01.2006 2.1.2006 01.2006 January Monday 2 02")
	switch time.Time(today).Sub(time.Time(d)).Hours() {
	case 0:
		text += " today " + words.Today
	case 24:
		text += " yesterday " + words.Yesterday
	}
	return strings.Fields(fold(text))
}

func (s dateWords) match(term string) bool {
	term = strings.TrimSuffix(term, ",") // as in "December 21, 2026"
	return slices.ContainsFunc(s, func(spelling string) bool {
		return term == spelling || len(term) >= minPrefix && strings.HasPrefix(spelling, term)
	})
}
