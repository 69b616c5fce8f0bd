package e2e

import (
	"encoding/binary"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"snapfall/internal/testdesk"
)

// recordSound starts recording the null sink, and returns a function that counts the clicks heard so far.
func (s *session) recordSound() (clicks func() int) {
	s.t.Helper()
	s.check(s.StartAudio())
	recording := s.Path("tape.raw")
	s.launch(s.Command("parec", "--device=null.monitor", "--format=s16le", "--channels=1", "--rate=48000",
		"--latency-msec=20", "--raw", recording))
	s.await("the recording", func() bool {
		info, err := os.Stat(recording)
		return err == nil && info.Size() > 0
	})
	return func() (count int) {
		const (
			loud = 5000
			gap  = 48000 / 25
		)
		data, _ := os.ReadFile(recording)
		for i, last := 0, -gap; 2*i+1 < len(data); i++ {
			if v := int16(binary.LittleEndian.Uint16(data[2*i:])); v > loud || v < -loud {
				if i-last >= gap {
					count++
				}
				last = i
			}
		}
		return count
	}
}

// recordFrames records what the screen shows from trigger until the preview has landed.
func (s *session) recordFrames(trigger func()) (frames []*image.RGBA) {
	s.t.Helper()
	trigger()
	s.await("the drop-in to start", func() bool { return s.shows("overlay") })
	s.await("the drop-in to end", func() bool {
		frames = append(frames, s.readScreen(s.Bounds()))
		return !s.shows("overlay")
	})
	return frames
}

// flashed reports whether some frame is much nearer to white than the wallpaper, all over area.
func (s *session) flashed(frames []*image.RGBA, area image.Rectangle) bool {
	darkness := func(picture *image.RGBA) (sum int) {
		for y := area.Min.Y; y < area.Max.Y; y += 7 {
			for x := area.Min.X; x < area.Max.X; x += 7 {
				sum += 255 - int(picture.RGBAAt(x, y).G)
			}
		}
		return sum
	}
	return slices.ContainsFunc(frames, func(frame *image.RGBA) bool {
		return 3*darkness(frame) < 2*darkness(s.wallpaper)
	})
}

// expectInFrames triggers a drop-in until its recorded frames have what is looked for.
// The frames are samples, and on a busy machine they can miss a moment.
func (s *session) expectInFrames(what string, trigger func(), has func(frames []*image.RGBA) bool) {
	s.t.Helper()
	for range 3 {
		if has(s.recordFrames(trigger)) {
			return
		}
	}
	s.t.Errorf("three recordings do not show %s", what)
}

// expectFeedback checks the sound, flash, flight and preview of a shot of area, and its file.
func (s *session) expectFeedback(clicks func() int, area image.Rectangle, trigger func()) {
	s.t.Helper()
	s.expectInFrames("the flash and the flight", trigger, func(frames []*image.RGBA) bool {
		s.expect(s.nextFile(), crop(s.wallpaper, area))
		landed := s.awaitStill()
		// In flight, the flash is over, and the picture shows but is not yet in its place.
		belowButton := image.Rect(0, s.Size.Y-150, 230, s.Size.Y)
		return s.flashed(frames, area) && slices.ContainsFunc(frames, func(frame *image.RGBA) bool {
			at := difference(frame, s.wallpaper, 0)
			isShrinking := !at.Empty() && at.Dx() < area.Dx()
			return isShrinking && !difference(crop(frame, belowButton), crop(landed, belowButton), 60).Empty()
		})
	})
	corner := image.Rect(0, s.Size.Y-300, 990, s.Size.Y)
	if resting := s.changed(); resting.Dx() < 96 || !resting.In(corner) {
		s.t.Errorf("the preview rests on %v, want it inside %v", resting, corner)
	}
	s.await("both clicks of the shutter", func() bool { return clicks() >= 2 })
}

func TestPrintGivesSoundFlashFlightPreviewAndFile(t *testing.T) {
	withAndWithoutCompositor(t, func(_ *testing.T, s *session) {
		clicks := s.recordSound()
		s.startWarmDaemon()
		s.expectFeedback(clicks, s.Bounds(), func() { s.xdo("key Print") })
		s.check(s.Run("pngcheck", s.files()[0]))
	})
}

// startWarmDaemon also waits for the windows to be made, so that a recording does not start with a long gap.
func (s *session) startWarmDaemon() {
	s.t.Helper()
	s.startDaemon()
	s.awaitWindows()
}

func (s *session) awaitWindows() {
	s.t.Helper()
	s.await("the windows to be ready", func() bool {
		log, _ := os.ReadFile(s.Path(".local/state/snapfall/snapfall.log"))
		return strings.Contains(string(log), "windows ready")
	})
}

func TestDraggedRegionGivesFeedbackAndFile(t *testing.T) {
	s := desktop(t)
	clicks := s.recordSound()
	s.startWarmDaemon()
	s.expectFeedback(clicks, image.Rect(500, 120, 1100, 500), func() {
		s.xdo("key shift+Print")
		s.awaitSelector()
		s.xdo("mousemove 1100 500 mousedown 1 mousemove 700 300 mousemove 500 120")
		s.releaseAndAwaitDropIn()
	})
}

// releaseAndAwaitDropIn ends a drag, and waits until the selector's window has made way for the drop-in.
func (s *session) releaseAndAwaitDropIn() {
	s.t.Helper()
	s.xdo("mouseup 1")
	s.await("the drop-in", func() bool {
		spot := image.Rect(s.Size.X-8, s.Size.Y-8, s.Size.X, s.Size.Y)
		return difference(s.readScreen(spot), crop(s.wallpaper, spot), 0).Empty()
	})
}

func TestTrayClickGivesFeedbackAndFile(t *testing.T) {
	s := desktop(t)
	tray := s.startServices()
	clicks := s.recordSound()
	s.startWarmDaemon()
	tray.serve(trayHost) // a host that comes late finds the icon too
	tray.clickIcon()
	s.awaitSelector()
	s.xdo("key Escape")
	s.awaitScreen(s.wallpaper)

	s.snap("config", "set", "tray_click", "screen")
	s.expectFeedback(clicks, s.Bounds(), tray.clickIcon)
	if status := s.awaitDaemon(); status.Recent[0].Status != "cancelled" || status.Recent[1].Source != "tray" {
		t.Errorf("files %v after %+v", s.files(), status.Recent)
	}
}

func TestShotsCloseTogetherAreEachClean(t *testing.T) {
	withAndWithoutCompositor(t, func(_ *testing.T, s *session) {
		s.startWarmDaemon()
		// The gaps catch the animation at its flash, in flight, and at rest.
		s.xdo("key Print sleep 0.2 key Print sleep 0.05 key Print sleep 0.35 " +
			"key Print sleep 0.5 key Print sleep 1.2 key Print")
		for range 6 {
			s.expect(s.nextFile(), s.wallpaper)
		}
	})
}

// withGo lets a script of the repository build, with the caches of whoever runs the tests.
func (s *session) withGo(script string) *exec.Cmd {
	s.t.Helper()
	path, _ := filepath.Abs(script)
	cmd := s.Command(path)
	for _, name := range []string{"GOCACHE", "GOMODCACHE", "GOFLAGS", "GOPROXY", "GOTOOLCHAIN", "CGO_CPPFLAGS"} {
		value, err := exec.Command("go", "env", name).Output()
		s.check(err)
		cmd.Env = append(cmd.Env, name+"="+strings.TrimSpace(string(value)))
	}
	// Go's own usage counters would be written into the home folder after the test.
	s.check(s.WriteFile(".config/go/telemetry/mode", "off"))
	return cmd
}

func TestReadmeCommandStartsTheApp(t *testing.T) {
	s := desktop(t)
	clicks := s.recordSound()
	s.launch(s.withGo("../scripts/run"))
	s.awaitWindows()
	s.expectFeedback(clicks, s.Bounds(), func() { s.xdo("key Print") })
	expectPositionIndependent(t, "../build/snapfall")
}

func TestQuietSettingsLeaveOnlyThePreview(t *testing.T) {
	s := desktop(t)
	clicks := s.recordSound()
	s.configure("sound = false\nanimation = false\ncorner = 'top-right'\n")
	panel := s.open(testdesk.WindowSpec{Content: solid(image.Rect(0, 0, s.Size.X, 150), color.Black), Class: "Panel"})
	s.SetProperty(panel.ID, "_NET_WM_STRUT", s.Atom("CARDINAL"), 0, 0, 200, 0)
	s.startWarmDaemon()
	time.Sleep(100 * time.Millisecond)
	s.wallpaper = s.readScreen(s.Bounds())

	s.xdo("key Print")
	s.await("the preview", func() bool {
		if s.shows("overlay") {
			t.Fatal("there is an animation")
		}
		return s.changed().Dy() > 100
	})
	if at := s.changed(); at.Min.Y < 200 || at.Max.Y > 400 || at.Max.X < s.Size.X-20 || clicks() > 0 {
		t.Errorf("the preview lies on %v, after %d clicks", at, clicks())
	}
}
