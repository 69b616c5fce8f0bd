package e2e

import (
	"image"
	"image/color"
	"strings"
	"testing"

	"snapfall/capture"
	"snapfall/internal/testdesk"
)

// secret is a colour that nothing else on the test desktop comes near, even when it is faded or veiled.
var secret = color.RGBA{R: 255, B: 255, A: 255}

func (s *session) expectNoSecret(what string, picture *image.RGBA) {
	s.t.Helper()
	for i := 0; i < len(picture.Pix); i += 4 {
		r := int(picture.Pix[i])
		g := int(picture.Pix[i+1])
		b := int(picture.Pix[i+2])
		if r > g+40 && b > g+40 {
			s.t.Errorf("%s shows the secret at %d,%d", what, i%picture.Stride/4, i/picture.Stride)
			return
		}
	}
}

func (s *session) plainWallpaper() {
	s.t.Helper()
	s.wallpaper = solid(s.Bounds(), color.Gray{Y: 140})
	s.check(s.SetWallpaper(s.wallpaper))
	s.awaitScreen(s.wallpaper)
}

func TestProtectedWindowIsACardEverywhere(t *testing.T) {
	t.Parallel()
	withAndWithoutCompositor(t, func(t *testing.T, s *session) {
		s.plainWallpaper()
		s.configure("[privacy]\nprotected = ['vAuLt']")
		green := color.RGBA{G: 200, A: 255}
		under := s.start(testdesk.WindowSpec{Content: solid(image.Rect(250, 60, 500, 300), green), Class: "Under"})
		vault := s.start(testdesk.WindowSpec{
			Content: solid(image.Rect(300, 100, 800, 500), secret),
			Class:   "Vault",
			Title:   "My bank",
		})
		dialog := s.start(testdesk.WindowSpec{
			Content: solid(image.Rect(850, 100, 1050, 300), secret),
			Class:   "Chooser",
			Owner:   vault.Window,
		})
		s.start(testdesk.WindowSpec{Content: solid(image.Rect(850, 400, 950, 600), secret), Popup: true})
		front := s.start(testdesk.WindowSpec{
			Content: solid(image.Rect(700, 400, 840, 600), green),
			Class:   "Front",
			Popup:   true,
		})
		s.start(testdesk.WindowSpec{
			Content: solid(image.Rect(320, 400, 420, 480), color.RGBA{A: 60}),
			Class:   "Glass",
			Popup:   true,
			Alpha:   true,
		})
		s.awaitStill()

		shot := s.load(s.snap("screen", "-o", "screen.png"))
		s.expectNoSecret("the screen", shot)
		coversFront := !difference(crop(shot, front.content.Rect), front.content, 0).Empty()
		if shot.RGBAAt(600, 200) != capture.CardColour || coversFront {
			t.Errorf("the card is %v, or covers a window in front of it", shot.RGBAAt(600, 200))
		}
		s.expectNoSecret("a composition", s.load(s.snap("screen", "--exclude", "Front", "-o", "composed.png")))
		s.expect(s.snap("window", under.id(), "--no-frame", "-o", "under.png"), under.content)
		for _, a := range []app{vault, dialog} {
			s.spawn("window", a.id(), "-o", "x.png").fails(1, "privacy.protected")
		}
		if strings.Contains(s.snap("windows"), "My bank") {
			t.Error("the list shows its title")
		}

		s.startDaemon()
		selecting := s.spawn("region")
		s.awaitSelector()
		s.xdo("mousemove 600 200")
		s.expectNoSecret("the selector", s.awaitStill())
		s.xdo("click 1")
		selecting.fails(1, "privacy.protected")
		selecting = s.spawn("region", "--exclude", vault.id())
		s.awaitSelector()
		s.xdo("mousemove 950 200 click 1")
		selecting.fails(1, "privacy.protected")
		s.expectNoSecret("a shot", s.load(s.snap("screen")))
		s.awaitPreview()
		s.expectNoSecret("the preview", s.readScreen(previewArea))

		// A compositor goes on showing it for half a second.
		vault.Close()
		s.expectNoSecret("a shot just after it closed", s.load(s.snap("region", "500x300+300+100", "-o", "fading.png")))
	})
}

func TestNothingIsCapturedWhileLocked(t *testing.T) {
	s := desktop(t)
	saver := s.startServices().serve(screenSaver)
	s.startApp("Editor", image.Rect(100, 100, 400, 300), 10)
	s.startDaemon()
	refused := func() {
		t.Helper()
		for _, args := range []string{"screen", "window -o x.png", "region 9x9+0+0 -o x.png"} {
			s.spawn(strings.Fields(args)...).fails(1, "locked")
		}
	}
	saver.setLocked(true)
	refused()
	saver.setLocked(false)
	locker := s.start(testdesk.WindowSpec{Content: solid(s.Bounds(), color.Black), Class: "i3lock", Popup: true})
	refused()
	locker.Close()
	s.snap("screen")
	if len(s.files()) != 1 {
		t.Errorf("got %v", s.files())
	}
}
