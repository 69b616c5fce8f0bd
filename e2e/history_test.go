package e2e

import (
	"image"
	"image/color"
	"image/draw"
	"os"
	"strings"
	"testing"
	"time"

	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"

	"github.com/jezek/xgb/xproto"
)

func (s *session) focusedTitle() string {
	name, _ := s.Command("xdotool", "getwindowfocus", "getwindowname").Output()
	return strings.TrimSuffix(string(name), "\n")
}

// awaitFocus waits for a window whose title holds words, and returns where it is.
func (s *session) awaitFocus(words string) image.Rectangle {
	s.t.Helper()
	s.await("the window "+words, func() bool { return strings.Contains(s.focusedTitle(), words) })
	s.xdo("sleep 0.3")
	return s.boundsOf(s.Focus())
}

func (s *session) boundsOf(window xproto.Window) image.Rectangle {
	size, err := xproto.GetGeometry(s.Conn, xproto.Drawable(window)).Reply()
	corner, cornerErr := xproto.TranslateCoordinates(s.Conn, window, s.Root, 0, 0).Reply()
	if err != nil || cornerErr != nil {
		return image.Rectangle{}
	}
	return image.Rect(0, 0, int(size.Width), int(size.Height)).Add(image.Pt(int(corner.DstX), int(corner.DstY)))
}

// addScreenshot puts a plain picture into the folder, with an age in days.
func (s *session) addScreenshot(name string, c color.RGBA, age int) (path string) {
	path = s.Path("Pictures/Screenshots", name)
	s.check(os.MkdirAll(s.Path("Pictures/Screenshots"), 0o700))
	s.writePNG("draft", solid(image.Rect(0, 0, 320, 200), c))
	then := time.Now().AddDate(0, 0, -age)
	s.check(os.Chtimes(s.Path("draft"), then, then))
	s.check(os.Rename(s.Path("draft"), path))
	return path
}

func tileAt(window image.Rectangle, column int) image.Point {
	return window.Min.Add(image.Pt(144+268*column, 140))
}

func (s *session) awaitTiles(window image.Rectangle, colours ...color.RGBA) {
	s.t.Helper()
	for column, c := range colours {
		at := tileAt(window, column)
		s.awaitScreen(solid(image.Rectangle{Min: at, Max: at.Add(image.Pt(8, 8))}, c))
	}
}

func TestHistoryFollowsTheFolderAndActsOnTheSelectedFile(t *testing.T) {
	red := color.RGBA{R: 200, A: 255}
	green := color.RGBA{G: 200, A: 255}
	blue := color.RGBA{B: 200, A: 255}
	s := desktop(t)
	expectOpened := s.mockOpener()
	invoice := s.addScreenshot("Invoice.png", red, 1)
	plan := s.addScreenshot("план.PNG", green, 40)
	s.startDaemon()
	s.snap() // a second start
	window := s.awaitFocus("Screenshots")
	s.awaitTiles(window, red, green)
	newest := s.addScreenshot("new.png", blue, 0)
	s.awaitTiles(window, blue, red, green)
	s.check(os.Remove(newest))
	s.awaitTiles(window, red, green)

	second := tileAt(window, 1)
	s.xdo("mousemove %d %d click 1 mousemove %d %d sleep 0.4 click 1",
		second.X, second.Y, window.Min.X+60, window.Max.Y-28)
	s.await("the copy", func() bool { return s.paste("TARGETS") != "" })
	s.expectPasted(s.load(plan))
	s.xdo("mousemove %d %d click --repeat 2 --delay 60 1", second.X, second.Y)
	expectOpened(plan)

	s.xdo("type yesterday")
	s.awaitTiles(window, red)
	s.xdo("key Escape type %s", time.Now().AddDate(0, 0, -40).Format(time.DateOnly))
	s.awaitTiles(window, green)
	s.xdo("key Escape")
	s.awaitTiles(window, red, green)

	s.check(s.Run("setxkbmap", "ru"))
	const (
		keyC = 54
		keyZ = 52
	)
	s.xdo("key Home sleep 0.1 key ctrl+%d", keyC)
	s.await("the copy", func() bool { return strings.Contains(s.paste("text/uri-list"), "Invoice") })
	s.xdo("keydown Delete sleep 1 keyup Delete")
	s.awaitTiles(window, green)
	if len(s.files()) != 1 {
		t.Errorf("the folder holds %v", s.files())
	}
	s.xdo("key ctrl+%d", keyZ)
	s.awaitTiles(window, red, green)
	s.expect(invoice, solid(image.Rect(0, 0, 320, 200), red))
	s.xdo("key Escape")
	s.awaitScreen(s.wallpaper)
}

func TestPinStaysOnTopAndIsMovedZoomedCopiedAndClosed(t *testing.T) {
	s := desktop(t)
	s.configure(longPreview + "copy = false")
	s.startDaemon()
	area := image.Rect(500, 100, 900, 350)
	s.snap("region", "400x250+500+100")
	s.clickChip(chipPin)
	if got := s.awaitFocus("Pin"); got != area.Inset(-2) {
		t.Errorf("the pin lies on %v", got)
	}
	pin := s.Focus()
	moved := *crop(s.wallpaper, area)
	for range 20 {
		// The pointer leaves at the moment of the release, and the pin must not go with it.
		grip := moved.Rect.Min.Add(image.Pt(100, 200))
		step := image.Pt(-15, 10)
		moved.Rect = moved.Rect.Add(step)
		s.xdo("mousemove %d %d sleep 0.05 mousedown 1 sleep 0.05 mousemove %d %d",
			grip.X, grip.Y, grip.X+step.X, grip.Y+step.Y)
		s.await("the pin to follow", func() bool { return s.boundsOf(pin) == moved.Rect.Inset(-2) })
		s.xdo("mouseup 1 mousemove 5 5 sleep 0.05")
		if got := s.boundsOf(pin); got != moved.Rect.Inset(-2) {
			t.Fatalf("let go on %v, the pin lies on %v", moved.Rect.Inset(-2), got)
		}
	}
	s.awaitScreen(&moved)
	other := s.open(testdesk.WindowSpec{Content: solid(image.Rect(100, 200, 800, 700), color.White), Class: "Other"})
	s.await("the other window", func() bool { return s.Focus() == other.ID })
	s.awaitScreen(&moved)

	s.xdo("mousemove 400 425 click 1 click --repeat 4 --delay 150 4")
	s.await("twice the size", func() bool { return s.boundsOf(pin).Size() == image.Pt(804, 504) })
	s.xdo("key 0 key ctrl+c")
	s.await("the copy", func() bool { return s.paste("TARGETS") != "" && s.boundsOf(pin).Dx() == 404 })
	s.expectPasted(crop(s.wallpaper, area))
	now := s.boundsOf(pin)
	s.xdo("mousemove %d %d sleep 0.3 mousemove_relative 1 0 click 1", now.Max.X-26, now.Min.Y+26)
	s.await("it to close", func() bool { return s.boundsOf(pin).Empty() })
}

func (r *running) anonymousMB() int {
	size, err := r.AnonymousMemory()
	r.s.check(err)
	return size >> 20
}

func TestClosedPinsGiveTheirMemoryBack(t *testing.T) {
	s := desktop(t)
	s.writePNG("large.png", solid(image.Rect(0, 0, 4000, 3000), color.White))
	daemon := s.startDaemon()
	s.awaitWindows()
	before := daemon.anonymousMB()
	for range 5 {
		s.snap("pin", "large.png")
		s.awaitFocus("large.png")
		s.xdo("key Escape")
		s.awaitScreen(s.wallpaper)
	}
	const onePicture = 4000 * 3000 * 4 >> 20
	if testdesk.Await("the memory", func() bool { return daemon.anonymousMB() < before+onePicture*2/3 }) != nil {
		t.Errorf("it went from %d to %d MB", before, daemon.anonymousMB())
	}
}

func TestHistoryShowsARecordingAndPlaysAndCopiesItsFile(t *testing.T) {
	t.Parallel()
	needs.Installed(t, "ffmpeg")
	green := color.RGBA{G: 200, A: 255}
	s := desktop(t)
	expectOpened := s.mockOpener()
	s.addScreenshot("still.png", green, 1)
	film := s.Path("Pictures/Screenshots", "film.mp4")
	s.check(s.Run("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "color=black:s=320x200:r=1:d=2", film))
	s.startDaemon()
	s.snap("history")
	s.awaitTiles(s.awaitFocus("Screenshots"), color.RGBA{A: 255}, green)
	s.xdo("key Return")
	expectOpened(film)
	s.xdo("key ctrl+c")
	s.await("the copy", func() bool { return strings.Contains(s.paste("text/uri-list"), "film.mp4") })
	if types := s.paste("TARGETS"); strings.Contains(types, "image/") {
		t.Errorf("the clipboard offers %s", types)
	}
	s.snap("edit")
	s.awaitFocus("still.png")
}

func TestEditorOpensAScrollingScreenshotAtItsTopAndScrollsIt(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	top := color.RGBA{R: 200, A: 255}
	middle := color.RGBA{G: 200, A: 255}
	bottom := color.RGBA{B: 200, A: 255}
	page := image.NewRGBA(image.Rect(0, 0, 200, 50_000))
	draw.Draw(page, page.Rect, image.NewUniform(middle), image.Point{}, draw.Src)
	draw.Draw(page, image.Rect(0, 0, 200, 700), image.NewUniform(top), image.Point{}, draw.Src)
	draw.Draw(page, image.Rect(0, 49_300, 200, 50_000), image.NewUniform(bottom), image.Point{}, draw.Src)
	s.writePNG("page.png", page)
	s.startDaemon()
	s.snap("edit", s.Path("page.png"))
	window := s.awaitFocus("page.png")
	centre := window.Min.Add(window.Max).Div(2)
	inView := image.Rectangle{Min: centre, Max: centre}.Inset(-50)
	s.awaitScreen(solid(inView, top))
	s.xdo("mousemove %d %d click --repeat 15 --delay 10 5", window.Min.X+50, centre.Y)
	s.awaitScreen(solid(inView, middle))
	s.xdo("key End")
	s.awaitScreen(solid(inView, bottom))
	s.xdo("mousemove %d %d click 1", window.Max.X-7, centre.Y) // on the scroll bar
	s.awaitScreen(solid(inView, middle))
}
