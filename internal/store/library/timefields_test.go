package library

import (
	"strings"
	"testing"
	"time"

	"github.com/lestrrat-go/strftime"
	"pgregory.net/rapid"
)

func TestNamesTakeTheTimeFieldsOfDate(t *testing.T) {
	shot := shotTo(nil)
	shot.Taken = time.Date(2026, 1, 2, 15, 4, 5, 67_890_123, time.FixedZone("IST", 19800))
	for text, want := range map[string]string{
		"%s":                   "1767346445",
		"%s%3N":                "1767346445067",
		"%I%P %p":              "03pm PM",
		"%S.%3N":               "05.067",
		"%N %2N %6N %12N":      "067890123 06 067890 067890123000",
		"%L %f %3f":            "067 067890 067",
		"Q%q":                  "Q1",
		"%-d %#m x%_d %0e %0l": "2 1 x 2 02 03",
		"%^a %^B":              "FRI JANUARY",
		"%4d x%_4d x%5a":       "0002 x   2 x  Fri",
		"%Ey %OH":              "26 15",
		"%z %-z":               "+0530 +530",
		"%:z %::z %:::z":       strings.Map(safeRune, "+05:30 +05:30:00 +05:30"),
		"a_%e":                 "a_ 2",
		"100%%s":               "100%s",
	} {
		pattern, err := ParsePattern(text)
		if err != nil {
			t.Error(err)
			continue
		}
		if got, err := pattern.expand(shot); err != nil || got != want {
			t.Errorf("%s gives %q, %v; want %q", text, got, err, want)
		}
	}
	for _, text := range []string{"%:Y", "%3", "%E", "%100N", "%-", "%é"} {
		if _, err := ParsePattern("a" + text); err == nil || !strings.Contains(err.Error(), "unknown time field %") {
			t.Errorf("%s gives %v", text, err)
		}
	}
}

func TestPlainTimeFieldsMatchStrftime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		zone := time.FixedZone("ABC", 900*rapid.IntRange(-48, 56).Draw(t, "zone"))
		at := time.Unix(rapid.Int64Range(0, 1<<32).Draw(t, "time"), 0).In(zone)
		for _, letter := range "AaBbCcDdeGgFHhIjklMmnpRrSTtUuVvWwXxYyZz%" {
			for _, flag := range []string{"%", "%-", "%#"} {
				want, _ := strftime.Format(flag+string(letter), at)
				if got, err := formatTime(flag+string(letter), at); err != nil || got != want {
					t.Fatalf("%s%c gives %q, %v; want %q", flag, letter, got, err, want)
				}
			}
		}
	})
}
