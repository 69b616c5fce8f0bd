package e2e

import (
	"image"
	"image/color"
	"os"
	"strings"
	"testing"
	"time"

	"snapfall/internal/testdesk"

	"github.com/jezek/xgb/xproto"
)

// previewArea is where the preview of the whole test desktop rests.
var previewArea = image.Rect(16, 618, 256, 768)

// mockOpener stands in for xdg-open, and returns a function that waits for it to be given a path.
func (s *session) mockOpener() (expectOpened func(path string)) {
	s.check(s.WriteFile("bin/xdg-open", "#!/bin/sh\nprintf %s \"$1\" > \"$HOME/opened\"\n"))
	return func(path string) {
		s.t.Helper()
		s.await(path+" to be opened", func() bool {
			got, _ := os.ReadFile(s.Path("opened"))
			return string(got) == path
		})
	}
}

func TestPreviewOpensOnClickAndLeavesOnDismissal(t *testing.T) {
	withAndWithoutCompositor(t, func(t *testing.T, s *session) {
		expectOpened := s.mockOpener()
		s.configure("preview_seconds = 600\nname = 'a $(b); c'")
		s.startDaemon()
		for _, gesture := range []string{
			"mousemove 253 621 click 1",
			"mousemove 270 604 click 1", // the corner of the button's target, where nothing is drawn
			"mousemove 180 700 mousedown 1 mousemove 150 700 mousemove 90 705 sleep 0.1 mouseup 1",
			"mousemove 100 700 click 1",
		} {
			if _, err := os.Stat(s.Path("opened")); err == nil {
				t.Fatal("a dismissal opened the file")
			}
			waiting := s.spawn("screen", "--wait")
			s.awaitPreview()
			s.xdo("%s", gesture)
			path := waiting.succeeds()
			if strings.HasPrefix(gesture, "mousemove 100") {
				expectOpened(path)
			}
			s.awaitScreen(s.wallpaper)
		}
	})
}

func TestPreviewLeavesByItselfUnlessHovered(t *testing.T) {
	s := desktop(t)
	s.startDaemon()
	began := time.Now()
	s.snap("screen", "--wait")
	if time.Since(began) < 6*time.Second {
		t.Errorf("it left after %v", time.Since(began))
	}
	s.awaitScreen(s.wallpaper)

	s.snap("config", "set", "preview_seconds", "1")
	s.xdo("mousemove 100 700")
	s.snap("screen")
	s.awaitPreview()
	time.Sleep(3 * time.Second)
	if !previewArea.In(s.changed()) {
		t.Errorf("under the pointer it covers %v", s.changed())
	}
	s.xdo("mousemove 600 300")
	s.awaitScreen(s.wallpaper)
}

func TestFeedbackTakesNeitherFocusNorClicks(t *testing.T) {
	t.Parallel()
	withAndWithoutCompositor(t, func(t *testing.T, s *session) {
		w := s.focusedWindow(image.Rect(4, 40, 1200, 790))
		s.startDaemon()
		s.xdo("key Print")
		s.await("the flight", func() bool { return s.shows("overlay") })
		s.xdo("mousemove 640 400 click 1 key a")
		s.awaitPreview()
		s.xdo("mousemove 290 700 click 1 mousemove 8 700 click 1 key b")
		s.await("three clicks and two keys", func() bool { return w.Clicks() == 3 && len(w.Keys()) == 2 })
		clients, err := xproto.GetProperty(s.Conn, false, s.Root, s.Atom("_NET_CLIENT_LIST"), 0, 0, 64).Reply()
		s.check(err)
		if s.Focus() != w.ID || clients.ValueLen != 1 {
			t.Errorf("the focus is on %x, and the taskbar has %d entries", s.Focus(), clients.ValueLen)
		}
	})
}

func TestQuietShotOverAPreviewIsClean(t *testing.T) {
	withAndWithoutCompositor(t, func(_ *testing.T, s *session) {
		// Without a compositor, this window must repaint what the preview covered.
		s.focusedWindow(image.Rect(60, 500, 500, 740))
		time.Sleep(300 * time.Millisecond) // for its shadow to fade in
		before := s.readScreen(s.Bounds())
		s.startDaemon()
		for _, pause := range []time.Duration{100, 250, 450, 1200} {
			s.snap("screen")
			time.Sleep(pause * time.Millisecond)
			s.expect(s.snap("screen", "-o", "quiet.png"), before)
		}
		s.snap("screen")
		s.awaitPreview()
		s.snap("quit")
		s.expect(s.snap("screen", "-o", "quiet.png"), before)
	})
}

func TestTrayMenuIsNotInThePicture(t *testing.T) {
	t.Parallel()
	withAndWithoutCompositor(t, func(_ *testing.T, s *session) {
		tray := s.startServices().serve(trayHost)
		expectOpened := s.mockOpener()
		daemon := s.startDaemon()
		content := solid(image.Rect(900, 40, 1200, 300), color.RGBA{R: 255, A: 255})
		menu := s.open(testdesk.WindowSpec{Content: content, Popup: true})
		s.awaitScreen(content)
		tray.choose("Capture screen (Print)")
		menu.Close() // hosts close their menu after they have sent the click
		s.expect(s.nextFile(), s.wallpaper)

		tray.choose("Capture screen after")
		s.expect(s.nextFile(), s.wallpaper)
		tray.choose("Open folder")
		expectOpened(s.Path("Pictures/Screenshots"))
		tray.choose("Capture region (Shift+Print)")
		s.awaitSelector()
		tray.choose("Quit")
		daemon.succeeds()
	})
}

func TestNoticesAreNotInThePicture(t *testing.T) {
	t.Parallel()
	for _, daemon := range []string{"none", "dunst"} {
		t.Run(daemon, func(t *testing.T) {
			s := desktop(t)
			s.startCompositor()
			if daemon == "dunst" {
				h := s.startServices()
				s.launch(s.Command("dunst"))
				h.awaitName(notifications)
			}
			s.startDaemon()
			s.awaitScreen(s.wallpaper)
			s.spawn("screen", "--display", "9").fails(1, "no monitor 9")
			s.await("the notice", func() bool { return s.changed().Dx() > 100 })
			s.expect(s.snap("screen"), s.wallpaper)
		})
	}
}

func TestPreviewFollowsTheDesktopsScale(t *testing.T) {
	s := desktop(t)
	s.check(s.WriteFile("resources", "Xft.dpi: 192\n"))
	s.check(s.Run("xrdb", "-nocpp", "resources"))
	s.startDaemon()
	s.snap("screen")
	s.awaitPreview()
	if got := s.changed(); got.Min.X != 32 || got.Max.Y != 800-64 || got.Max.X < 32+480 {
		t.Errorf("the preview covers %v", got)
	}
}
