package e2e

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"snapfall/internal/testdesk"

	"github.com/kbinani/screenshot"
)

func TestEveryDepthWithAndWithoutSharedMemory(t *testing.T) {
	for _, depth := range []int{16, 24, 30} {
		for _, without := range []string{"", "MIT-SHM"} {
			t.Run(fmt.Sprint(depth, without), func(t *testing.T) {
				s := bareDesktop(t, testdesk.Options{Size: image.Pt(1001, 603), Depth: depth, Without: without})
				want := over(s.wallpaper)
				for i, v := range want.Pix {
					if depth == 16 {
						bits := [4]int{5, 6, 5, 8}[i%4]
						top := v >> (8 - bits) << (8 - bits)
						want.Pix[i] = top | top>>bits
					}
				}
				s.expect(s.snap("screen", "-o", "alone.png"), want)
				s.expect(s.snap("region", "33x21+801+101", "-o", "odd.png"), crop(want, image.Rect(801, 101, 834, 122)))
				s.startDaemon()
				s.expect(s.snap("screen"), want)
				s.awaitPreview()
				s.expect(s.snap("screen"), want)
				if depth == 24 { // the test reads no other kind of screen
					s.xdo("key shift+Print")
					s.awaitSelector()
				}
			})
		}
	}
}

func TestPictureEqualsTheReferenceLibrary(t *testing.T) {
	s := desktop(t)
	s.focusedWindow(image.Rect(100, 100, 500, 400))
	t.Setenv("DISPLAY", s.Display)
	t.Setenv("XDG_SESSION_TYPE", "x11")
	got := s.snap("screen", "-o", "shot.png")
	want, err := screenshot.CaptureDisplay(0)
	s.check(err)
	s.expect(got, want)
}

func TestDisplaysAddedAndResizedWhileRunning(t *testing.T) {
	t.Parallel()
	for _, without := range []string{"", "MIT-SHM"} {
		t.Run(without, func(t *testing.T) {
			s := bareDesktop(t, testdesk.Options{Without: without})
			xrandr := func(args string) { s.check(s.Run("xrandr", strings.Fields(args)...)) }
			xrandr("--newmode small 0 800 0 0 0 600 0 0 0")
			xrandr("--addmode screen small")
			xrandr("--output screen --mode small --fb 800x600")
			s.startDaemon()
			s.expect(s.snap("screen"), crop(s.wallpaper, image.Rect(0, 0, 800, 600)))
			xrandr("--output screen --mode 1280x800 --fb 1280x800")
			s.expect(s.snap("screen"), s.wallpaper)

			left := image.Rect(0, 200, 500, 700)
			right := image.Rect(500, 0, 1280, 800)
			xrandr("--setmonitor *MAIN 780/200x800/200+500+0 screen")
			xrandr("--setmonitor SIDE 500/130x500/130+0+200 none")
			const wantDisplays = "1 SIDE 500x500+0+200 2 MAIN 780x800+500+0 primary"
			if got := strings.Fields(s.snap("displays")); strings.Join(got, " ") != wantDisplays {
				t.Errorf("got %q, want %q", got, wantDisplays)
			}
			s.xdo("mousemove 100 300")
			for choice, want := range map[string]image.Rectangle{"1": left, "main": right, "pointer": left} {
				s.expect(s.snap("screen", "--display", choice), crop(s.wallpaper, want))
			}
			bothDisplays := over(solid(s.Bounds(), color.Black), crop(s.wallpaper, left), crop(s.wallpaper, right))
			s.expect(s.snap("screen"), bothDisplays)
			s.awaitPreview()
			if at := s.changed(); !at.In(left) {
				t.Errorf("the preview lies on %v, not on the display with the pointer", at)
			}
			selecting := s.spawn("region")
			s.await("the selector", func() bool { return s.changed() == s.Bounds() })
			s.xdo("mousemove 400 300 mousedown 1 mousemove 700 600 mouseup 1")
			s.expect(selecting.succeeds(), crop(s.wallpaper, image.Rect(400, 300, 700, 600)))
			s.spawn("screen", "--display", "3").fails(1, "no monitor 3", "1 (SIDE) and 2 (MAIN)")
		})
	}
}

func TestPointerOnlyOnRequest(t *testing.T) {
	s := desktop(t)
	s.xdo("mousemove 900 300")
	at := difference(s.load(s.snap("screen", "--pointer", "-o", "with.png")), s.wallpaper, 0)
	if at.Empty() || !at.In(image.Rect(880, 280, 940, 340)) {
		t.Errorf("the pointer is drawn on %v", at)
	}
	s.configure("pointer = true")
	s.expect(s.snap("screen", "--pointer=false", "-o", "without.png"), s.wallpaper)
}
