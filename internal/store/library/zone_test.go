//go:build unix

package library

import "testing"

func TestNameUsesTheCurrentTimeZone(t *testing.T) {
	shot := shotTo(nil)
	shot.Taken = shot.Taken.Local()
	for tz, want := range map[string]string{"JST-9": "1204", "EST5": "2204"} {
		t.Setenv("TZ", tz)
		if got, err := Pattern("%H%M").expand(shot); err != nil || got != want {
			t.Errorf("TZ=%s gives %q, %v; want %q", tz, got, err, want)
		}
	}
}
