package scrolling

import (
	"testing"
	"time"

	"pgregory.net/rapid"
)

func milliseconds(t *rapid.T, name string, choices ...time.Duration) time.Duration {
	return rapid.SampledFrom(choices).Draw(t, name) * time.Millisecond
}

// withFaults draws a region, and the things in it that do not scroll.
func withFaults(t *rapid.T) scene {
	return scene{
		Seed:       rapid.Uint64Range(0, 1000).Draw(t, "seed"),
		Width:      rapid.IntRange(230, 300).Draw(t, "width"),
		Height:     rapid.IntRange(360, 420).Draw(t, "height"),
		Header:     rapid.SampledFrom([]string{"", "opaque", "late", "shrinking", "translucent"}).Draw(t, "header"),
		ScrollBar:  rapid.SampledFrom([]string{"", "classic", "overlay"}).Draw(t, "scroll bar"),
		Footer:     rapid.Bool().Draw(t, "footer"),
		SideBar:    rapid.Bool().Draw(t, "side bar"),
		Button:     rapid.Bool().Draw(t, "button"),
		Window:     rapid.Bool().Draw(t, "window"),
		Hover:      rapid.Bool().Draw(t, "hover"),
		Tooltip:    rapid.Bool().Draw(t, "tooltip"),
		Horizontal: rapid.IntRange(0, 7).Draw(t, "horizontal") == 7,
		LoadTime:   milliseconds(t, "load time", 20, 100, 200),
		Smooth:     milliseconds(t, "smooth", 0, 0, 100),
		Latency:    milliseconds(t, "latency", 0, 40, 400),
	}
}

// ordinaryScene draws a page that has text around each of its hard parts.
func ordinaryScene(t *rapid.T) scene {
	s := withFaults(t)
	s.Width, s.Height = s.Width+90, s.Height+120
	s.PerClick = rapid.IntRange(24, 120).Draw(t, "pixels per click")
	s.Blocks = []block{{text, 600}}
	tallest := map[blockKind]int{photo: 500, numbered: 600, equalRows: 600, blank: 700, animation: 80, lazyImage: 150}
	kinds := []blockKind{text, photo, numbered, equalRows, blank, animation, caret, lazyImage}
	for _, kind := range rapid.SliceOfN(rapid.SampledFrom(kinds), 0, 2).Draw(t, "kinds") {
		height := rapid.IntRange(20, max(tallest[kind], 20)).Draw(t, "block height")
		s.Blocks = append(s.Blocks, block{kind, height}, block{text, 64})
	}
	s.Blocks = append(s.Blocks, block{text, rapid.IntRange(260, 400).Draw(t, "last height")})
	return s
}

// anyScene draws a page that may be impossible to prove.
func anyScene(t *rapid.T) scene {
	s := withFaults(t)
	s.PerClick = rapid.IntRange(20, 260).Draw(t, "pixels per click")
	s.Irregular = rapid.IntRange(0, 3).Draw(t, "irregular") == 3
	kinds := []blockKind{text, photo, numbered, equalRows, blank, animation, caret, lazyImage}
	s.Blocks = []block{{text, rapid.IntRange(100, 300).Draw(t, "first height")}}
	for _, kind := range rapid.SliceOfN(rapid.SampledFrom(kinds), 1, 4).Draw(t, "kinds") {
		s.Blocks = append(s.Blocks, block{kind, rapid.IntRange(20, 600).Draw(t, "block height")})
	}
	// A page that hardly moves cannot show what lies under the pointer, or under a thumb.
	if newDocument(s).maxOffset() < s.Height/6 {
		s.Hover, s.Tooltip, s.ScrollBar = false, false, ""
	}
	return s
}

func TestOrdinaryPagesComeOutExact(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(r *rapid.T) {
		s := ordinaryScene(r)
		o := simulate(t, s, nil, nil)
		if fault := o.fault(o.Result, o.maxOffset()); fault != "" || !o.Exact || o.Stopped != nil {
			r.Fatalf("%s; inexact: %q; stopped: %v\n%+v", fault, o.Inexact, o.Stopped, s)
		}
	})
}

func TestNoPageIsSilentlyWrong(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(r *rapid.T) {
		s := anyScene(r)
		o := simulate(t, s, nil, nil)
		if !o.Exact || o.Stopped != nil {
			return
		}
		if fault := o.fault(o.Result, o.maxOffset()); fault != "" {
			r.Fatalf("%s\n%+v", fault, s)
		}
	})
}

// By hand the pointer's place is unknown, so what it changes in the first and last frames would stay. A user who
// jumps loses the rest of the page, and the picture then ends early.
func TestNoPageScrolledByHandIsSilentlyWrong(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(r *rapid.T) {
		s := anyScene(r)
		s.Hover, s.Tooltip, s.LoadTime, s.PerClick = false, false, 0, s.PerClick/2+10
		pause := milliseconds(r, "pause", 60, 250, 600)
		o := simulate(t, s, byHand, func(p *program) {
			p.scrollTo(p.maxOffset(), s.PerClick, pause)
			time.Sleep(time.Second)
			p.scrollTo(max(p.maxOffset()-200, 0), s.PerClick, pause)
		})
		gathered := o.turned(o.Frame.NRGBA).Rect.Dy() - s.Height
		if !o.Exact || gathered < s.Height/6 && s.ScrollBar != "" { // Too little has moved to show the scroll bar.
			return
		}
		if fault := o.fault(o.Result, gathered); fault != "" {
			r.Fatalf("%s\n%+v", fault, s)
		}
	})
}
