package e2e

import (
	"image"
	"slices"
	"strings"
	"testing"

	"snapfall/internal/testdesk"
)

const noFeedback = "animation = false\npreview_seconds = 0\nsound = false\n"

func TestHotkeysWorkUnderLocksAndLayouts(t *testing.T) {
	const (
		keyS     = 39
		keyPrint = 107
	)
	s := desktop(t)
	s.configure(noFeedback)
	w := s.focusedWindow(image.Rect(100, 100, 400, 300))
	s.startDaemon()
	for _, keys := range []string{
		"key Print",
		"key Num_Lock key Print",
		"key Caps_Lock key Print",
		"key Num_Lock key 218 key Caps_Lock",
	} {
		s.xdo("%s", keys)
		s.nextFile()
	}
	s.snap("config", "set", "hotkeys.screen", "ctrl + alt + s")
	// Russian has no S, and Dvorak has it on another key.
	for _, c := range []struct {
		layout string
		code   int
	}{{"us", keyS}, {"ru", keyS}, {"us -variant dvorak", 47}} {
		s.check(s.Run("setxkbmap", strings.Fields(c.layout)...))
		s.xdo("key Shift_L sleep 0.2 keydown 37 keydown 64 key %d keyup 64 keyup 37", c.code)
		s.nextFile()
	}
	if keys := w.Keys(); slices.Contains(keys, keyPrint) || slices.Contains(keys, keyS) || slices.Contains(keys, 47) {
		t.Errorf("the focused window got %v", keys)
	}
	s.xdo("key Print")
	s.await("the old key to be given back", func() bool { return slices.Contains(w.Keys(), keyPrint) })
}

func TestHoldingTheKeyTakesOneShot(t *testing.T) {
	s := desktop(t)
	s.configure(noFeedback)
	s.check(s.Run("xset", "r", "rate", "100", "40"))
	s.startDaemon()
	s.xdo("keydown Print sleep 1.2 keyup Print")
	s.nextFile()
	s.snap("quit")
	if len(s.files()) != 1 {
		t.Errorf("got %v", s.files())
	}
}

func TestTakenDefaultGainsCtrlSuper(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	s.check(s.StartOpenbox(true))
	h := s.startServices().serve(trayHost).serve(notifications)
	s.startDaemon()
	h.awaitNotice("Print is already taken", "Ctrl+Super+Print", "Ctrl+Super+Alt+Print")
	s.xdo("key ctrl+super+Print")
	s.expect(s.nextFile(), s.wallpaper)
	h.choose("Capture screen (Ctrl+Super+Print)")
	s.expect(s.nextFile(), s.wallpaper)

	s.snap("quit")
	s.startDaemon()
	if status := s.snap("status"); !containsAll(status, "Ctrl+Super+Print", "Shift+Print") || len(h.allNotices()) != 1 {
		t.Errorf("status says %s after the notices %q", status, h.allNotices())
	}
}

func TestTakenHotkeyIsReportedAndTheOthersKeepWorking(t *testing.T) {
	s := desktop(t)
	h := s.startServices().serve(notifications)
	s.startDaemon()
	s.configure("[hotkeys]\nregion = 'Alt+F4'") // openbox's, and written by hand while we run
	h.awaitNotice("Alt+F4 is already taken", "config set hotkeys.region")
	s.xdo("key Print")
	s.expect(s.nextFile(), s.wallpaper)
}
