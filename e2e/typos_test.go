package e2e

import (
	"image"
	"strings"
	"testing"

	"snapfall/internal/testdesk"
)

func TestATypoInTheProtectedListStillProtectsOrIsReported(t *testing.T) {
	s := desktop(t)
	s.plainWallpaper()
	h := s.startServices().serve(notifications)
	for i, class := range []string{"Signal", "Vault", "Tor Browser"} {
		area := image.Rect(100, 100, 300, 300).Add(image.Pt(300*i, 0))
		s.start(testdesk.WindowSpec{Content: solid(area, secret), Class: class, Title: "My bank"})
	}
	s.awaitStill()
	for _, list := range []string{
		`["Signal, Vault", "Tor Browser"]`, `"Signal Vault Tor Browser"`, `Signal; Vault; tor-browser`,
		`[“signal.exe”，“/usr/bin/vault”，“Tor*”]`,
	} {
		s.configure("[privacy]\rprotected = " + list)
		s.expectNoSecret(list, s.load(s.snap("screen", "-o", "x.png")))
	}
	s.configure("")
	s.expectNoSecret("--exclude", s.load(s.snap("screen", "--exclude", "Signal,Vault,Tor Browser", "-o", "x.png")))

	s.configure("[privacy]\nprotected = [\"Signal]")
	for _, command := range []string{"screen -o y.png", "windows"} {
		got := s.spawn(strings.Fields(command)...).result()
		leaks := strings.Contains(got.out, "y.png") || strings.Contains(got.out, "My bank")
		if !strings.Contains(got.err, "line 2") || leaks {
			t.Errorf("with a list that cannot be read, %s gives %+v", command, got)
		}
	}

	s.configure(noFeedback)
	s.spawn("config", "set", "privacy.protected", "Singal").fails(0, `"Singal"`, `"Signal"`)
	s.spawn("screen", "-o", "x.png").fails(0, `"Singal"`, `"Signal"`)
	s.startDaemon()
	s.xdo("key Print")
	h.awaitNotice("Singal", "Signal")
}

func TestArgumentsAsPeopleTypeThemGiveTheRightPicture(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	s.expect(s.snap("region", "-10,-10 800x600", "-o", "a.png"), crop(s.wallpaper, image.Rect(0, 0, 790, 590)))
	s.snap("region", "10,20,800,600", "--delay", "0,1", "-o", "~/b.png")
	s.expect(s.Path("b.png"), crop(s.wallpaper, image.Rect(10, 20, 810, 620)))
	for flag, want := range map[string]image.Point{"--scale=50%": {640, 400}, "--size=800x": {800, 500}} {
		if got := s.load(s.snap("screen", flag, "-o", "c.png")).Rect.Size(); got != want {
			t.Errorf("%s gives %v", flag, got)
		}
	}
	s.spawn("screen", "out.png").fails(2, "-o out.png")
}
