package e2e

import (
	"image"
	"os"
	"strings"
	"testing"

	"snapfall/internal/testdesk"
)

const (
	setupTitle = "Set up Snapfall"
	memoryFile = ".local/state/snapfall/memory.json"
)

// awaitWords waits until the screen shows a phrase, and returns where.
func (s *session) awaitWords(phrase string) (bounds image.Rectangle) {
	s.t.Helper()
	var text testdesk.Text
	err := testdesk.Await(phrase, func() (found bool) {
		var err error
		// Only our windows are read, and not the words of the wallpaper.
		text, err = testdesk.Read(s.readScreen(s.changed().Union(image.Rect(0, 0, 8, 8).Add(s.Size.Div(2)))))
		s.check(err)
		bounds, found = text.Find(phrase)
		return found
	})
	if err != nil {
		s.t.Fatalf("%v in: %s", err, text)
	}
	return bounds
}

func (s *session) hasSetupWindow() bool {
	return s.Run("xdotool", "search", "--onlyvisible", "--name", setupTitle) == nil
}

// expectStartWithoutSetup starts Snapfall, and checks that the focus stays where it is until a shot has been taken.
func (s *session) expectStartWithoutSetup(args ...string) {
	s.t.Helper()
	focus := s.Focus()
	daemon := s.spawn(args...)
	s.awaitDaemon()
	s.snap("screen", "--wait")
	s.nextFile()
	if s.hasSetupWindow() || s.Focus() != focus {
		s.t.Errorf("a start with %q has opened the window, or moved the focus", args)
	}
	s.snap("quit")
	daemon.result()
}

func TestFirstStartOpensAWindowThatEndsWithAWorkingKey(t *testing.T) {
	s := desktop(t)
	s.configure(noFeedback)
	s.check(os.Remove(s.Path(memoryFile)))
	daemon := s.startDaemon()
	window := s.awaitFocus(setupTitle)
	s.awaitWords("open Snapfall from the app menu")
	s.awaitWords("Press Print now")
	s.snap("screen")
	s.nextFile()
	s.awaitWords("Press Print now")
	s.xdo("key Print")
	s.nextFile()
	s.awaitWords("The shortcut works")

	s.xdo("key Tab space")
	s.await("the entry that starts Snapfall without a window", func() bool {
		entry, _ := os.ReadFile(s.Path(".config/autostart", appID+".desktop"))
		return strings.Contains(string(entry), "Exec="+s.binary+" --background\n")
	})
	done := window.Max.Sub(image.Pt(58, 30))
	s.xdo("mousemove %d %d sleep 0.2 click 1", done.X, done.Y)
	s.awaitScreen(s.wallpaper)
	s.snap("quit")
	daemon.succeeds()

	s.expectStartWithoutSetup()
	s.quitAtCleanup()
	s.snap("setup")
	s.awaitFocus(setupTitle)
}

func TestSetupWindowWaitsForAStartByTheUser(t *testing.T) {
	s := desktop(t)
	s.configure(noFeedback)
	s.check(os.Remove(s.Path(memoryFile)))
	s.focusedWindow(image.Rect(20, 300, 300, 500))
	s.expectStartWithoutSetup("--background")

	// The first release wrote its entry without that flag.
	const entry = ".config/autostart/" + appID + ".desktop"
	s.check(s.WriteFile(entry, "[Desktop Entry]\nExec="+s.binary+"\n"))
	s.expectStartWithoutSetup()
	if text, _ := os.ReadFile(s.Path(entry)); string(text) != "[Desktop Entry]\nExec="+s.binary+" --background\n" {
		t.Errorf("the entry has become %q", text)
	}

	s.quitAtCleanup()
	s.snap("screen")
	if s.hasSetupWindow() {
		t.Error("a command has opened the window")
	}
	s.snap()
	s.awaitFocus(setupTitle)
}

func TestSomeoneWhoWasWelcomedSeesTheWindowOnlyWithoutAKey(t *testing.T) {
	s := desktop(t)
	s.configure(noFeedback)
	s.check(s.WriteFile(memoryFile, `{"version": 1, "welcomed": true}`))
	s.expectStartWithoutSetup()
	s.configure("hotkeys.screen = ''")
	s.startDaemon()
	s.awaitFocus(setupTitle)
	s.awaitWords("No shortcut is set")
}

func TestSetupWindowOffersAnotherKeyWhereAnUnknownProgramHasPrint(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	s.check(s.StartOpenbox(true))
	s.configure(noFeedback)
	s.check(os.Remove(s.Path(memoryFile)))
	fakeServices := s.startServices().serve(notifications).serve(trayHost)
	s.startDaemon()
	s.awaitFocus(setupTitle)
	s.awaitWords("Print is used by another program")
	s.awaitWords("in the tray menu")
	s.xdo("key ctrl+super+Print")
	s.nextFile()
	s.awaitWords("The shortcut works")
	if notices := fakeServices.allNotices(); len(notices) > 0 {
		t.Errorf("beside the window there are the notices %q", notices)
	}
}

func TestHistoryTakesScreenshotsWithoutItselfInThem(t *testing.T) {
	t.Parallel()
	withAndWithoutCompositor(t, func(_ *testing.T, s *session) {
		s.configure(noFeedback)
		s.startDaemon()
		s.snap("history")
		s.awaitFocus("Screenshots")
		s.clickMiddle(s.awaitWords("Region"), 1)
		s.awaitSelector()
		s.xdo("mousemove 400 300 mousedown 1 mousemove 500 350 mousemove 700 500 mouseup 1")
		s.expect(s.nextFile(), crop(s.wallpaper, image.Rect(400, 300, 700, 500)))
		s.awaitFocus("Screenshots")
		s.clickMiddle(s.awaitWords("Screen"), 1)
		s.expect(s.nextFile(), s.wallpaper)
		s.awaitFocus("Screenshots")
	})
}
