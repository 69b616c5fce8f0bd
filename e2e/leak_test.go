package e2e

import (
	"fmt"
	"image"
	"testing"
	"time"

	"snapfall/internal/testdesk"
)

// resourceCounts counts what a leak would add to: goroutines, descriptors, and X resources by their kind.
func (r *running) resourceCounts() map[string]int {
	counts, err := r.s.Resources()
	r.s.check(err)
	counts["descriptors"], err = r.Descriptors()
	r.s.check(err)
	counts["goroutines"] = r.s.awaitDaemon().Goroutines
	return counts
}

// openEveryWindow opens and closes each kind of window once, and leaves the screen clear.
func (s *session) openEveryWindow() {
	closeWindow := func(title string) {
		s.awaitFocus(title)
		window := s.Focus()
		s.xdo("key ctrl+w")
		s.await(title+" to close", func() bool { return s.boundsOf(window).Empty() })
	}
	for range 3 {
		s.snap("screen")
	}
	s.awaitBar("the bar", func([]image.Rectangle) bool { return true })
	s.xdo("mousemove 100 700 mousedown 1 sleep 0.1 mousemove 130 660 sleep 0.1 mousemove 500 400")
	s.await("the ghost", func() bool { return s.shows("drag") })
	s.xdo("mouseup 1")
	s.await("the ghost to go", func() bool { return !s.shows("drag") })
	s.awaitNoGrab()

	cancelled := s.spawn("region")
	s.awaitSelector()
	s.xdo("key Escape")
	cancelled.fails(3, "cancelled")
	s.awaitScreen(s.wallpaper)
	s.selectDuring(func() {})
	s.clickChip(chipPin)
	s.awaitFocus("Pin")
	s.snap("window", "-o", "window.png")
	closeWindow("Pin")

	s.snap("edit", s.Path("window.png"))
	closeWindow("Editor")
	s.snap("history")
	closeWindow("Screenshots")
	s.snap("settings")
	closeWindow(settingsTitle)
	s.snap("screen", "-o", "clear.png")
	s.awaitScreen(s.wallpaper)
}

func TestRepeatedUseLeaksNothing(t *testing.T) {
	const rounds = 2
	s := desktop(t)
	s.startServices().serve(trayHost)
	s.configure(longPreview + "animation = false")
	daemon := s.startDaemon()
	s.openEveryWindow()
	before := daemon.resourceCounts()
	for range 5 { // a temporary peak would hide a leak of its size
		time.Sleep(150 * time.Millisecond)
		for kind, count := range daemon.resourceCounts() {
			before[kind] = min(before[kind], count)
		}
	}
	for range rounds {
		s.openEveryWindow()
	}
	var grown []string
	err := testdesk.Await("the counts to fall back", func() bool {
		grown = nil
		for kind, count := range daemon.resourceCounts() {
			// Whatever leaks does so in every round; less is a cache that filled late.
			if count >= before[kind]+rounds {
				grown = append(grown, fmt.Sprintf("%s from %d to %d", kind, before[kind], count))
			}
		}
		return len(grown) == 0
	})
	t.Logf("before %v\nafter  %v", before, daemon.resourceCounts())
	if err != nil || before["goroutines"] == 0 || before["WINDOW"] == 0 {
		t.Errorf("these grew: %q", grown)
	}
}
