package live

import (
	"context"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"snapfall/internal/picture"
	"snapfall/internal/windowlist"
)

var desktop = image.Rect(-20, 10, 100, 110)

func rects() *rapid.Generator[image.Rectangle] {
	return rapid.Custom(func(t *rapid.T) image.Rectangle {
		corner := image.Pt(rapid.IntRange(-30, 100).Draw(t, "x"), rapid.IntRange(0, 110).Draw(t, "y"))
		return image.Rect(0, 0, rapid.IntRange(0, 40).Draw(t, "w"), rapid.IntRange(0, 40).Draw(t, "h")).Add(corner)
	})
}

func fill(dst *image.RGBA, r image.Rectangle, c color.Color) {
	draw.Draw(dst, r, image.NewUniform(c), image.Point{}, draw.Src)
}

func TestMergeHoldsAllItsRectanglesOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		all := rapid.SliceOfN(rects(), rapid.SampledFrom([]int{0, 30}).Draw(t, "least"), 60).Draw(t, "rectangles")
		merged := Merge(all)
		if left := picture.Region(all).Within(picture.Region(all).Bounds()).Without(merged...); len(left) > 0 {
			t.Fatalf("%v is lost", left)
		}
		if len(merged.Within(merged...)) != len(merged) {
			t.Fatalf("%v overlaps itself, or has an empty part", merged)
		}
	})
}

func TestDifferencesHoldEveryPixelThatDiffers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := image.NewRGBA(desktop)
		b := image.NewRGBA(desktop.Inset(-3))
		painted := rapid.SliceOfN(rects(), 0, 4).Draw(t, "painted")
		for _, r := range painted {
			fill(b, r, color.White)
		}
		found := Differences(a, b, picture.Region{desktop})
		differing := picture.Region(painted).Within(desktop)
		if len(differing.Without(found...)) > 0 || len(found.Without(desktop)) > 0 {
			t.Fatalf("found %v", found)
		}
		for _, r := range found {
			if len(differing.Within(r)) == 0 {
				t.Fatalf("nothing differs in %v", r)
			}
		}
	})
}

// fakeSource is a screen that is painted by the test.
type fakeSource struct {
	screen, cursor *image.RGBA
	unread         []image.Rectangle
	err            error
	// delay is how long a read takes.
	delay time.Duration
}

func (*fakeSource) Wait(context.Context, <-chan time.Time) error { return nil }
func (s *fakeSource) Cursor() *image.RGBA                        { return s.cursor }
func (*fakeSource) Close()                                       {}

func (s *fakeSource) Read(ctx context.Context, dst *image.RGBA) (picture.Region, error) {
	select {
	case <-time.After(s.delay):
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
	if s.err != nil {
		return nil, s.err
	}
	changed := Merge(s.unread).Within(dst.Rect)
	s.unread = nil
	for _, r := range changed {
		draw.Draw(dst, r, s.screen, r.Min, draw.Src)
	}
	return changed, nil
}

func TestThePointerLeavesNoTraceAndItsChangesAreReported(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		source := &fakeSource{screen: image.NewRGBA(desktop)}
		fill(source.screen, desktop, color.Black)
		stream := &Stream{Source: source, Area: desktop}
		replayed := image.NewRGBA(desktop)
		for range 8 {
			painted := rects().Draw(t, "painted")
			fill(source.screen, painted, color.Gray{Y: rapid.Byte().Draw(t, "shade")})
			source.unread = append(source.unread, painted)
			if source.cursor == nil || rapid.Bool().Draw(t, "moves") {
				source.cursor = image.NewRGBA(rects().Draw(t, "pointer"))
			} else {
				source.cursor = image.NewRGBA(source.cursor.Rect)
			}
			fill(source.cursor, source.cursor.Rect, color.RGBA{R: rapid.ByteMax(2).Draw(t, "red") * 50, A: 128})
			source.err = rapid.SampledFrom([]error{nil, nil, errors.New("no pixels")}).Draw(t, "error")

			update, err := stream.Next(context.Background())
			if !errors.Is(err, source.err) {
				t.Fatalf("got %v", err)
			}
			if err != nil {
				continue
			}
			for _, r := range update.Changed {
				draw.Draw(replayed, r.Add(desktop.Min), update.Frame, r.Min, draw.Src)
			}
			want := image.NewRGBA(desktop)
			copy(want.Pix, source.screen.Pix)
			draw.Draw(want, source.cursor.Rect, source.cursor, source.cursor.Rect.Min, draw.Over)
			if !Equal(replayed, want, desktop) {
				t.Fatal("the changes do not add up to the screen with the pointer")
			}
		}
	})
}

func TestASlowReadOutlastsATimeOutButAStuckOneDoesNot(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for delay, want := range map[time.Duration]error{
			200 * time.Millisecond: nil,
			time.Hour:              context.DeadlineExceeded,
		} {
			stream := &Stream{Source: &fakeSource{delay: delay}, Area: desktop}
			ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
			if _, err := stream.Next(ctx); !errors.Is(err, want) {
				t.Errorf("a read of %v gives: %v", delay, err)
			}
			cancel()
		}
	})
}

func TestTwoListsTellWhichWindowsMoved(t *testing.T) {
	window := func(id, z int, extent image.Rectangle) windowlist.Window {
		return windowlist.Window{Outer: windowlist.WindowID(id), Z: z, Extent: extent}
	}
	small := image.Rect(0, 0, 10, 10)
	right := small.Add(image.Pt(20, 0))
	large := image.Rect(0, 0, 15, 15)
	before := windowlist.Windows{
		window(1, 1, small), window(2, 2, small), window(3, 3, small), window(4, 4, small), window(5, 5, small),
		window(6, 6, small),
	}
	after := windowlist.Windows{
		window(1, 1, small), window(2, 2, right), window(3, 3, large), window(6, 4, small), window(5, 5, small),
		window(7, 6, right),
	}
	moves := Moves{}
	moves.AddDifferences(before, after, time.Time{})
	for id, want := range []Move{
		2: {Path: small.Union(right)},
		3: {Path: large, Unpainted: true},
		4: {Path: small},
		5: {Path: small},
		7: {Path: right, Unpainted: true},
	} {
		if got := moves[windowlist.WindowID(id)]; got != want {
			t.Errorf("window %d has %+v, want %+v", id, got, want)
		}
	}
}
