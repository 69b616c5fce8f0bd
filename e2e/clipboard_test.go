package e2e

import (
	"image"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

func (s *session) paste(target string) string {
	s.t.Helper()
	return s.launch(s.Command("xclip", "-selection", "clipboard", "-out", "-target", target)).result().out
}

func (s *session) expectPasted(want *image.RGBA) {
	s.t.Helper()
	s.check(s.WriteFile("pasted.png", s.paste("image/png")))
	s.expect(s.Path("pasted.png"), want)
}

func TestShotIsOnTheClipboardAsImageAndFile(t *testing.T) {
	s := desktop(t)
	s.configure("name = 'a b#é'\nformat = 'jpeg'")
	s.quitLater()
	s.snap("screen")
	s.expectPasted(s.wallpaper)
	if got, want := s.paste("text/uri-list"), "file://"+s.Path("Pictures/Screenshots/a%20b%23%C3%A9.jpg")+"\r\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}

	small := image.Rect(900, 200, 950, 230)
	s.snap("config", "set", "copy", "false")
	s.snap("region", "50x30+900+200")
	s.snap("region", "50x30+900+200", "-o", "quiet.png")
	s.expectPasted(s.wallpaper)
	s.snap("region", "--last", "--copy")
	s.expectPasted(crop(s.wallpaper, small))

	files := len(s.files())
	if out := s.snap("screen", "--no-save"); out != "" || len(s.files()) != files || strings.Contains(s.paste("TARGETS"), "uri-list") {
		t.Errorf("it prints %q, and the folder holds %v", out, s.files())
	}
	s.expectPasted(s.wallpaper)
}

func TestPictureOfOverTwentyMegabytesPastes(t *testing.T) {
	s := desktop(t)
	noise := image.NewRGBA(image.Rect(0, 0, 3000, 2400))
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise.Pix)
	for i := 3; i < len(noise.Pix); i += 4 {
		noise.Pix[i] = 255
	}
	s.writePNG("noise.png", noise)
	s.quitLater()
	saved, err := os.ReadFile(s.snap("show", "noise.png", "--copy"))
	if s.check(err); len(saved) < 20<<20 || s.paste("image/png") != string(saved) {
		t.Errorf("a file of %d bytes does not paste whole", len(saved))
	}
}
