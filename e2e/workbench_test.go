package e2e

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"strings"
	"testing"

	"snapfall/internal/testdesk"
)

// adjust opens the selector on a region, and keeps it open.
func (s *session) adjust(region image.Rectangle, flags ...string) *running {
	s.t.Helper()
	geometry := fmt.Sprintf("%dx%d+%d+%d", region.Dx(), region.Dy(), region.Min.X, region.Min.Y)
	selecting := s.spawn(append([]string{"region", geometry, "--adjust"}, flags...)...)
	s.awaitSelector()
	return selecting
}

// clickLabel clicks a button of the selector that lies in an area.
func (s *session) clickLabel(label string, area image.Rectangle) {
	s.t.Helper()
	var place image.Rectangle
	s.await(label, func() (found bool) {
		text, err := testdesk.Read(s.readScreen(area))
		s.check(err)
		place, found = text.Find(label)
		return found
	})
	middle := place.Min.Add(place.Max).Div(2)
	s.xdo("mousemove %d %d click 1", middle.X, middle.Y)
}

// expectTyped copies the selector's open text, and leaves the caret at its end.
func (s *session) expectTyped(want string) {
	s.t.Helper()
	(&editorWindow{session: s}).expectText(want)
}

func TestWhatIsMarkedInTheSelectorIsAllThatLeavesIt(t *testing.T) {
	s := desktop(t)
	s.configure("sound = false\nselector = 'adjust'")
	region := image.Rect(300, 150, 700, 450)
	box := image.Rect(400, 200, 520, 260)
	s.plainWallpaper()
	s.wallpaper = over(s.wallpaper, solid(region, color.White), solid(box.Inset(4), secret))
	s.check(s.SetWallpaper(s.wallpaper))
	s.startDaemon()
	redacted := over(crop(s.wallpaper, region), solid(box, color.Black))
	const redact = "key x mousemove 400 200 mousedown 1 mousemove 520 260 mouseup 1"

	// A sloppy drag snaps to the white panel.
	selecting := s.spawn("region")
	s.awaitSelector()
	s.xdo("mousemove 303 147 mousedown 1 mousemove 696 452 mouseup 1 %s key ctrl+c", redact)
	if out := selecting.succeeds(); out != "" || len(s.files()) > 0 {
		t.Errorf("Ctrl+C gives %q, and the files %v", out, s.files())
	}
	s.expectPasted(redacted)
	s.awaitPreview()
	if screen := s.readScreen(image.Rect(0, 500, 400, 800)); strings.Contains(string(screen.Pix), pixelOf(secret)) {
		t.Error("the preview shows the secret")
	}

	// What is saved is what is shown, under two layouts and with a dead key.
	s.check(s.Run("setxkbmap", "us,ru", "-variant", "intl,"))
	selecting = s.adjust(region)
	const apostrophe, letterE = 48, 26
	s.xdo("%s key a mousemove 330 420 mousedown 1 mousemove 420 330 mouseup 1", redact)
	s.xdo("key t mousemove 450 320 click 1 key C a f %d %d space Cyrillic_zhe", apostrophe, letterE)
	s.expectTyped("Café ж")
	s.xdo("key Escape v mousemove 650 180 click 1")
	s.clickLabel("Save", image.Rect(0, region.Max.Y, s.Size.X, region.Max.Y+70))
	saved := s.load(selecting.succeeds())
	marked := difference(moved(saved, region.Min), redacted, 0)
	if saved.Rect.Size() != region.Size() || !marked.In(image.Rect(320, 290, 600, 430)) || marked.Dx() < 170 {
		t.Errorf("a picture of %v has its arrow and text in %v", saved.Rect, marked)
	}
	if len(s.files()) != 1 {
		t.Errorf("the files are %v", s.files())
	}
}

func pixelOf(c color.RGBA) string { return string([]byte{c.R, c.G, c.B, c.A}) }

func TestTheSelectorsBarFlagsAndPick(t *testing.T) {
	s := desktop(t)
	s.configure(noFeedback)
	words := image.Rect(300, 300, 900, 400)
	s.wallpaper = over(s.wallpaper, s.textImage("Snapfall reads this", words))
	s.check(s.SetWallpaper(s.wallpaper))
	s.startDaemon()
	for _, c := range []struct {
		flags, script string
		want          image.Rectangle
	}{
		{"--ratio 16:9", "mousemove 100 100 mousedown 1 mousemove 420 150 mouseup 1", image.Rect(100, 100, 420, 280)},
		{"--fixed 200x100", "mousemove 1270 300 click 1", image.Rect(1080, 250, 1280, 350)},
		{"", "key l Left Return", image.Rect(1079, 250, 1279, 350)},
		{"", "mousemove 500 500 key 6 0 x 4 0 Return Return", image.Rect(470, 480, 530, 520)},
		{"", "mousemove 640 30 mousedown 1 mousemove 700 90 mouseup 1", image.Rect(640, 30, 700, 90)},
	} {
		selecting := s.spawn(append([]string{"region"}, strings.Fields(c.flags)...)...)
		s.awaitSelector()
		s.xdo("%s", c.script)
		s.expect(selecting.succeeds(), crop(s.wallpaper, c.want))
		s.awaitScreen(s.wallpaper)
	}
	s.switchPointerOnFrozenScreen()
	files := len(s.files())

	selecting := s.spawn("region")
	s.awaitSelector()
	s.clickLabel("Text", image.Rect(300, 12, 1000, 54))
	s.xdo("mousemove 300 300 mousedown 1 mousemove 900 400 mouseup 1")
	selecting.succeeds()
	s.awaitText("Snapfall reads this")

	picking := s.spawn("pick")
	s.await("the picker", func() bool { return s.shows("overlay") })
	s.xdo("mousemove 1000 200 key Right Down click 1")
	pixel := s.wallpaper.RGBAAt(1001, 201)
	want := fmt.Sprintf("#%02X%02X%02X", pixel.R, pixel.G, pixel.B)
	if got := picking.succeeds(); got != want {
		t.Errorf("pick prints %q, want %q", got, want)
	}
	s.awaitText(want)
	log, _ := os.ReadFile(s.Path(".local/state/snapfall/snapfall.log"))
	if len(s.files()) != files || strings.Contains(string(log), "reads this") {
		t.Errorf("a text or a colour has left a trace in %v, or in the log:\n%s", s.files(), log)
	}
}

// switchPointerOnFrozenScreen expects the pointer where it was, on the screen as it was.
func (s *session) switchPointerOnFrozenScreen() {
	s.t.Helper()
	s.xdo("mousemove 200 600")
	want := s.load(s.snap("region", "100x100+150+550", "--pointer", "-o", "pointer.png"))
	selecting := s.spawn("region")
	s.awaitSelector()
	s.xdo("mousemove 150 550 key p mousedown 1 mousemove 250 650 mouseup 1")
	s.expect(selecting.succeeds(), want)
	s.awaitScreen(s.wallpaper)
}

// typeChineseInSelector needs an input method that is set to Pinyin.
func (s *session) typeChineseInSelector(method inputMethod) {
	s.t.Helper()
	selecting := s.adjust(image.Rect(200, 100, 1000, 400))
	s.xdo("key t mousemove 250 150 click 1 key n i h a o")
	belowCaret := image.Rect(400, 180, 420, 210)
	s.await("the candidates", func() bool {
		return !difference(s.readScreen(belowCaret), crop(s.wallpaper, belowCaret), 0).Empty()
	})
	// On sway 1.7, a window of IBus would take the keyboard from the selector.
	if popups := s.popups(); method.name == "ibus" && len(popups) > 0 {
		s.t.Errorf("IBus shows %v", popups)
	}
	s.xdo("key space n i Escape")
	s.expectTyped("你好")
	s.xdo("key Escape Escape")
	selecting.fails(3)
}
