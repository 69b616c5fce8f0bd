package e2e

import (
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"snapfall/internal/testdesk"
)

// controlBounds waits for the control of a recording or a scrolling screenshot.
func (s *session) controlBounds() (bounds image.Rectangle) {
	s.t.Helper()
	s.await("the control", func() bool {
		window := s.ownWindow("control")
		if window != 0 {
			bounds = s.boundsOf(window)
		}
		return window != 0
	})
	return bounds
}

func (s *session) awaitControlWords(phrase string) {
	s.t.Helper()
	s.await(phrase+" on the control", func() bool {
		text, err := testdesk.Read(s.readScreen(s.controlBounds()))
		s.check(err)
		_, found := text.Find(phrase)
		return found
	})
}

// coloursOfGIF returns the colours that a recording of a plain area shows, in order. Any other frame fails the test.
func (s *session) coloursOfGIF(path string) (colours []color.RGBA) {
	s.t.Helper()
	file, err := os.Open(path)
	s.check(err)
	defer file.Close()
	film, err := gif.DecodeAll(file)
	s.check(err)
	screen := image.NewRGBA(image.Rect(0, 0, film.Config.Width, film.Config.Height))
	for i, frame := range film.Image {
		draw.Draw(screen, frame.Rect, frame, frame.Rect.Min, draw.Over)
		colour := screen.RGBAAt(0, 0)
		if other := difference(screen, solid(screen.Rect, colour), 0); !other.Empty() {
			s.t.Fatalf("frame %d shows something else in %v", i, other)
		}
		if len(colours) == 0 || colours[len(colours)-1] != colour {
			colours = append(colours, colour)
		}
	}
	return colours
}

func TestARecordingFromTheSelectorPausesForTheUserAndTheLock(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.configure(longPreview + "[record]\nformat = 'gif'")
	saver := s.startServices().serve(screenSaver)
	shown := color.RGBA{R: 10, G: 120, B: 30, A: 255}
	secret := color.RGBA{R: 200, A: 255}
	area := image.Rect(100, 100, 500, 400)
	recorded := area.Inset(20)
	window := s.start(testdesk.WindowSpec{Content: solid(area, shown), Popup: true})
	s.startWarmDaemon()
	recording := s.spawn("record", "--pointer=false")
	s.awaitSelector()
	s.xdo("mousemove 120 120 mousedown 1 mousemove 300 300 mousemove 480 380 mouseup 1")
	if control := s.controlBounds(); control.Overlaps(recorded) {
		t.Errorf("the timer lies at %v", control)
	}
	s.spawn("record", "screen", "-o", "second.gif").fails(1, "busy")

	showSecretWhilePaused := func() {
		s.awaitControlWords("Resume")
		window.Show(solid(area, secret))
		s.awaitControlWords("Resume") // which takes several frames' time
		window.Show(solid(area, shown))
		s.await("the window to repaint", func() bool {
			return difference(s.readScreen(recorded), solid(recorded, shown), 0).Empty()
		})
	}
	s.clickLabel("Pause", s.controlBounds())
	showSecretWhilePaused()
	s.clickLabel("Resume", s.controlBounds())
	s.awaitControlWords("Pause")
	saver.setLocked(true)
	showSecretWhilePaused()
	saver.setLocked(false)
	s.awaitControlWords("Pause")

	// A screenshot has neither the timer nor the outline, and they come back.
	s.expect(s.snap("screen", "-o", "during.png"), over(s.wallpaper, solid(area, shown)))
	s.clickLabel("Stop", s.controlBounds())
	path := strings.TrimSpace(recording.succeeds())
	if got := s.coloursOfGIF(path); len(got) != 1 || got[0] != shown {
		t.Errorf("the recording shows %v", got)
	}
	s.awaitPreview()
	expectPlayed := s.mockOpener()
	s.clickChip(chipCopy) // a recording has Play there
	expectPlayed(path)
	if !strings.HasPrefix(filepath.Base(path), "Recording_") || s.shows("control") || s.shows("outline") {
		t.Errorf("the file is %s; the timer shows: %v", path, s.shows("control"))
	}
	s.spawn("stop").fails(1, "no recording")
}

func TestCaptureMoreScrollsAndTheUserCanTakeOver(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.configure(longPreview)
	page := testdesk.Photo(image.Pt(400, 900))
	s.writePNG("page.png", page)
	script, err := filepath.Abs("testdata/long_picture.py")
	s.check(err)
	s.launch(s.Command("/usr/bin/python3", script, s.Path("page.png")))
	area := image.Rect(100, 100, 500, 400)
	awaitRow := func(top int) {
		s.t.Helper()
		want := image.NewRGBA(area)
		draw.Draw(want, area, page, image.Pt(0, top), draw.Src)
		s.await("the page to be in place", func() bool { return difference(s.readScreen(area), want, 0).Empty() })
	}
	awaitRow(0)
	s.startWarmDaemon()
	s.snap("region", "400x300+100+100")
	s.nextFile()
	s.awaitPreview()
	s.clickChip(chipMore)
	s.expect(s.nextFile(), page)

	// By hand, upward from the end. Cancel keeps nothing, and Done all.
	for _, button := range []string{"Cancel", "Done"} {
		s.xdo("mousemove 300 250 click --repeat 30 --delay 10 5")
		awaitRow(600)
		scrolling := s.spawn("scroll", "400x300+100+100", "--manual")
		s.awaitControlWords("Scroll on")
		if button == "Cancel" {
			s.clickLabel(button, s.controlBounds())
			scrolling.fails(3, "cancelled")
			continue
		}
		s.xdo("click --repeat 16 --delay 150 4")
		s.awaitControlWords("900")
		s.clickLabel(button, s.controlBounds())
		s.expect(strings.TrimSpace(scrolling.succeeds()), page)
	}
	if len(s.files()) != 3 {
		t.Errorf("the files are %v", s.files())
	}
}

func TestACompositorNeitherShadesNorBlursTheOutlinedArea(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.configure("[record]\nformat = 'gif'")
	s.composited = true
	s.startCompositor("--shadow", "--blur-background")
	area := image.Rect(100, 100, 500, 400)
	recorded := area.Inset(20)
	page := image.NewRGBA(area)
	draw.Draw(page, area, testdesk.Photo(area.Size()), image.Point{}, draw.Src)
	s.start(testdesk.WindowSpec{Content: page, Popup: true})
	s.startWarmDaemon()
	recording := s.spawn("record", "360x260+120+120", "--pointer=false")
	s.awaitControlWords("Pause")
	if !s.shows("outline") {
		t.Error("there is no outline")
	}
	if changed := difference(s.readScreen(recorded), crop(page, recorded), 0); !changed.Empty() {
		t.Errorf("the outline changes %v", changed)
	}
	s.snap("stop")
	recording.succeeds()
}
