package e2e

import (
	"image"
	"slices"
	"testing"

	"github.com/jezek/xgb/xproto"
)

func TestChords(t *testing.T) {
	const (
		f9  = 75
		f10 = 76
		a   = 38
		end = 115
	)
	s := desktop(t)
	w := s.focusedWindow(image.Rect(100, 100, 400, 300))
	s.configure(noFeedback + "[hotkeys]\nscreen = 'F9&F10'\nwindow = 'XF86AudioLowerVolume&XF86PowerOff'")
	s.startDaemon()
	for _, c := range []struct {
		hold, script string
		shots        int
		keys         []xproto.Keycode
	}{
		{"0", "keydown F9 keydown F10 keyup F9 keyup F10", 1, nil},
		{"0", "keydown F10 sleep 0.05 keydown F9 sleep 0.9 keyup F10 sleep 0.1 keyup F9", 1, nil},
		{"0", "keydown 122 keydown 124 keyup 124 keyup 122", 1, nil},
		{"0", "key F9 a F10", 0, []xproto.Keycode{f9, a, f10}},
		{"0", "keydown F9 sleep 0.3 keydown F10 keyup F9 keyup F10", 0, []xproto.Keycode{f9, f10}},
		{"0", "keydown F9 key a keydown F10 keyup F10 keyup F9", 0, []xproto.Keycode{f9, a, f10}},
		{"400", "keydown F9 keydown F10 sleep 0.6 keyup F9 keyup F10", 1, nil},
		{"400", "keydown F9 keydown F10 sleep 0.05 keyup F9 keyup F10", 0, []xproto.Keycode{f9, f10}},
	} {
		s.snap("config", "set", "hotkeys.chord_hold_ms", c.hold)
		keys := len(w.Keys())
		releases := w.Releases()
		shots := len(s.files())
		s.xdo("%s sleep 0.2 key End", c.script)
		s.await("the last key", func() bool {
			return slices.Contains(w.Keys()[keys:], end) && w.Releases()-releases > len(c.keys)
		})
		s.await("the shot", func() bool { return len(s.files()) >= shots+c.shots })
		got := w.Keys()[keys:]
		newReleases := w.Releases() - releases
		newShots := len(s.files()) - shots
		if !slices.Equal(got, append(c.keys, end)) || newReleases != len(got) || newShots != c.shots {
			t.Errorf("%s: the window got %v and %d releases, with %d shots", c.script, got, newReleases, newShots)
		}
	}
	if recent := s.awaitDaemon().Recent; len(recent) != 4 || recent[0].Source != "chord" {
		t.Errorf("got %+v", recent)
	}

	// A key that is held alone arrives while it is still down, and repeats.
	keys := len(w.Keys())
	s.xdo("keydown F9")
	s.await("the key to repeat", func() bool { return len(w.Keys()) > keys+3 })
	s.xdo("keyup F9")
}
