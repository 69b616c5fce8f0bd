package e2e

import (
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/testdesk"
)

// popups returns where other programs' menus and the like lie, from the bottom up.
func (s *session) popups() (areas []image.Rectangle) {
	tree, err := xproto.QueryTree(s.Conn, s.Root).Reply()
	s.check(err)
	for _, window := range tree.Children {
		attributes, err := xproto.GetWindowAttributes(s.Conn, window).Reply()
		if err != nil || !attributes.OverrideRedirect || attributes.MapState != xproto.MapStateViewable {
			continue
		}
		geometry, err := xproto.GetGeometry(s.Conn, xproto.Drawable(window)).Reply()
		if err != nil || attributes.Class == xproto.WindowClassInputOnly {
			continue
		}
		corner := image.Pt(int(geometry.X), int(geometry.Y))
		area := image.Rect(0, 0, int(geometry.Width), int(geometry.Height)).Add(corner)
		if area.Dx() > 20 && area.Overlaps(s.Bounds()) && area != s.Bounds() {
			areas = append(areas, area)
		}
	}
	return areas
}

func (s *session) awaitPopups(count int) (areas []image.Rectangle) {
	s.t.Helper()
	s.await("the menus to open or close", func() bool {
		areas = s.popups()
		return len(areas) == count
	})
	return areas
}

func TestTheSelectorKeepsInputFromAnOpenMenu(t *testing.T) {
	for _, toolkit := range []string{"gtk", "qt"} {
		t.Run(toolkit, func(t *testing.T) {
			s := desktop(t)
			s.configure(noFeedback)
			s.startDaemon()
			program, err := filepath.Abs("testdata/menubar_" + toolkit + ".py")
			s.check(err)
			awake := s.KeepOpenboxAwake()
			s.launch(s.Command("env", "NO_AT_BRIDGE=1", "/usr/bin/python3", program))
			window := s.awaitFocus("Menus")
			awake()
			openMenus := func() (screen *image.RGBA, item image.Point) {
				s.awaitStill()
				s.xdo("mousemove %d %d click 1", window.Min.X+15, window.Min.Y+10)
				menu := s.awaitPopups(1)[0]
				s.awaitStill()
				s.xdo("key Up Right")
				s.awaitPopups(2)
				return s.awaitStill(), menu.Min.Add(image.Pt(30, 12))
			}

			// Print works although the menu has the keyboard, and takes one picture.
			screen, item := openMenus()
			s.xdo("key Print")
			s.expect(s.nextFile(), screen)

			s.xdo("key shift+Print")
			s.awaitSelector()
			s.xdo("mousemove %d %d mousedown 1 mousemove %d %d mouseup 1", item.X+200, item.Y+100, item.X, item.Y)
			s.expect(s.nextFile(), crop(screen, image.Rectangle{Min: item, Max: item.Add(image.Pt(200, 100))}))
			s.awaitPopups(0)

			screen, _ = openMenus()
			selecting := s.spawn("region")
			s.awaitSelector()
			s.xdo("mousemove 5 5 key Return")
			s.expect(selecting.succeeds(), screen)

			// A click on the window takes it with the menus, though they have closed by then.
			screen, _ = openMenus()
			menus := s.popups()
			picked := s.windows()[0].bounds()
			selecting = s.spawn("region")
			s.awaitSelector()
			s.awaitPopups(0)
			s.xdo("mousemove %d %d click 1", picked.Max.X-20, picked.Max.Y-20)
			area := picked.Union(menus[0]).Union(menus[1])
			got, err := testdesk.LoadAt(selecting.succeeds(), area.Min)
			s.check(err)
			for _, part := range append(menus, picked) {
				if changed := difference(crop(got, part), crop(screen, part), 0); got.Rect != area || !changed.Empty() {
					t.Errorf("the picture of %v differs from the frozen screen in %v", got.Rect, changed)
				}
			}

			s.xdo("key z")
			// The menu does get the hotkey's own keys, Print and Shift.
			withoutHotkey := strings.NewReplacer("key ff61\n", "", "key ffe1\n", "")
			acted := ""
			s.await("a key to reach the program again", func() bool {
				log, _ := os.ReadFile(s.Path("acted"))
				acted = withoutHotkey.Replace(string(log))
				return acted != ""
			})
			if acted != "key 7a\n" || len(s.files()) != 4 {
				t.Errorf("the program got %q, and there are the files %v", acted, s.files())
			}
		})
	}
}

func (s *session) grabInput(window xproto.Window) {
	const async = xproto.GrabModeAsync
	xproto.GrabPointer(s.Conn, false, window, xproto.EventMaskButtonPress, async, async, 0, 0, 0)
	xproto.GrabKeyboard(s.Conn, false, window, 0, async, async)
	s.Conn.Sync()
}

func TestAMenuThatNeverClosesCanBeSelected(t *testing.T) {
	s := desktop(t)
	s.startDaemon()
	content := solid(image.Rect(400, 200, 600, 400), color.RGBA{G: 200, A: 255})
	menu := s.open(testdesk.WindowSpec{Content: content, Popup: true})
	s.awaitScreen(content)
	s.grabInput(menu.ID)

	selecting := s.spawn("region")
	s.awaitSelector()
	s.xdo("mousemove 450 250 mousedown 1 mousemove 650 450 mouseup 1")
	s.expect(selecting.succeeds(), crop(over(s.wallpaper, content), image.Rect(450, 250, 650, 450)))
	if menu.Clicks() > 0 || len(menu.Keys()) > 1 {
		t.Errorf("the menu got %d clicks and the keys %v", menu.Clicks(), menu.Keys())
	}
}

func TestAWindowThatHoldsTheKeyboardIsLeftAlone(t *testing.T) {
	s := desktop(t)
	s.startDaemon()
	prompt := s.focusedWindow(image.Rect(500, 200, 800, 500))
	s.grabInput(prompt.ID)
	s.spawn("region").fails(1, "another program holds the keyboard")
	if len(prompt.Keys()) > 0 {
		t.Errorf("the window got the keys %v", prompt.Keys())
	}
	s.xdo("key Print")
	s.await("Print to reach the window", func() bool { return len(prompt.Keys()) == 1 })
	s.snap("screen")
	if len(s.files()) != 1 {
		t.Errorf("got %v", s.files())
	}
}

func TestTheWindowManagersMenuCanBeTaken(t *testing.T) {
	s := desktop(t)
	s.configure(noFeedback)
	s.startDaemon()
	s.xdo("mousemove 1000 30 click 2")
	s.await("the list of windows", func() bool { return !s.changed().Empty() })
	screen := s.awaitStill()
	s.xdo("key Print")
	s.expect(s.nextFile(), screen)
	selecting := s.spawn("region")
	s.awaitSelector()
	s.xdo("key Return")
	s.expect(selecting.succeeds(), screen)
	s.awaitScreen(s.wallpaper)
}
