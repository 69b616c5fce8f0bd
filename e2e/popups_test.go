package e2e

import (
	"image"
	"path/filepath"
	"slices"
	"testing"

	"snapfall/internal/testdesk"
)

// listedAs returns the windows of a class, from bottom to top.
func (s *session) listedAs(class string) []listedWindow {
	s.t.Helper()
	return slices.DeleteFunc(s.windows(), func(l listedWindow) bool { return l.Class != class })
}

// startMenus starts one of the programs in testdata, and returns its window once that has the focus.
func (s *session) startMenus(program, class string) (listedWindow, *running) {
	s.t.Helper()
	path, err := filepath.Abs(filepath.Join("testdata", program))
	s.check(err)
	defer s.KeepOpenboxAwake()()
	// Only the system's Python sees the system's toolkits.
	process := s.launch(s.Command("env", "NO_AT_BRIDGE=1", "/usr/bin/python3", path, class, "300", "200"))
	s.awaitFocus(class)
	return s.listedAs(class)[0], process
}

// expectWithPopups checks that the picture of the active window holds a number of popups as the screen shows them.
func (s *session) expectWithPopups(class string, popups int) {
	s.t.Helper()
	s.await("the popups", func() bool { return len(s.listedAs(class)) == 1+popups })
	screen := s.awaitStill()
	all := s.listedAs(class)
	var area image.Rectangle
	for _, l := range all {
		area = area.Union(l.bounds())
	}
	got, err := testdesk.LoadAt(s.snap("window", "-o", "popups.png"), area.Min)
	s.check(err)
	if got.Rect != area || area == all[0].bounds() {
		s.t.Fatalf("the picture is %v, the window %v, and with its popups %v", got.Rect, all[0].bounds(), area)
	}
	s.expectNoSecret("the picture", got)
	// Laid over the screen, it changes nothing. Only a translucent tooltip gets darker.
	const twiceBlended = 48
	if changed := difference(over(screen, got), screen, twiceBlended); !changed.Empty() {
		s.t.Errorf("the picture differs from the screen in %v", changed)
	}
	for _, l := range all {
		if last := l.bounds().Max.Sub(image.Pt(8, 8)); got.RGBAAt(last.X, last.Y).A < 128 {
			s.t.Errorf("the picture lacks %+v", l)
		}
	}
	if got.Opaque() {
		s.t.Error("the picture is not clear beside the window")
	}
}

func TestWindowIsTakenWithItsMenusAndTooltips(t *testing.T) {
	t.Parallel()
	onBothDesktops(t, func(_ *testing.T, s *session) {
		s.plainWallpaper()
		for program, class := range map[string]string{"gtk_menus.py": "Gtk", "qt_menus.py": "Qt"} {
			s.xdo("mousemove 0 0")
			window, process := s.startMenus(program, class)
			s.xdo("key alt+f")
			s.await("the menu", func() bool { return len(s.listedAs(class)) == 2 })
			s.awaitStill()
			s.xdo("key Right")
			// Another program's popup lies in the picture's area, beside the menus.
			foreign := solid(image.Rect(0, 0, 20, 20).Add(window.bounds().Max), secret)
			other := s.start(testdesk.WindowSpec{Content: foreign, Class: "Other", Popup: true})
			s.expectWithPopups(class, 2)
			other.Close()

			s.await("the menus to close", func() bool {
				s.xdo("key Escape")
				return len(s.listedAs(class)) == 1
			})
			inside := window.bounds().Max.Sub(image.Pt(30, 30))
			s.xdo("mousemove %d %d mousemove_relative 2 2", inside.X, inside.Y)
			s.expectWithPopups(class, 1)
			process.Stop()
			s.awaitScreen(s.wallpaper)
		}
	})
}
