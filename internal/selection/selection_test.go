package selection

import (
	"image"
	"testing"

	"snapfall/internal/picture"
	"snapfall/internal/windowlist"

	"pgregory.net/rapid"
)

func start() *Selection {
	place := image.Rect(150, 100, 260, 140)
	windows := windowlist.Windows{{ID: 9, Bounds: place, Shape: picture.Region{place}}}
	displays := picture.Displays{{Bounds: image.Rect(-100, 0, 0, 100)}, {Bounds: image.Rect(0, 0, 200, 150)}}
	return New(Options{Displays: displays, Windows: windows, Reach: 6}, image.Pt(5, 5))
}

func at(action Action, x, y int) Event { return Event{Action: action, At: image.Pt(x, y)} }

func shift(e Event) Event {
	e.Shift = true
	return e
}

func TestGestures(t *testing.T) {
	keep := []Event{at(Press, 10, 10), {Action: Release, At: image.Pt(70, 60), Ctrl: true}}
	kept := func(more ...Event) []Event { return append(keep[:2:2], more...) }
	step := func(action Action, x, y int) Event { return Event{Action: action, Step: image.Pt(x, y)} }
	for name, c := range map[string]struct {
		events  []Event
		region  image.Rectangle
		outcome Outcome
	}{
		"drag": {
			[]Event{at(Press, 10, 20), at(Release, 50, 80)},
			image.Rect(10, 20, 50, 80), Taken,
		},
		"backwards, across displays": {
			[]Event{at(Press, 50, 80), at(Release, -30, 20)},
			image.Rect(-30, 20, 50, 80), Taken,
		},
		"into the last corner": {
			[]Event{at(Press, 10, 20), at(Release, 199, 149)},
			image.Rect(10, 20, 200, 150), Taken,
		},
		"a click takes nothing": {
			[]Event{at(Press, 10, 20), at(Release, 11, 21)},
			image.Rectangle{},
			Open,
		},
		"a click takes a window": {
			[]Event{at(Press, 160, 110), at(Release, 161, 110)},
			image.Rect(150, 100, 200, 140), Taken,
		},
		"a stray release does not": {
			[]Event{at(Release, 160, 110)},
			image.Rectangle{},
			Open,
		},
		"nor a click that puts a region away": {
			kept(at(Press, 160, 110), at(Release, 160, 110)),
			image.Rectangle{},
			Open,
		},
		"square": {
			[]Event{at(Press, 50, 50), shift(at(Release, 20, 60))},
			image.Rect(20, 50, 50, 80), Taken,
		},
		"square at the edge": {
			[]Event{at(Press, 10, 130), shift(at(Release, 90, 140))},
			image.Rect(10, 130, 30, 150), Taken,
		},
		"space moves": {
			[]Event{at(Press, 10, 10), at(SpaceDown, 40, 30), at(SpaceUp, 60, 70), at(Release, 65, 70)},
			image.Rect(30, 50, 65, 70), Taken,
		},
		"ctrl keeps it open": {
			keep,
			image.Rect(10, 10, 70, 60), Open,
		},
		"nudges": {
			kept(step(Nudge, 1, 0), step(Nudge, 10, 0), at(Confirm, 0, 0)),
			image.Rect(21, 10, 81, 60), Taken,
		},
		"stretches, but not past the other edge": {
			kept(step(Stretch, 5, 0), step(Stretch, 0, -10), step(Stretch, -70, 0)),
			image.Rect(10, 10, 75, 50), Open,
		},
		"a region that replaces a kept one is kept too": {
			kept(at(Press, 100, 10), at(Release, 140, 40)),
			image.Rect(100, 10, 140, 40), Open,
		},
		"ctrl keeps a window open": {
			[]Event{at(Press, 160, 110), {Action: Release, At: image.Pt(160, 110), Ctrl: true}},
			image.Rect(150, 100, 200, 140), Open,
		},
		"corner handle": {
			kept(at(Press, 72, 61), at(Release, 92, 66)),
			image.Rect(10, 10, 90, 65), Open,
		},
		"edge handle": {
			kept(at(Press, 10, 35), at(Release, 0, 90)),
			image.Rect(0, 10, 70, 60), Open,
		},
		"moved by its middle": {
			kept(at(Press, 40, 35), at(Release, 45, 0)),
			image.Rect(15, 0, 75, 50), Open,
		},
		"enter takes the display": {
			[]Event{at(Confirm, -5, 5)},
			image.Rect(-100, 0, 0, 100), Taken,
		},
		"cancel is final": {
			[]Event{at(Cancel, 0, 0), at(Confirm, 0, 0)},
			image.Rectangle{},
			Cancelled,
		},
	} {
		s := start()
		for _, e := range c.events {
			s.Handle(e)
		}
		if !s.Region.Eq(c.region) || s.Outcome != c.outcome {
			t.Errorf("%s: got %v and outcome %d, want %v and %d", name, s.Region, s.Outcome, c.region, c.outcome)
		}
	}
}

func TestRegionNeverLeavesTheDesktopNorLosesItsShape(t *testing.T) {
	actions := []Action{Move, Press, Release, SpaceDown, SpaceUp, Nudge, Stretch}
	rapid.Check(t, func(t *rapid.T) {
		s := start()
		s.Picture = panel(s.desktop, image.Rect(20, 20, 120, 90))
		s.Guarded = rapid.Bool().Draw(t, "guarded")
		size := image.Pt(rapid.IntRange(1, 40).Draw(t, "width"), rapid.IntRange(1, 40).Draw(t, "height"))
		shape := rapid.SampledFrom([]string{"free", "ratio", "fixed"}).Draw(t, "shape")
		switch shape {
		case "ratio":
			s.Ratio = size
		case "fixed":
			s.Fixed = size
		}
		for range 40 {
			s.Handle(Event{
				Action: rapid.SampledFrom(actions).Draw(t, "action"),
				At:     image.Pt(rapid.IntRange(-120, 220).Draw(t, "x"), rapid.IntRange(-20, 170).Draw(t, "y")),
				Shift:  rapid.Bool().Draw(t, "shift"),
				Ctrl:   rapid.IntRange(0, 5).Draw(t, "ctrl") > 0,
				Step:   image.Pt(1, -1),
			})
			if !s.Region.In(s.desktop) || s.Region.Empty() && (s.Handles || s.Outcome == Taken) {
				t.Fatalf("bad state: %+v", s.State)
			}
			got := s.Region.Size()
			// Each side is rounded to a whole pixel.
			offRatio := 2*abs(got.X*size.Y-got.Y*size.X) > size.X+size.Y
			if !s.Region.Empty() && (shape == "ratio" && offRatio || shape == "fixed" && got != size) {
				t.Fatalf("%v has lost the %s %v", s.Region, shape, size)
			}
		}
	})
}

func TestEachModeTakesItsOwnKindOfArea(t *testing.T) {
	left := Event{Action: Nudge, At: image.Pt(160, 110), Step: image.Pt(-1, 0)}
	for mode, want := range map[Mode]image.Rectangle{
		WindowMode: image.Rect(150, 100, 200, 140),
		ScreenMode: image.Rect(0, 0, 200, 150),
		PixelMode:  image.Rect(159, 110, 160, 111),
	} {
		for _, events := range [][]Event{
			{left, at(Press, 160, 110), at(Release, 160, 110)},
			{left, at(Confirm, 160, 110)},
		} {
			s := start()
			s.SetMode(mode)
			for _, e := range events {
				s.Handle(e)
			}
			if s.Region != want || s.Outcome != Taken || (s.Window != 0) != (mode == WindowMode) {
				t.Errorf("mode %d: got %+v, want %v", mode, s.State, want)
			}
		}
	}
}

func TestAGuardedRegionOutlivesAClickBesideIt(t *testing.T) {
	s := start()
	region := image.Rect(10, 10, 70, 60)
	s.Keep(region)
	s.Guarded = true
	s.Handle(at(Press, 160, 110))
	s.Handle(at(Release, 160, 110))
	if s.Region != region || !s.Handles || s.Outcome != Open {
		t.Errorf("got %+v", s.State)
	}
}

func TestWindowIsOutlinedOnlyUntilADragBegins(t *testing.T) {
	s := start()
	for i, e := range []Event{at(Move, 160, 110), at(Press, 160, 110), at(Move, 180, 130), at(Release, 180, 130)} {
		s.Handle(e)
		if (s.Window == 9) != (i < 2) {
			t.Errorf("after event %d the window is %d", i, s.Window)
		}
	}
}
