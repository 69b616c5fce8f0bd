package e2e

import (
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/testdesk"
)

// pattern returns a picture in which each pixel depends on its place, tinted so that windows differ.
func pattern(area image.Rectangle, tint uint8) *image.RGBA {
	picture := image.NewRGBA(area)
	for y := range area.Dy() {
		for x := range area.Dx() {
			picture.SetRGBA(area.Min.X+x, area.Min.Y+y, color.RGBA{R: uint8(x / 3), G: uint8(y / 3), B: tint, A: 255})
		}
	}
	return picture
}

// app is a window, and what it shows.
type app struct {
	*testdesk.Window
	content *image.RGBA
}

func (a app) id() string { return fmt.Sprintf("%#x", a.ID) }

// start opens a window on top, and waits until it is painted and, if managed, active.
func (s *session) start(spec testdesk.WindowSpec) app {
	s.t.Helper()
	a := app{s.open(spec), spec.Content}
	if !spec.Popup {
		s.await("the window to get the focus", func() bool { return s.Focus() == a.ID })
	}
	if !spec.Alpha {
		s.awaitScreen(crop(spec.Content, s.Bounds()))
	}
	return a
}

func (s *session) startApp(class string, area image.Rectangle, tint uint8) app {
	s.t.Helper()
	return s.start(testdesk.WindowSpec{Content: pattern(area, tint), Class: class, Title: class + " window"})
}

// awaitStill waits until the screen has stopped changing, and returns it.
func (s *session) awaitStill() (now *image.RGBA) {
	s.t.Helper()
	now = s.readScreen(s.Bounds())
	s.await("the screen to rest", func() bool {
		before := now
		time.Sleep(150 * time.Millisecond)
		now = s.readScreen(s.Bounds())
		return difference(before, now, 0).Empty()
	})
	return now
}

type listedWindow struct {
	ID                           xproto.Window
	Title, Class, State          string
	X, Y, Width, Height, Display int
	Z                            int
}

func (l listedWindow) bounds() image.Rectangle {
	return image.Rect(l.X, l.Y, l.X+l.Width, l.Y+l.Height)
}

func (s *session) windows() (all []listedWindow) {
	s.t.Helper()
	s.check(json.Unmarshal([]byte(s.snap("windows", "--json")), &all))
	return all
}

func (s *session) listing(a app) listedWindow {
	s.t.Helper()
	all := s.windows()
	i := slices.IndexFunc(all, func(l listedWindow) bool { return l.ID == a.ID })
	if i < 0 {
		s.t.Fatalf("%s is not among %+v", a.id(), all)
	}
	return all[i]
}

func TestWindowIsTakenCoveredOrOffTheScreenAndLeftAlone(t *testing.T) {
	t.Parallel()
	withAndWithoutCompositor(t, func(t *testing.T, s *session) {
		under := s.startApp("Under", image.Rect(100, 100, 600, 500), 10)
		beyond := s.startApp("Beyond", image.Rect(900, 500, 1200, 700), 20)
		s.xdo("windowmove %d 1100 700", beyond.ID)
		top := s.startApp("Top", image.Rect(300, 200, 800, 600), 30)
		before := s.awaitStill()

		for _, a := range []app{under, beyond, top} {
			s.expect(s.snap("window", a.id(), "--no-frame", "-o", "window.png"), a.content)
		}
		framed := s.listing(top).bounds()
		s.expect(s.snap("window", "-o", "active.png"), crop(before, framed))
		s.xdo("mousemove 150 150")
		s.expect(s.snap("window", "pointer", "--no-frame", "-o", "pointer.png"), under.content)
		s.awaitScreen(before)
		if s.Focus() != top.ID || framed.Dy() < top.content.Rect.Dy()+10 {
			t.Errorf("the focus is on %x, and the frame is %v", s.Focus(), framed)
		}

		s.xdo("windowminimize --sync %d", under.ID)
		s.await("it to be minimised", func() bool { return s.listing(under).State == "minimized" })
		s.spawn("window", under.id(), "-o", "x.png").fails(1, "minimised")
		s.spawn("window", "0x999", "-o", "x.png").fails(1, "no window 0x999")
	})
}

func TestWindowKeepsTransparencyAndLosesItsShadow(t *testing.T) {
	withAndWithoutCompositor(t, func(t *testing.T, s *session) {
		body := image.Rect(220, 210, 480, 370)
		content := solid(image.Rect(200, 200, 500, 400), color.RGBA{A: 40})
		copy(content.Pix, over(solid(content.Rect, color.RGBA{}), solid(body, color.RGBA{R: 128, A: 128})).Pix)
		a := s.start(testdesk.WindowSpec{Content: content, Class: "Glass", Alpha: true, Popup: true})
		s.SetProperty(a.ID, "_GTK_FRAME_EXTENTS", xproto.AtomCardinal, 20, 20, 10, 30)
		a.Cut(image.Rect(20, 10, 30, 20))
		s.awaitStill()

		file, err := os.Open(s.snap("window", a.id(), "-o", "glass.png"))
		s.check(err)
		defer file.Close()
		got, err := png.Decode(file)
		s.check(err)
		corner := got.At(2, 2)
		middle := got.At(99, 99)
		keepsAlpha := corner == (color.NRGBA{}) && middle == (color.NRGBA{R: 255, A: 128})
		if got.Bounds().Size() != body.Size() || !keepsAlpha {
			t.Errorf("got %v, with %v outside the shape and %v inside", got.Bounds(), corner, middle)
		}
	})
}

func TestAltPrintFliesFromTheWindowAndNamesTheFileSafely(t *testing.T) {
	s := desktop(t)
	tray := s.startServices().serve(trayHost)
	s.configure("name = '{app} {title}'")
	a := s.start(testdesk.WindowSpec{
		Content: pattern(image.Rect(600, 100, 1100, 400), 10),
		Class:   "Editor",
		Title:   "../a/b: 🙂 " + strings.Repeat("x", 1000),
	})
	s.startWarmDaemon()
	s.wallpaper = s.awaitStill()
	place := s.listing(a).bounds()

	var path string
	pressAltPrint := func() { s.xdo("key alt+Print") }
	s.expectInFrames("the flash on the window alone", pressAltPrint, func(frames []*image.RGBA) bool {
		path = s.nextFile()
		return slices.ContainsFunc(frames, func(frame *image.RGBA) bool {
			return difference(frame, s.wallpaper, 0) == place
		})
	})
	s.expect(path, crop(s.wallpaper, place))
	if !strings.HasPrefix(filepath.Base(path), "Editor _a_b_ 🙂 xxx") {
		t.Errorf("got %s", path)
	}
	tray.choose("Capture window (Alt+Print)")
	s.expect(s.nextFile(), crop(s.wallpaper, place))
}

func TestSelectorOutlinesAndTakesWindows(t *testing.T) {
	withAndWithoutCompositor(t, func(_ *testing.T, s *session) {
		under := s.startApp("Under", image.Rect(300, 200, 700, 500), 10)
		top := s.startApp("Top", image.Rect(600, 300, 900, 600), 20)
		before := s.awaitStill()
		s.configure(noFeedback)
		s.startDaemon()
		for _, a := range []app{top, under} {
			want := s.load(s.snap("window", a.id(), "-o", "want.png"))
			place := s.listing(a).bounds()
			s.awaitScreen(before)
			selecting := s.spawn("region")
			s.awaitSelector()
			s.xdo("mousemove %d %d", place.Min.X+150, place.Max.Y-5)
			s.awaitScreen(crop(before, image.Rectangle{Min: place.Min, Max: place.Max.Sub(image.Pt(0, 10))}))
			s.xdo("click 1")
			s.expect(selecting.succeeds(), want)
		}
	})
}

func TestCompositionEqualsThePlainScreenAndShowsWhatLayBehind(t *testing.T) {
	t.Parallel()
	onBothDesktops(t, func(t *testing.T, s *session) {
		// Blending may round otherwise than the compositor's does.
		tolerance := 0
		if s.composited {
			tolerance = 2
		}
		low := s.startApp("Low", image.Rect(100, 100, 600, 500), 10)
		onlyLow := s.awaitStill()
		faint := s.start(testdesk.WindowSpec{
			Content: pattern(image.Rect(500, 50, 700, 300), 20),
			Class:   "Faint",
			Popup:   true,
		})
		s.SetProperty(faint.ID, "_NET_WM_WINDOW_OPACITY", xproto.AtomCardinal, 1<<31)
		s.start(testdesk.WindowSpec{
			Content: solid(image.Rect(50, 400, 400, 700), color.RGBA{G: 100, A: 128}),
			Class:   "Glass",
			Popup:   true,
			Alpha:   true,
		})
		withoutCover := s.awaitStill()
		cover := s.start(testdesk.WindowSpec{
			Content: pattern(image.Rect(200, 80, 1400, 600), 30),
			Class:   "Cover",
			Popup:   true,
		})
		cover.Cut(image.Rect(50, 50, 150, 150))
		all := s.awaitStill()

		s.expectNear(s.snap("screen", "--min-z", "0", "-o", "all.png"), all, tolerance)
		s.expectNear(s.snap("screen", "--exclude", "cOvEr", "-o", "class.png"), withoutCover, tolerance)
		withoutID := s.snap("region", "300x200+250+350", "--exclude", cover.id(), "-o", "id.png")
		s.expectNear(withoutID, crop(withoutCover, image.Rect(250, 350, 550, 550)), tolerance)
		s.expect(s.snap("screen", "--max-z", fmt.Sprint(s.listing(low).Z), "-o", "low.png"), onlyLow)
		s.expect(s.snap("screen", "--min-z", "99", "-o", "none.png"), s.wallpaper)
		s.spawn("screen", "--exclude", "0x999", "-o", "x.png").fails(1, "no window 0x999")
		s.awaitScreen(all)

		var order []string
		for _, l := range s.windows() {
			order = append(order, fmt.Sprint(l.Z, l.Class, l.Display, l.State))
		}
		want := []string{"1Low1normal", "2Faint1normal", "3Glass1normal", "4Cover1normal"}
		if !slices.Equal(order, want) {
			t.Errorf("got %v", order)
		}
	})
}

func TestTransformsApplyAfterTheCrop(t *testing.T) {
	s := desktop(t)
	red := color.RGBA{R: 255, A: 255}
	blue := color.RGBA{B: 255, A: 255}
	halves := over(solid(image.Rect(100, 100, 300, 200), red), solid(image.Rect(200, 100, 300, 200), blue))
	s.start(testdesk.WindowSpec{Content: halves, Popup: true})
	turned := over(solid(image.Rect(0, 0, 100, 200), red), solid(image.Rect(0, 100, 100, 200), blue))
	s.expect(s.snap("region", "200x100+100+100", "--rotate", "90", "-o", "turned.png"), turned)
	half := s.snap("region", "100x100+100+100", "--scale", "0.5", "-o", "half.png")
	s.expect(half, solid(image.Rect(0, 0, 50, 50), red))
	s.quitAtCleanup()
	s.expect(s.snap("region", "100x100+200+100", "--size", "30x170"), solid(image.Rect(0, 0, 30, 170), blue))
}

func TestSlowFrozenAndClosingWindows(t *testing.T) {
	s := desktop(t)
	slow := s.start(testdesk.WindowSpec{
		Content:    pattern(image.Rect(100, 100, 400, 400), 10),
		Class:      "Slow",
		Background: true,
	})
	frozen := s.startApp("Frozen", image.Rect(500, 100, 800, 400), 20)
	s.startApp("Cover", image.Rect(300, 200, 600, 500), 30)

	slow.SetLag(700 * time.Millisecond)
	first := s.spawn("window", slow.id(), "--no-frame", "-o", "first.png")
	s.expect(s.snap("window", slow.id(), "--no-frame", "-o", "second.png"), slow.content)
	s.expect(first.succeeds(), slow.content)
	slow.SetLag(0)

	frozen.SetLag(testdesk.FrozenLag)
	s.spawn("window", frozen.id(), "-o", "x.png").fails(1, "Frozen", "did not paint")
	selecting := s.spawn("region", "-o", "x.png")
	s.awaitSelector()
	s.xdo("mousemove 700 150 click 1")
	selecting.fails(1, "Frozen", "did not paint")
	taking := s.spawn("window", frozen.id(), "-o", "x.png")
	composing := s.spawn("screen", "--exclude", "Cover", "-o", "y.png")
	time.Sleep(500 * time.Millisecond)
	frozen.Close()
	taking.fails(1, "closed")
	s.expect(s.snap("screen", "--exclude", "Cover", "-o", "z.png"), s.load(composing.succeeds()))
}

func TestWindowLeftOutDoesNotShowOnARootWithoutBackground(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{ServerFlags: []string{"-background", "none"}})
	xproto.ChangeWindowAttributes(s.Conn, s.Root, xproto.CwBackPixmap, []uint32{xproto.BackPixmapNone})
	s.start(testdesk.WindowSpec{Content: solid(image.Rect(100, 100, 300, 300), secret), Class: "Vault", Popup: true})
	s.expectNoSecret("the picture", s.load(s.snap("region", "200x200+100+100", "--exclude", "vault", "-o", "x.png")))
}
