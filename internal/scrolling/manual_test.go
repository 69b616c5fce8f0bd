package scrolling

import (
	"slices"
	"testing"
	"time"
)

func TestFollowsTheUserAboveTheStartAndBack(t *testing.T) {
	s := plainScene(block{text, 800})
	s.Height, s.Header, s.Footer, s.ScrollBar, s.Smooth = 300, "opaque", true, "classic", 80*time.Millisecond
	startBelow := func(p *program, opts *Options) {
		byHand(p, opts)
		p.scrolls[0] = scroll{-time.Second, 250, 250}
	}
	simulate(t, s, startBelow, func(p *program) {
		for _, offset := range []int{400, 0, p.maxOffset(), 400} {
			p.scrollTo(offset, 90, 100*time.Millisecond)
		}
	}).expectWholePage(t)
}

func TestAJumpIsLostUntilTheUserScrollsBack(t *testing.T) {
	for _, kind := range []blockKind{text, numbered} {
		var lost []bool
		watch := func(p *program, opts *Options) {
			byHand(p, opts)
			opts.Progress = func(progress Progress) { lost = append(lost, progress.Lost) }
		}
		o := simulate(t, plainScene(block{kind, 1100}), watch, func(p *program) {
			p.scrollTo(400, 60, time.Second)
			p.scrollTo(830, 1000, time.Second)
			p.scrollTo(30, 1000, time.Second) // far from where it was lost
			p.scrollTo(500, 90, time.Second)
			p.scrollTo(900, 1000, time.Second)
		})
		o.expectExact(t, 500)
		lost = slices.Compact(lost)
		if !slices.Equal(lost, []bool{false, true, false, true}) {
			t.Errorf("on %s, lost is %v in turn", kind, lost)
		}
	}
}

func TestScrollingByHandThroughAStretchThatProvesNoShiftIsNotExact(t *testing.T) {
	for _, kind := range []blockKind{blank, equalRows} {
		s := plainScene(block{text, 200}, block{kind, 400}, block{text, 300})
		s.Hover = kind == equalRows
		o := simulate(t, s, byHand, func(p *program) { p.scrollTo(p.maxOffset(), 37, time.Second) })
		o.expectInexact(t, "blank or repeating")
		got := o.Frame.NRGBA
		want := o.truth(o.maxOffset(), o.maxOffset(), got)
		want.Rect = want.Rect.Add(got.Rect.Max.Sub(want.Rect.Max))
		lower := want.Rect
		lower.Min.Y += s.Height * 2 / 3
		if wrong, _ := compare(got, want, lower); wrong > 0 {
			t.Errorf("after %s, the picture does not end as the page does", kind)
		}
	}
}

func TestAnAnimationAloneAddsNothing(t *testing.T) {
	o := simulate(t, plainScene(block{text, 40}, block{animation, 50}, block{text, 400}), byHand, func(*program) {})
	o.expectExact(t, 0)
}
