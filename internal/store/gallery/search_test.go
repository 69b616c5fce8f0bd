package gallery

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestSearchFindsNamesAndDates(t *testing.T) {
	now := time.Date(2026, 12, 21, 9, 0, 0, 0, time.FixedZone("east", 3*3600))
	const (
		a = "Invoice.png"
		b = "U\u0308ber.png"
		c = "work/截图.png"
	)
	entries := []Entry{
		{Name: a, Time: time.Date(2026, 12, 20, 22, 0, 0, 0, time.UTC)},
		{Name: b, Time: time.Date(2026, 12, 20, 20, 0, 0, 0, time.UTC)},
		{Name: c, Time: time.Date(2025, 3, 5, 12, 0, 0, 0, time.UTC)},
	}
	for query, want := range map[string]string{
		" ":     a + " " + b + " " + c,
		"VOICE": a, "über": b, "截图 WORK": c, "invoice work": "", "de": "",
		"2026-12-21": a, "2026-12": a + " " + b, "2026/12/20": b, "2025": c, "2026-11": "",
		"21.12.2026": a, "5.3.2025": c,
		"December": a + " " + b, "dec 20": b, "March 5, 2025": c, "monday": a, "sun png": b,
		"today": a, "Yesterday": b, "今天": a, "hôm qua": b, "today über": "",
	} {
		if got := names(Search(entries, query, now, Words{"今天", "Hôm qua"})); got != want {
			t.Errorf("%q finds %q, want %q", query, got, want)
		}
	}
}

func TestAnEntryIsFoundByItsNameAndItsDateOnly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.StringOf(rapid.RuneFrom([]rune("aZ ÜσςΣ图,.-"))).Draw(t, "name")
		at := time.Unix(rapid.Int64Range(0, 1<<32).Draw(t, "time"), 0)
		layouts := []string{time.DateOnly, "2006/01/02", "02.01.2006", "Monday, January 2, 2006"}
		layout := rapid.SampledFrom(layouts).Draw(t, "layout")
		entries := []Entry{{Name: name, Time: at}, {Name: name, Time: at.AddDate(0, 0, 1)}}
		query := strings.ToUpper(name) + " " + at.Format(layout)
		if got := Search(entries, query, time.Unix(0, 0), Words{}); len(got) != 1 || got[0] != entries[0] {
			t.Fatalf("%q finds %v", query, got)
		}
	})
}

func BenchmarkSearch(b *testing.B) {
	now := time.Now()
	entries := make([]Entry, 10_000)
	for i := range entries {
		entries[i] = Entry{
			Name: fmt.Sprintf("Screenshot_20261221-%06d.png", i),
			Time: now.Add(-time.Duration(i) * time.Hour),
		}
	}
	for b.Loop() {
		Search(entries, "shot december", now, Words{})
	}
}
