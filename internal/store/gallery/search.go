package gallery

import (
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"snapfall/internal/system/clock"
)

// minPrefix is how many bytes of a date's spelling count as its start: "dec", but not "de".
const minPrefix = 3

// Words are the user's language's names for the last two days.
type Words struct{ Today, Yesterday string }

// Search returns, in their order, the entries that match every word of the query.
// A word matches part of the name, or the start of a spelling of the date in now's time zone.
func Search(entries []Entry, query string, now time.Time, words Words) []Entry {
	terms := strings.Fields(fold(query))
	if len(terms) == 0 {
		return slices.Clone(entries)
	}
	now = clock.Local(now)
	var found []Entry
	// What is left to find in the name is the same for all of a day's entries.
	left := map[day][]string{}
	for _, entry := range entries {
		d := dayOf(entry.Time.In(now.Location()))
		wanted, known := left[d]
		if !known {
			wanted = slices.DeleteFunc(slices.Clone(terms), d.spellings(dayOf(now), words).match)
			left[d] = wanted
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

// fold also evens out accents that are separate characters, as in names from macOS,
// and letters such as the Greek sigma that have two small forms.
func fold(text string) string { return strings.ToLower(strings.ToUpper(norm.NFC.String(text))) }

// day is a date as its midnight in UTC, where every day is equally long.
type day time.Time

func dayOf(t time.Time) day {
	year, month, date := t.Date()
	return day(time.Date(year, month, date, 0, 0, 0, 0, time.UTC))
}

type spellings []string

func (d day) spellings(today day, words Words) spellings {
	text := time.Time(d).Format("2006-01-02 2006/01/02 02.01.2006 2.1.2006 01.2006 January Monday 2 02")
	switch time.Time(today).Sub(time.Time(d)).Hours() {
	case 0:
		text += " today " + words.Today
	case 24:
		text += " yesterday " + words.Yesterday
	}
	return strings.Fields(fold(text))
}

func (s spellings) match(term string) bool {
	term = strings.TrimSuffix(term, ",") // as in "December 21, 2026"
	return slices.ContainsFunc(s, func(spelling string) bool {
		return term == spelling || len(term) >= minPrefix && strings.HasPrefix(spelling, term)
	})
}
