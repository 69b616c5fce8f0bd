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
	s.quitAtCleanup()
	s.snap("screen")
	s.expectPasted(s.wallpaper)
	want := "file://" + s.Path("Pictures/Screenshots/a%20b%23%C3%A9.jpg") + "\r\n"
	if got := s.paste("text/uri-list"); got != want {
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
	out := s.snap("screen", "--no-save")
	if out != "" || len(s.files()) != files || strings.Contains(s.paste("TARGETS"), "uri-list") {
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
	s.quitAtCleanup()
	saved, err := os.ReadFile(s.snap("show", "noise.png", "--copy"))
	s.check(err)
	if len(saved) < 20<<20 || s.paste("image/png") != string(saved) {
		t.Errorf("a file of %d bytes does not paste whole", len(saved))
	}
}

func TestFileManagersAreOfferedTheFileUntilItIsTrashed(t *testing.T) {
	s := desktop(t)
	s.configure(longPreview + "animation = false\nname = 'a b'")
	s.startDaemon()
	s.snap("screen")
	want := "copy\nfile://" + s.Path("Pictures/Screenshots/a%20b.png")
	for _, target := range []string{"x-special/gnome-copied-files", "x-special/mate-copied-files"} {
		if got := s.paste(target); got != want {
			t.Errorf("%s is %q, not %q", target, got, want)
		}
	}
	if targets := s.paste("TARGETS"); strings.Contains(targets, "STRING") || strings.Contains(targets, "text/plain") {
		t.Errorf("a text field would paste one of %q", targets)
	}
	s.clickChip(chipDelete)
	s.await("the file to be withdrawn", func() bool { return !strings.Contains(s.paste("TARGETS"), "copied-files") })
	s.expectPasted(s.wallpaper)
}

func TestRedactionReachesAPictureThatAnotherProgramHasTakenOver(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	area := image.Rect(100, 100, 300, 160)
	s.writePNG("page.png", over(blankPage(), pattern(area, 40)))
	e := s.edit("page.png")
	e.do("key ctrl+c")
	s.await("the copy", func() bool { return s.paste("image/png") != "" })
	// As some clipboard managers do, it keeps the pixels alone, in a file of its own that needs several pieces.
	s.check(s.WriteFile("pasted.png", s.paste("image/png")))
	s.check(s.Run("convert", "pasted.png", "-define", "png:compression-level=0", "png32:kept.png"))
	s.launch(s.Command("xclip", "-quiet", "-selection", "clipboard", "-target", "image/png", "kept.png"))
	s.await("it to be taken over", func() bool { return !strings.Contains(s.paste("TARGETS"), "TIMESTAMP") })
	e.do("key x")
	e.drag(area.Max.X, area.Max.Y, area.Min.X, area.Min.Y)
	e.do("key ctrl+s")
	e.do("key Left Return")
	s.await("the secret to go", func() bool { return s.paste("image/png") == "" })
}
