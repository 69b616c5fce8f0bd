package e2e

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"strings"
	"testing"

	"snapfall/internal/testdesk"
)

func TestThePreviewIsPaintedAgainWhenAPopupUncoversIt(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.configure(longPreview + "animation = false")
	s.startDaemon()
	s.snap("screen")
	s.awaitPreview()
	s.await("the action bar", func() bool { return s.shows("actions") })
	withPreview := s.awaitStill()

	cover := solid(image.Rect(60, s.Size.Y-120, 400, s.Size.Y-40), color.RGBA{R: 255, A: 255})
	popup := s.open(testdesk.WindowSpec{Content: cover, Popup: true})
	s.awaitScreen(over(withPreview, cover))
	popup.Close()
	s.awaitScreen(withPreview)
}

func TestOpenGLIsLoadedOnlyForAnOrdinaryWindow(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	daemon := s.startDaemon()
	hasDriver := func() bool {
		mapped, err := os.ReadFile(fmt.Sprintf("/proc/%d/maps", daemon.Process.Process.Pid))
		s.check(err)
		return strings.Contains(string(mapped), "libGLX_mesa")
	}
	s.snap("screen")
	s.awaitPreview()
	s.xdo("key shift+Print")
	s.awaitSelector()
	s.xdo("key Escape")
	if hasDriver() {
		t.Error("the preview or the selector has loaded the OpenGL driver")
	}
	s.spawn("history").succeeds()
	s.await("History to load the driver", hasDriver)
}

func TestTheSelectorShowsOverAProgramForWhichTheCompositorStandsAside(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.startCompositor("--unredir-if-possible")
	s.startDaemon()
	s.wallpaper = solid(s.Bounds(), color.RGBA{R: 200, G: 120, B: 40, A: 255})
	s.open(testdesk.WindowSpec{Content: s.wallpaper, Popup: true})
	s.awaitScreen(s.wallpaper)
	s.xdo("key shift+Print")
	// The window under the pointer is not dimmed.
	s.await("the selector's bar", func() bool {
		changed := s.changed()
		return !changed.Empty() && changed.Min.Y < 60
	})
}
