package e2e

import (
	"image"
	"image/color"
	"testing"

	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/testdesk"
)

func (s *session) awaitState(a app, want string) {
	s.t.Helper()
	s.await(a.id()+" to be "+want, func() bool { return s.listing(a).State == want })
}

func TestHiddenTabsAndTheScratchpadOfI3StayOutOfPictures(t *testing.T) {
	s := i3Desktop(t, "top")
	i3 := func(command string) { s.check(s.Run("i3-msg", "-s", s.Path("run", "i3.sock"), command)) }
	open := func(spec testdesk.WindowSpec) app {
		a := app{s.open(spec), spec.Content}
		s.await("the window to get the focus", func() bool { return s.Focus() == a.ID })
		return a
	}
	s.plainWallpaper()
	i3("layout tabbed")
	scratch := open(testdesk.WindowSpec{Content: solid(s.Bounds(), secret), Class: "Scratch"})
	i3("move scratchpad")
	tab := open(testdesk.WindowSpec{Content: solid(s.Bounds(), secret), Class: "Vault"})
	open(testdesk.WindowSpec{Content: solid(s.Bounds(), color.RGBA{G: 100, A: 128}), Class: "Glass", Alpha: true})
	s.awaitState(scratch, "hidden")
	s.awaitState(tab, "hidden")
	s.expectNoSecret("what lies behind a tab", s.load(s.snap("screen", "--exclude", "Glass", "-o", "behind.png")))

	// A compositor draws the hidden tab, which then shows through the translucent one.
	_, err := s.StartPicom()
	s.check(err)
	s.await("the hidden tab to show", func() bool { return s.readScreen(s.Bounds()).RGBAAt(600, 400).B > 100 })
	s.awaitStill()
	s.configure("[privacy]\nprotected = ['vault']")
	s.expectNoSecret("the screen", s.load(s.snap("screen", "-o", "screen.png")))
}

func TestPointerPicksNoWindowThatCannotBeSeen(t *testing.T) {
	s := desktop(t)
	s.startCompositor()
	area := image.Rect(200, 200, 600, 500)
	seen := s.startApp("Seen", area, 10)
	faded := s.start(testdesk.WindowSpec{Content: solid(area, secret), Class: "Faded"})
	s.SetProperty(faded.ID, "_NET_WM_WINDOW_OPACITY", xproto.AtomCardinal, 0)
	sheet := s.start(testdesk.WindowSpec{Content: image.NewRGBA(area), Class: "Sheet", Popup: true, Alpha: true})
	shape.Rectangles(s.Conn, shape.SoSet, shape.SkInput, xproto.ClipOrderingUnsorted, sheet.ID, 0, 0, nil)
	s.awaitScreen(seen.content)

	s.awaitState(faded, "hidden")
	s.xdo("mousemove 400 400")
	s.expect(s.snap("window", "pointer", "--no-frame", "-o", "pointer.png"), seen.content)
	s.spawn("window", "-o", "x.png").fails(1, "no window is active")
	s.spawn("window", sheet.id(), "-o", "x.png").fails(1, "shows nothing")
	s.expect(s.snap("window", faded.id(), "--no-frame", "-o", "named.png"), faded.content)
}

func TestProtectedWindowDoesNotShowThroughWhatTheCompositorFades(t *testing.T) {
	s := desktop(t)
	s.plainWallpaper()
	s.startCompositor("--frame-opacity", "0.5", "--opacity-rule", "50:class_g = 'Front'")
	s.configure("[privacy]\nprotected = ['vault']")
	s.start(testdesk.WindowSpec{Content: solid(image.Rect(100, 100, 800, 600), secret), Class: "Vault"})
	s.open(testdesk.WindowSpec{Content: solid(image.Rect(300, 300, 500, 400), color.Black), Class: "Front"})
	s.await("the front window to let it through", func() bool {
		blue := s.awaitStill().RGBAAt(400, 350).B
		return blue > 100 && blue < 200
	})
	s.expectNoSecret("the screen", s.load(s.snap("screen", "-o", "screen.png")))
}
