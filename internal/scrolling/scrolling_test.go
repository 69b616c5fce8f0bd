package scrolling

import (
	"context"
	"errors"
	"image"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/internal/picture"
)

// plainScene is a small region on a page of text, or of other blocks.
func plainScene(blocks ...block) scene {
	if len(blocks) == 0 {
		blocks = []block{{text, 600}}
	}
	return scene{Width: 200, Height: 240, PerClick: 30, Blocks: blocks}
}

func (o outcome) expectExact(t *testing.T, lastOffset int) {
	t.Helper()
	if fault := o.fault(o.Result, lastOffset); fault != "" {
		t.Error(fault)
	}
	if !o.Exact || o.Inexact != "" {
		t.Errorf("it is not exact: %s", o.Inexact)
	}
}

func (o outcome) expectWholePage(t *testing.T) {
	t.Helper()
	o.expectExact(t, o.maxOffset())
	if o.Stopped != nil {
		t.Errorf("it stopped early: %v", o.Stopped)
	}
}

func (o outcome) expectInexact(t *testing.T, words string) {
	t.Helper()
	if o.Exact || !strings.Contains(o.Inexact, words) {
		t.Errorf("exact is %v with the reason %q, want a reason with %q", o.Exact, o.Inexact, words)
	}
}

func TestEachFaultComesOutExact(t *testing.T) {
	t.Parallel()
	between := func(b block) func(*scene) {
		return func(s *scene) { s.Blocks = []block{{text, 380}, b, {text, 240}} }
	}
	for name, change := range map[string]func(*scene){
		"fixed parts":        func(s *scene) { s.Header, s.Footer, s.SideBar, s.Button = "opaque", true, true, true },
		"late header":        func(s *scene) { s.Header, s.ScrollBar = "late", "classic" },
		"shrinking header":   func(s *scene) { s.Header, s.Smooth = "shrinking", 200*time.Millisecond },
		"translucent header": func(s *scene) { s.Header, s.ScrollBar = "translucent", "overlay" },
		"pointer effects":    func(s *scene) { s.Hover, s.Tooltip = true, true },
		"whole window":       func(s *scene) { s.Window, s.ScrollBar = true, "classic" },
		"horizontal":         func(s *scene) { s.Horizontal, s.ScrollBar = true, "classic" },
		"irregular wheel":    func(s *scene) { s.Irregular = true },
		"animation":          between(block{animation, 60}),
		"caret":              between(block{caret, 20}),
		"lazy image":         between(block{lazyImage, 90}),
		"equal rows":         between(block{equalRows, 500}),
		"blank stretch":      between(block{blank, 600}),
	} {
		t.Run(name, func(t *testing.T) {
			s := plainScene()
			s.Height, s.PerClick, s.LoadTime = 320, 40, 200*time.Millisecond
			change(&s)
			simulate(t, s, nil, nil).expectWholePage(t)
		})
	}
}

func TestAHoverEffectThatScrollsWithThePageIsUndone(t *testing.T) {
	s := plainScene()
	s.StuckHover = true
	simulate(t, s, func(p *program, opts *Options) {
		opts.First = picture.Frame{NRGBA: p.render(p.Height, 0, nil, false)}
		p.Hover = true
	}, nil).expectWholePage(t)
	// A busy program shows the effect only when the wheel has turned.
	simulate(t, s, func(p *program, opts *Options) {
		opts.Wheel = wheelFunc(func(ctx context.Context, clicks image.Point) error {
			p.Hover = true
			return p.Turn(ctx, clicks)
		})
	}, nil).expectWholePage(t)
}

func TestARegionInWhichNothingScrollsGivesItsFrame(t *testing.T) {
	for _, kind := range []blockKind{text, blank, animation} {
		s := plainScene(block{kind, 30})
		s.Width, s.Height = 100, 120
		simulate(t, s, nil, nil).expectWholePage(t)
	}
}

func TestATinyRegionGivesAPicture(t *testing.T) {
	for _, size := range []image.Point{{1, 1}, {40, 2}, {3, 90}, {70, 9}, {130, 20}} {
		s := plainScene()
		s.Width, s.Height, s.PerClick = size.X, size.Y, 3
		s.Blocks = []block{{photo, 30}}
		if got := simulate(t, s, nil, nil).Frame.Rect; got.Dx() != size.X || got.Dy() < size.Y {
			t.Errorf("a region of %v gives %v", size, got)
		}
	}
}

func TestASlowProgramIsNotTakenForTheEndOfThePage(t *testing.T) {
	stall := func(p *program, _ *Options) {
		p.delay = func(turn int) time.Duration {
			return map[int]time.Duration{1: 2 * time.Second, 7: 4 * time.Second}[turn]
		}
	}
	simulate(t, plainScene(), stall, nil).expectWholePage(t)
}

func TestCardsThatLightUpAreJoinedAtTheRightDistances(t *testing.T) {
	for _, height := range []int{380, 400, 440} {
		s := plainScene(slices.Repeat([]block{{card, 160}}, 7)...)
		s.Width, s.Height, s.PerClick, s.CardHover = 300, height, 70, true
		o := simulate(t, s, nil, nil)
		if got := o.Frame.Rect.Dy(); got != height+o.maxOffset() || strings.Contains(o.Inexact, "fractional") {
			t.Errorf("a region of %d gives %d rows, want %d, and %q", height, got, height+o.maxOffset(), o.Inexact)
		}
		if fault := o.fault(o.Result, o.maxOffset()); fault != "" && o.Exact {
			t.Errorf("in a region of %d, %s", height, fault)
		}
	}
}

// wheelFunc is a Wheel.
type wheelFunc func(context.Context, image.Point) error

func (f wheelFunc) Turn(ctx context.Context, clicks image.Point) error { return f(ctx, clicks) }

func TestAStepThatGoesTooFarIsTakenBack(t *testing.T) {
	wentBack := false
	accelerate := func(p *program, opts *Options) {
		opts.Wheel = wheelFunc(func(ctx context.Context, clicks image.Point) error {
			wentBack = wentBack || clicks.Y < 0
			if p.turns == 1 {
				p.PerClick = 70
			}
			return p.Turn(ctx, clicks)
		})
	}
	s := plainScene(block{text, 900})
	s.PerClick = 10
	simulate(t, s, accelerate, nil).expectWholePage(t)
	if !wentBack {
		t.Error("the wheel never went back")
	}
}

func TestAClickThatGoesPastTheRegionStopsWithTheReason(t *testing.T) {
	s := plainScene()
	s.PerClick = 300
	o := simulate(t, s, nil, nil)
	o.expectExact(t, 0)
	if !errors.Is(o.Stopped, ErrNoOverlap) {
		t.Errorf("it stopped with %v", o.Stopped)
	}
}

func TestRowsThatWereSeenOnlyOnceAreNotExact(t *testing.T) {
	s := plainScene()
	s.PerClick = 140
	o := simulate(t, s, nil, nil)
	o.expectInexact(t, "seen only once")
	if fault := o.fault(o.Result, o.maxOffset()); fault != "" {
		t.Error(fault)
	}
}

func TestAStretchThatProvesNoShiftIsNotExact(t *testing.T) {
	for name, s := range map[string]scene{
		"blank end":      plainScene(block{text, 300}, block{blank, 500}),
		"equal rows end": plainScene(block{text, 300}, block{equalRows, 500}),
		"irregular":      plainScene(block{text, 400}, block{blank, 400}, block{text, 300}),
	} {
		t.Run(name, func(t *testing.T) {
			s.Irregular = name == "irregular"
			simulate(t, s, nil, nil).expectInexact(t, "blank or repeating")
		})
	}
}

func TestAFractionalScaleIsJoinedWithTolerance(t *testing.T) {
	s := plainScene()
	s.Resampled, s.Header, s.SideBar, s.ScrollBar, s.Width = true, "opaque", true, "classic", 300
	for name, o := range map[string]outcome{
		"automatic": simulate(t, s, nil, nil),
		"by hand":   simulate(t, s, byHand, func(p *program) { p.scrollTo(p.maxOffset(), 47, time.Second) }),
	} {
		o.expectInexact(t, "fractional scale")
		if got, want := o.Frame.Rect.Dy(), s.Height+o.maxOffset(); got < want-2 || got > want+2 {
			t.Errorf("%s: the picture has %d rows, want %d", name, got, want)
		}
		bars := o.truth(0, o.maxOffset(), o.Frame.NRGBA)
		if wrong, around := compare(o.Frame.NRGBA, bars, image.Rect(0, 0, sideBarWidth, 600)); wrong > 0 {
			t.Errorf("%s: the side bar is wrong in %v", name, around)
		}
	}
}

func TestThePictureIsCutAtItsGreatestLength(t *testing.T) {
	s := plainScene()
	s.Footer = true
	for _, length := range []int{1, 100, 333} {
		o := simulate(t, s, func(_ *program, opts *Options) { opts.MaxLength = length }, nil)
		got := o.Frame.NRGBA
		wrong, _ := compare(got, o.truth(0, o.maxOffset(), got), got.Rect)
		if got.Rect.Dy() != length || wrong > 0 || !o.Exact || !errors.Is(o.Stopped, ErrMaxLength) {
			t.Errorf("%d gives %v, %d wrong pixels, %q and %v", length, got.Rect, wrong, o.Inexact, o.Stopped)
		}
	}
	justFits := func(p *program, opts *Options) { opts.MaxLength = s.Height + p.maxOffset() }
	simulate(t, s, justFits, nil).expectWholePage(t)
}

func TestTheLimitsOfMemoryKeepWhatWasGathered(t *testing.T) {
	for _, most := range []limits{{pixels: 200 * 400, bytes: 1 << 30}, {pixels: 1 << 30, bytes: 200_000}} {
		synctest.Test(t, func(t *testing.T) {
			p := newProgram(plainScene(block{text, 1000}))
			result, err := capture(t.Context(), p, p.options(), most)
			if err != nil || !errors.Is(result.Stopped, ErrTooLarge) || result.Frame.Rect.Dy() <= p.Height {
				t.Fatalf("%+v gives %v, %v and %v", most, result.Frame.Rect, result.Stopped, err)
			}
			outcome{Result: result, program: p}.expectExact(t, result.Frame.Rect.Dy()-p.Height)
		})
	}
}

func TestAFailureKeepsWhatWasGathered(t *testing.T) {
	failure := errors.New("it broke")
	for _, fail := range []func(*program, *Options){
		func(p *program, _ *Options) { p.wheelErr, p.failAt = failure, 4 },
		func(p *program, _ *Options) { p.sourceErr, p.failAt = failure, 4 },
	} {
		o := simulate(t, plainScene(), fail, nil)
		o.expectExact(t, o.scrolls[3].to)
		if !errors.Is(o.Stopped, failure) {
			t.Errorf("it stopped with %v", o.Stopped)
		}
	}
}

func TestTheEndOfTheContextKeepsWhatWasGathered(t *testing.T) {
	o := simulate(t, plainScene(block{text, 3000}), nil, func(*program) {})
	added := o.Frame.Rect.Dy() - o.Height
	o.expectExact(t, added)
	if o.Stopped != nil || added == 0 || added == o.maxOffset() {
		t.Errorf("it added %d rows, and stopped with %v", added, o.Stopped)
	}
}

func TestWithoutAFrameThereIsOnlyTheError(t *testing.T) {
	p := newProgram(plainScene())
	p.sourceErr = errors.New("no screen")
	if _, err := Capture(t.Context(), p, p.options()); !errors.Is(err, p.sourceErr) {
		t.Errorf("the error is %v", err)
	}
}

func TestTheUserTakesOverFromTheWheel(t *testing.T) {
	var last Progress
	handOver := func(p *program, opts *Options) {
		p.wheelErr, p.failAt = errors.New("the pointer was moved"), 3
		opts.FollowsAfter = func(err error) bool { return errors.Is(err, p.wheelErr) }
		opts.Progress = func(progress Progress) { last = progress }
	}
	o := simulate(t, plainScene(), handOver, func(p *program) {
		time.Sleep(5 * time.Second)
		p.scrollTo(p.maxOffset(), 40, 200*time.Millisecond)
	})
	o.expectWholePage(t)
	if last.Automatic || last.Size != o.Frame.Rect.Size() {
		t.Errorf("the last progress is %+v", last)
	}
}

func TestProgressShowsThePictureGrowing(t *testing.T) {
	for _, horizontal := range []bool{false, true} {
		s := plainScene()
		s.Horizontal, s.Header = horizontal, "opaque"
		var all []Progress
		o := simulate(t, s, func(_ *program, opts *Options) {
			opts.ThumbnailSize = image.Pt(50, 50)
			opts.Progress = func(p Progress) { all = append(all, p) }
		}, nil)
		for i, p := range all {
			grown := i == 0 || p.Size.X+p.Size.Y > all[i-1].Size.X+all[i-1].Size.Y
			if !grown || !p.Automatic || !p.Exact || p.Lost || p.Thumbnail.Rect != image.Rect(0, 0, 50, 50) {
				t.Errorf("report %d is %v, with a thumbnail of %v", i, p.Size, p.Thumbnail.Rect)
			}
		}
		if len(all) < 5 || all[len(all)-1].Size != o.Frame.Rect.Size() {
			t.Errorf("there are %d reports, and the last has %v", len(all), all[len(all)-1].Size)
		}
		if corner := all[len(all)-1].Thumbnail.RGBAAt(0, 0); corner.R != 255 || corner.A != 255 {
			t.Errorf("the last thumbnail starts with %v, and not with the page's margin", corner)
		}
	}
}
