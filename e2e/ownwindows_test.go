package e2e

import (
	"image"
	"strings"
	"testing"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/testdesk"
)

// expectAltPrintTakes waits for one of our windows to have the focus, and checks that the key gives its picture.
func (s *session) expectAltPrintTakes(title string) {
	s.t.Helper()
	content := s.awaitFocus(title)
	id := s.Focus()
	s.awaitStill()
	s.xdo("key alt+Print")
	got := s.load(s.nextFile())
	got.Rect = got.Rect.Add(s.listing(app{Window: &testdesk.Window{ID: id}}).bounds().Min)
	if !content.In(got.Rect) {
		s.t.Fatalf("%s lies at %v, and its picture at %v", title, content, got.Rect)
	}
	// Waiting lets a text cursor blink.
	s.awaitScreen(crop(got, content))
}

// Under i3 the frames are windows that no manager handles, as our overlays are.
func TestAltPrintTakesOurOwnWindowsUnderI3(t *testing.T) {
	t.Parallel()
	s := i3Desktop(t, "top")
	s.configure(noFeedback)
	s.startDaemon()
	s.writePNG("page.png", blankPage())
	for _, window := range []struct{ command, title string }{
		{"edit page.png", "Snapfall Editor"},
		{"history", "Screenshots"},
		{"settings", settingsTitle},
		{"pin page.png", "Pin"},
	} {
		s.snap(strings.Fields(window.command)...)
		s.expectAltPrintTakes(window.title)
		s.xdo("key ctrl+w")
		s.await("it to close", func() bool { return len(s.listedAs("Snapfall")) == 0 })
	}
}

func TestHistorysWindowButtonDoesNotTakeTheDesktop(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	backdrop := s.open(testdesk.WindowSpec{Content: s.wallpaper, Class: "Files"})
	// The window manager reads a window's type only as it maps it.
	s.xdo("windowunmap --sync %d", backdrop.ID)
	s.SetProperty(backdrop.ID, "_NET_WM_WINDOW_TYPE", xproto.AtomAtom, uint32(s.Atom("_NET_WM_WINDOW_TYPE_DESKTOP")))
	s.xdo("windowmap --sync %d", backdrop.ID)
	press := func() {
		s.snap("history")
		window := s.awaitFocus("Screenshots")
		var button image.Rectangle
		s.await("the button", func() (found bool) {
			text, err := testdesk.Read(crop(s.awaitStill(), window))
			s.check(err)
			button, found = text.Find("Window")
			return found
		})
		s.xdo("mousemove %d %d mousemove_relative 2 2 click 1", button.Min.X, button.Min.Y)
	}

	press()
	s.await("the request to end", func() bool { return len(s.awaitDaemon().Recent) > 0 })
	if got := s.awaitDaemon().Recent[0]; !strings.Contains(got.Error, "no window") {
		t.Fatalf("with no window open, got %+v", got)
	}
	s.awaitFocus("Screenshots")

	want := s.listing(s.startApp("Mail", image.Rect(20, 40, 200, 200), 10)).bounds()
	press()
	if got := s.load(s.nextFile()); got.Rect.Size() != want.Size() {
		t.Errorf("the picture is %v, and the window %v", got.Rect.Size(), want.Size())
	}
}
