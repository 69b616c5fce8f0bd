//go:build unix

package gallery

import (
	"testing"
	"time"
)

func TestSearchUsesTheCurrentTimeZone(t *testing.T) {
	entries := []Entry{{Name: "a.png", Time: time.Date(2026, 12, 20, 22, 0, 0, 0, time.UTC).Local()}}
	now := entries[0].Time.Add(5 * time.Hour)
	for tz, query := range map[string]string{"JST-9": "today 2026-12-21", "CET-1": "yesterday 2026-12-20"} {
		t.Setenv("TZ", tz)
		if len(Search(entries, query, now, Words{})) != 1 {
			t.Errorf("with TZ=%s, %q finds nothing", tz, query)
		}
	}
}
