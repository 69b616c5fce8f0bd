//go:build unix

package clock

import (
	"os"
	"path/filepath"
	"testing"
	"time"
	_ "time/tzdata" // so that the named zones exist on any machine

	"pgregory.net/rapid"
)

const layout = "01-02 15:04 MST"

func noonOf(month time.Month) time.Time { return time.Date(2026, month, 15, 12, 0, 0, 0, time.UTC) }

func TestTZIsReadAsTheCLibraryReadsIt(t *testing.T) {
	for tz, want := range map[string][2]string{
		"JST-9":                        {"01-15 21:00 JST", "07-15 21:00 JST"},
		"CET-1CEST,M3.5.0,M10.5.0/3":   {"01-15 13:00 CET", "07-15 14:00 CEST"},
		"AEST-10AEDT,M10.1.0,M4.1.0/3": {"01-15 23:00 AEDT", "07-15 22:00 AEST"},
		"<+0545>-5:45":                 {"01-15 17:45 +0545", "07-15 17:45 +0545"},
		"UTC+3":                        {"01-15 09:00 UTC", "07-15 09:00 UTC"},
		":America/New_York":            {"01-15 07:00 EST", "07-15 08:00 EDT"},
		"":                             {"01-15 12:00 UTC", "07-15 12:00 UTC"},
		"No/Such_Zone":                 {"01-15 12:00 UTC", "07-15 12:00 UTC"},
		"/dev/zero":                    {"01-15 12:00 UTC", "07-15 12:00 UTC"},
	} {
		t.Setenv("TZ", tz)
		got := [2]string{noonOf(time.January).In(Zone()).Format(layout), noonOf(time.July).In(Zone()).Format(layout)}
		if got != want {
			t.Errorf("TZ=%s gives %q, want %q", tz, got, want)
		}
	}
}

// fixedZoneFile returns a zone file of version 1 for a whole number of hours east of UTC.
func fixedZoneFile(name string, hours int) []byte {
	file := append([]byte("TZif"), make([]byte, 32)...)
	seconds := hours * 3600
	file = append(file, 0, 0, 0, 1, 0, 0, 0, byte(len(name)+1), 0, 0, byte(seconds>>8), byte(seconds), 0, 0)
	return append(file, name+"\x00"...)
}

func TestAReplacedZoneFileIsFollowed(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "localtime")
	t.Setenv("TZDIR", dir)
	for _, tz := range []string{":" + path, "localtime"} {
		t.Setenv("TZ", tz)
		for want, file := range map[string][]byte{
			"01-15 21:00 JST": fixedZoneFile("JST", 9),
			"01-15 13:00 CET": fixedZoneFile("CET", 1),
		} {
			err := os.WriteFile(path, file, 0o600)
			if got := Local(noonOf(time.January).Local()).Format(layout); err != nil || got != want {
				t.Errorf("TZ=%s gives %s, want %s: %v", tz, got, want, err)
			}
		}
	}
}

func TestATimeKeepsAZoneOfItsOwn(t *testing.T) {
	t.Setenv("TZ", "JST-9")
	if got := Local(noonOf(time.January)).Format(layout); got != "01-15 12:00 UTC" {
		t.Errorf("got %s", got)
	}
}

func TestWindowsZonesAgreeWithTheZoneDatabase(t *testing.T) {
	sunday := func(month time.Month, week int, hour time.Duration) yearlyChange {
		return yearlyChange{month, week, time.Sunday, hour * time.Hour}
	}
	for name, described := range map[string]biasZone{
		"Asia/Kolkata":     {standardBias: -330},
		"Europe/London":    {0, -60, sunday(time.March, 5, 1), sunday(time.October, 5, 2)},
		"America/St_Johns": {210, 150, sunday(time.March, 2, 2), sunday(time.November, 1, 2)},
		"Australia/Sydney": {-600, -660, sunday(time.October, 1, 2), sunday(time.April, 1, 3)},
		"Africa/Cairo": {
			-120, -180,
			yearlyChange{time.April, 5, time.Thursday, 24*time.Hour - time.Millisecond},
			yearlyChange{time.October, 5, time.Thursday, 24*time.Hour - time.Millisecond},
		},
	} {
		known, err := time.LoadLocation(name)
		if err != nil {
			t.Fatal(err)
		}
		zone := zoneOfRule(described.rule())
		for at := time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC); at.Year() == 2024; at = at.Add(30 * time.Minute) {
			_, got := at.In(zone).Zone()
			_, want := at.In(known).Zone()
			if got != want {
				t.Fatalf("%s, as %s, is %d s from UTC at %v; want %d", name, described.rule(), got, at, want)
			}
		}
	}
}

func TestAnyRuleGivesAZone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rule := rapid.StringMatching(`[A-Z<>]{0,4}[-+0-9:]{0,5}[A-Z]{0,4}[,MJ0-9./\n]{0,20}`).Draw(t, "rule")
		if at := noonOf(time.July); !at.In(zoneOfRule(rule)).Equal(at) {
			t.Fatal("the zone has changed the instant")
		}
	})
}
