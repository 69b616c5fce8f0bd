package e2e

import (
	"image"
	"image/color"
	"strings"
	"syscall"
	"testing"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/testdesk"
)

// tiledDesktop has i3 with another program's window all over it, and the focus follows the pointer.
func tiledDesktop(t *testing.T, settings string) *session {
	s := i3Desktop(t, "top")
	other := s.open(testdesk.WindowSpec{Content: pattern(s.Bounds(), 90), Title: "Other", Class: "Other"})
	s.await("the other window", func() bool { return s.Focus() == other.ID })
	s.configure(longPreview + settings)
	s.startDaemon()
	return s
}

// expectFocusOnceClear checks who has the keyboard when the preview has gone.
func (s *session) expectFocusOnceClear(title string) {
	s.t.Helper()
	s.await(title+" to open, and the preview to go", func() bool {
		return s.Run("xdotool", "search", "--onlyvisible", "--name", title) == nil && !s.shows("actions")
	})
	// i3 has dealt with all earlier events when it answers.
	s.check(s.Run("i3-msg", "-s", s.Path("run", "i3.sock"), "nop"))
	s.awaitFocus(title)
	if got := s.focusedTitle(); !strings.Contains(got, title) {
		s.t.Fatalf("%q has the focus, and not %q", got, title)
	}
}

func TestWindowsThatTheUserOpensHaveTheFocusUnderI3(t *testing.T) {
	t.Parallel()
	for _, settings := range []string{"animation = true", "animation = false"} {
		t.Run(settings, func(t *testing.T) {
			s := tiledDesktop(t, settings)
			for _, window := range []struct {
				title string
				open  func()
			}{
				{"Snapfall Editor", func() { s.clickChip(chipEdit) }},
				{"Pin", func() { s.clickChip(chipPin) }},
				{"Screenshots", func() {
					bar := s.awaitBar("the bar", func([]image.Rectangle) bool { return true })[0]
					s.xdo("mousemove %d %d", bar.Min.X+10, bar.Min.Y+26)
					s.snap("history")
				}},
			} {
				s.snap("region", "400x250+500+100")
				window.open()
				s.expectFocusOnceClear(window.title)
				s.xdo("key ctrl+w")
				s.awaitFocus("Other")
			}
		})
	}
}

func TestPinFloatsUnderI3(t *testing.T) {
	s := tiledDesktop(t, "animation = false")
	area := image.Rect(500, 100, 900, 350)
	shot := s.load(s.snap("region", "400x250+500+100"))
	s.clickChip(chipPin)
	if got := s.awaitFocus("Pin"); got != area.Inset(-2) {
		t.Fatalf("the pin lies on %v", got)
	}
	shot.Rect = area
	s.awaitScreen(shot)
	pin := s.Focus()
	// No step is lost while the window manager lags behind.
	s.check(s.i3.Process.Process.Signal(syscall.SIGSTOP))
	s.xdo("key Right Down sleep 0.2")
	s.check(s.i3.Process.Process.Signal(syscall.SIGCONT))
	s.await("it to move", func() bool { return s.boundsOf(pin) == area.Inset(-2).Add(image.Pt(16, 16)) })
	s.xdo("key plus plus plus plus")
	s.await("twice the size", func() bool { return s.boundsOf(pin).Size() == image.Pt(804, 504) })
}

func TestActionBarKeepsClearOfADockThatReservesNoSpace(t *testing.T) {
	for name, isUnmanaged := range map[string]bool{"managed": false, "unmanaged": true} {
		t.Run(name, func(t *testing.T) {
			s := desktop(t)
			icons := solid(image.Rect(490, 750, 790, 799), color.White)
			dock := s.open(testdesk.WindowSpec{Content: icons, Popup: isUnmanaged})
			s.SetProperty(dock.ID, "_NET_WM_WINDOW_TYPE", xproto.AtomAtom, uint32(s.Atom("_NET_WM_WINDOW_TYPE_DOCK")))
			s.configure(longPreview + "animation = false")
			s.startDaemon()
			s.snap("screen")
			bar := s.awaitBar("the bar", func([]image.Rectangle) bool { return true })[0]
			if top := s.boundsOf(dock.ID).Min.Y; bar.Max.Y > top || bar.Max.Y < top-40 {
				t.Errorf("the bar lies on %v, and the dock begins at %d", bar, top)
			}
		})
	}
}
