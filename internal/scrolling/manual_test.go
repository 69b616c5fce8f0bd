package scrolling

import (
	"errors"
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

func TestTheUserCanTakeOverInTheMiddleOfAStep(t *testing.T) {
	s := plainScene(block{text, 1800})
	s.Height, s.Smooth = 400, 150*time.Millisecond
	handOver := func(_ *program, opts *Options) { opts.FollowsAfter = func(error) bool { return true } }
	for _, delay := range []time.Duration{0, 140 * time.Millisecond, 280 * time.Millisecond} {
		simulate(t, s, handOver, func(p *program) {
			time.Sleep(time.Second + delay)
			p.pointerMoved.Store(true)
			for range 28 {
				p.scrollBy(60, 0)
				time.Sleep(100 * time.Millisecond)
			}
		}).expectWholePage(t)
	}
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
		if !errors.Is(o.Stopped, ErrLost) {
			t.Errorf("on %s, the reason for the early end is %v", kind, o.Stopped)
		}
	}
}

// sections returns a page whose sections share a picture, and have their own text.
func sections(count, pictureHeight, textHeight int) scene {
	s := plainScene(slices.Repeat([]block{{logo, pictureHeight}, {text, textHeight}}, count)...)
	s.Width, s.Height = 400, 400
	return s
}

func TestAJumpToASectionThatLooksAlikeIsLost(t *testing.T) {
	for _, heights := range [][2]int{{200, 96}, {120, 200}, {240, 64}} {
		for _, miss := range []int{-20, 110} {
			s := sections(9, heights[0], heights[1])
			lost := false
			watch := func(p *program, opts *Options) {
				byHand(p, opts)
				opts.Progress = func(progress Progress) { lost = progress.Lost }
			}
			o := simulate(t, s, watch, func(p *program) {
				p.scrollTo(480, 60, time.Second)
				p.scrollTo(480+4*(heights[0]+heights[1])+miss, 5000, time.Second)
			})
			if fault := o.fault(o.Result, 480); fault != "" || !o.Exact || !lost {
				t.Errorf("sections of %v, missed by %d: %s; %q; lost: %v", heights, miss, fault, o.Inexact, lost)
			}
		}
	}
}

func TestScrollingBackFindsTheRightOneOfSectionsThatLookAlike(t *testing.T) {
	simulate(t, sections(9, 120, 200), byHand, func(p *program) {
		p.scrollTo(900, 60, time.Second)
		p.scrollTo(p.maxOffset(), 5000, time.Second)
		p.scrollTo(350, 5000, time.Second)
		p.scrollTo(p.maxOffset(), 130, time.Second)
	}).expectWholePage(t)
}

func TestSmoothScrollingOverCardsThatDifferInTheirNumberIsExact(t *testing.T) {
	s := plainScene(slices.Repeat([]block{{numberedCard, 160}}, 7)...)
	s.Width, s.Height, s.Smooth = 300, 400, 150*time.Millisecond
	simulate(t, s, byHand, func(p *program) { p.scrollTo(p.maxOffset(), 70, 500*time.Millisecond) }).expectWholePage(t)
}

func TestLongStepsOverPhotographsNeedNoWriting(t *testing.T) {
	s := plainScene(block{photo, 1500})
	s.Height = 400
	simulate(t, s, byHand, func(p *program) { p.scrollTo(p.maxOffset(), 150, time.Second) }).expectWholePage(t)
}

func TestNoJumpBetweenSectionsIsSilentlyWrong(t *testing.T) {
	for _, jump := range []struct{ textHeight, miss int }{{16, -120}, {16, 0}, {32, -40}, {48, 80}} {
		o := simulate(t, sections(8, 280, jump.textHeight), byHand, func(p *program) {
			p.scrollTo(480, 60, time.Second)
			landed := 480 + 3*(280+jump.textHeight) + jump.miss
			p.scrollTo(landed, 5000, time.Second)
			p.scrollTo(landed+420, 60, time.Second)
		})
		if fault := o.fault(o.Result, 480); fault != "" && o.Exact {
			t.Errorf("%+v: %s", jump, fault)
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
