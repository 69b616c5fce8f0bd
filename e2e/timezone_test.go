package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestTimesFollowTheZoneOfTheClock(t *testing.T) {
	s := desktop(t)
	s.configure("name = '%z'\n" + noFeedback)
	expectZone := func(path, offset string) {
		t.Helper()
		file, err := os.ReadFile(path)
		s.check(err)
		wantName := strings.ReplaceAll(offset, ":", "") + ".png"
		if filepath.Base(path) != wantName || !strings.Contains(string(file), offset) {
			t.Errorf("%s has not the zone %s in both its name and its time of capture", path, offset)
		}
	}
	setTZ := func(value string) {
		s.Env = slices.DeleteFunc(s.Env, func(v string) bool { return strings.HasPrefix(v, "TZ=") })
		s.Env = append(s.Env, "TZ="+value)
	}
	setTZ("JST-9")
	expectZone(s.snap("screen", "-o", "alone/"), "+09:00")

	// This link stands for /etc/localtime, which is read the same way.
	link := s.Path("localtime")
	setTZ(":" + link)
	s.check(os.Symlink("/usr/share/zoneinfo/Asia/Kolkata", link))
	s.startDaemon()
	expectZone(s.snap("screen"), "+05:30")
	s.check(os.Remove(link))
	s.check(os.Symlink("/usr/share/zoneinfo/Pacific/Honolulu", link))
	expectZone(s.snap("screen"), "-10:00")
	s.await("the zone in the log", func() bool {
		log, _ := os.ReadFile(s.Path(".local/state/snapfall/snapfall.log"))
		return strings.Contains(string(log), "-10:00")
	})
}
