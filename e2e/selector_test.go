package e2e

import (
	"image"
	"syscall"
	"testing"
)

func TestSelectorGesturesAtAnyScale(t *testing.T) {
	for _, scale := range []string{"1", "1.3", "2"} {
		t.Run(scale, func(t *testing.T) {
			s := desktop(t)
			s.Env = append(s.Env, "FYNE_SCALE="+scale)
			s.configure(noFeedback)
			s.startDaemon()
			const (
				press = "mousemove 300 200 mousedown 1 "
				drag  = press + "mousemove 400 260 "
			)
			for script, want := range map[string]image.Rectangle{
				"mousemove 301 203 mousedown 1 mousemove 1279 799 mouseup 1":         image.Rect(301, 203, 1280, 800),
				press + "keydown shift mousemove 451 260 mouseup 1 keyup shift":      image.Rect(300, 200, 451, 351),
				drag + "keydown space mousemove 500 300 keyup space mouseup 1":       image.Rect(400, 240, 500, 300),
				drag + "keydown ctrl mouseup 1 keyup ctrl key Up shift+Right Return": image.Rect(310, 199, 410, 259),
				"click 1 key Return": s.Bounds(),
			} {
				s.xdo("mousemove 640 400")
				selecting := s.spawn("region")
				s.awaitSelector()
				s.xdo("%s", script)
				s.expect(selecting.succeeds(), crop(s.wallpaper, want))
				s.awaitScreen(s.wallpaper)
			}

			// What is clear on the screen is exactly what will be taken.
			region := image.Rect(333, 217, 777, 519)
			s.xdo("key shift+Print")
			s.awaitSelector()
			s.xdo("mousemove 333 217 mousedown 1 mousemove 777 519")
			s.awaitScreen(crop(s.wallpaper, region))
			for _, edge := range []image.Rectangle{
				image.Rect(332, 217, 333, 519),
				image.Rect(777, 217, 778, 519),
				image.Rect(333, 216, 777, 217),
				image.Rect(333, 519, 777, 520),
			} {
				if difference(s.readScreen(edge), crop(s.wallpaper, edge), 0) != edge {
					t.Errorf("the outline is missing from %v", edge)
				}
			}
		})
	}
}

func TestCancellingLeavesNoFileAndNoGrab(t *testing.T) {
	s := desktop(t)
	w := s.focusedWindow(image.Rect(500, 200, 800, 500))
	s.startDaemon()
	for _, cancel := range []func(*running){
		func(*running) { s.xdo("key Escape") },
		func(*running) { s.xdo("mousemove 600 300 mousedown 1 mousemove 700 400 click 3 mouseup 1") },
		func(r *running) { s.check(r.Process.Process.Signal(syscall.SIGINT)) },
	} {
		selecting := s.spawn("region")
		s.awaitSelector()
		s.spawn("screen").fails(1, "busy")
		s.spawn("screen", "-o", "busy.png").fails(1, "busy")
		cancel(selecting)
		selecting.fails(3, "cancelled")
		s.await("the veil to go", func() bool { return !s.shows("overlay") })
	}
	s.xdo("mousemove 600 300 click 1 key a")
	s.await("input to reach the window", func() bool { return w.Clicks() == 1 && len(w.Keys()) == 1 })
	if len(s.files()) > 0 {
		t.Errorf("got %v", s.files())
	}
}

func TestSelectorWorksWithoutADaemonAndLeavesNoDimming(t *testing.T) {
	withAndWithoutCompositor(t, func(_ *testing.T, s *session) {
		s.spawn("region", "--last", "-o", "none.png").fails(1, "no last region")
		selecting := s.spawn("region", "-o", "region.png")
		s.awaitSelector()
		s.spawn("screen", "-o", "busy.png").fails(1, "busy")
		s.xdo("mousemove 50 60 mousedown 1 mousemove 450 360 mouseup 1")
		want := crop(s.wallpaper, image.Rect(50, 60, 450, 360))
		s.expect(selecting.succeeds(), want)
		s.expect(s.snap("screen", "-o", "after.png"), s.wallpaper)
		s.expect(s.snap("region", "--last", "-o", "again.png"), want)
		s.spawn("status").fails(1, "no background process")
	})
}
