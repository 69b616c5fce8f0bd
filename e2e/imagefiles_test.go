package e2e

import (
	"image"
	"image/color"
	"math"
	"strconv"
	"testing"
)

// expectDensity asks ImageMagick for a file's pixels per inch.
func (s *session) expectDensity(path string, want float64) {
	s.t.Helper()
	out, err := s.Command("identify", "-units", "PixelsPerInch", "-format", "%x", path).Output()
	s.check(err)
	if got, err := strconv.ParseFloat(string(out), 64); err != nil || math.Round(got) != want {
		s.t.Errorf("%s has %s dpi, want %v", path, out, want)
	}
}

func TestShotsOfAScaledDesktopHaveItsDensity(t *testing.T) {
	s := desktop(t)
	s.configure(noFeedback)
	s.check(s.WriteFile("resources", "Xft.dpi: 192\n"))
	s.check(s.Run("xrdb", "-nocpp", "-merge", "resources"))
	s.expectDensity(s.snap("screen", "-o", "a.png"), 192)
	s.expectDensity(s.snap("region", "200x100+5+5", "-o", "a.jpg"), 192)
	s.expectDensity(s.snap("screen", "--scale", "0.5", "-o", "half.png"), 96)
	s.startDaemon()
	s.expectDensity(s.snap("region", "200x100+5+5", "--copy"), 192)
	s.check(s.WriteFile("pasted.png", s.paste("image/png")))
	s.expectDensity("pasted.png", 192)
}

func TestSnapshotsOfAScaledDesktopHaveItsDensity(t *testing.T) {
	s := desktop(t)
	s.configure(snapshotsOn)
	s.check(s.WriteFile("resources", "Xft.dpi: 192\n"))
	s.check(s.Run("xrdb", "-nocpp", "-merge", "resources"))
	s.startDaemon()
	a := s.startTracked("Editor", image.Rect(300, 150, 900, 550), 30)
	s.xdo("windowminimize %s", a.id())
	s.awaitSnapshot(a, a.content)
	s.expectDensity("snapshot.png", 192)
	s.snap("quit") // so that it is read from its file
	s.expectDensity(s.snap("snapshots", "get", s.snapshots()[0].ID, "-o", "full.png"), 192)
	s.expectDensity(s.snap("snapshots", "get", s.snapshots()[0].ID, "--reduced", "-o", "half.png"), 96)
}

func TestWaylandShotsHaveTheDensityOfTheirDisplay(t *testing.T) {
	s := onSway(t, false, mixedOutputs()...)
	for display, want := range map[string]float64{"HEADLESS-1": 192, "HEADLESS-3": 144, "all": 192} {
		s.expectDensity(s.snap("screen", "--display", display, "-o", "shot.png"), want)
	}
}

func TestFilesKeepTheirColoursAndDensityThroughShowAndReplace(t *testing.T) {
	const profiles = "/usr/share/color/icc/colord/"
	s := editorDesktop(t)
	s.check(s.Run("convert", "-size", "64x64", "xc:rgb(112,198,89)", "-profile", profiles+"AdobeRGB1998.icc",
		"-units", "PixelsPerInch", "-density", "300", "adobe.tif"))
	s.check(s.Run("convert", "adobe.tif", "PNG24:adobe.png"))
	s.check(s.Run("avifenc", "-s", "10", "--lossless", "adobe.png", "adobe.avif"))
	s.check(s.Run("heif-enc", "-p", "preset=ultrafast", "-q", "100", "adobe.png", "-o", "adobe.heic"))
	green := solid(image.Rect(0, 0, 64, 64), color.RGBA{R: 1, G: 199, B: 79, A: 255})
	for _, name := range []string{"adobe.png", "adobe.tif"} {
		path := s.snap("show", name)
		s.expectNear(path, green, 2)
		s.expectDensity(path, 300)
	}
	s.expectNear(s.snap("show", "adobe.avif"), green, 2)
	s.expectNear(s.snap("show", "adobe.heic"), green, 15) // near black, one step of red is many in sRGB

	s.writePNG("blank.png", blankPage())
	s.check(s.Run("convert", "blank.png", "-units", "PixelsPerInch", "-density", "300", "page.tif"))
	e := s.edit("page.tif")
	e.do("key ctrl+r")
	e.do("key Return")
	s.expect(e.awaitFile("page.png"), blankPage())
	s.expectDensity("page.png", 300)
}

func TestRedTextOnDarkSurvivesJPEGAsItDoesInImageMagick(t *testing.T) {
	s := desktop(t)
	s.check(s.Run("convert", "-size", "400x120", "xc:#1e1e1e", "-font", "DejaVu-Sans", "-pointsize", "14",
		"-fill", "red", "-annotate", "+10+40", "error: expected ';' before '}' token", "PNG24:text.png"))
	s.check(s.Run("convert", "text.png", "-quality", "100", "theirs.jpg"))
	s.snap("show", "text.png", "--quality", "100", "-o", "ours.jpg")
	original := s.load(s.Path("text.png"))
	decibels := func(name string) float64 {
		s.check(s.Run("convert", name, "PNG24:decoded.png"))
		var sum float64
		for i, got := range s.load(s.Path("decoded.png")).Pix {
			sum += math.Pow(float64(got)-float64(original.Pix[i]), 2)
		}
		return 10 * math.Log10(255*255/(sum/float64(len(original.Pix)*3/4)))
	}
	if ours, theirs := decibels("ours.jpg"), decibels("theirs.jpg"); ours < theirs-1 {
		t.Errorf("it has %.1f dB, and ImageMagick's %.1f", ours, theirs)
	}
}
