package flow

import (
	"context"
	"errors"
	"image"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/capture"
	"snapfall/internal/store/library"
)

// denseScreen has one display at twice the usual scale.
type denseScreen struct{ *world }

func (denseScreen) Displays(context.Context) (capture.Displays, error) {
	return capture.Displays{{Bounds: image.Rect(0, 0, 80, 60), Scale: 2}}, nil
}

func TestDensityComesFromTheDisplayOrTheFileAndFollowsResizing(t *testing.T) {
	plain := capture.Frame{NRGBA: image.NewNRGBA(image.Rect(0, 0, 8, 6))}
	resize := capture.Transform{Size: image.Pt(60, 45)}
	fax := plain
	fax.Density = capture.Density{X: 200, Y: 100}
	for name, c := range map[string]struct {
		req  Request
		want image.Point
	}{
		"screen":       {Request{Kind: Screen}, image.Pt(192, 192)},
		"region":       {Request{Kind: Region, Region: image.Rect(5, 5, 20, 20)}, image.Pt(192, 192)},
		"halved":       {Request{Kind: Screen, Transform: capture.Transform{Scale: 0.5}}, image.Pt(96, 96)},
		"thumbnail":    {Request{Kind: Screen, Transform: capture.Transform{Scale: 0.1}}, image.Pt(96, 96)},
		"sized":        {Request{Kind: Screen, Transform: resize}, image.Pt(144, 144)},
		"file without": {Request{Kind: Provided, Picture: plain}, image.Point{}},
		"file turned": {
			Request{Kind: Provided, Picture: fax, Transform: capture.Transform{Turn: capture.Turn90, Scale: 2}},
			image.Pt(200, 400),
		},
	} {
		w, f := start()
		f.Screen = denseScreen{w}
		f.Run(t.Context(), c.req)
		if got := w.presented.Frame.Density.Per(1); got != c.want {
			t.Errorf("%s has %v dpi, want %v", name, got, c.want)
		}
	}
}

// stuckRegions cannot remember anything until it is closed.
type stuckRegions chan struct{}

func (stuckRegions) Last() (image.Rectangle, error) { return image.Rectangle{}, nil }
func (r stuckRegions) Remember(image.Rectangle)     { <-r }

func TestReplyComesThoughTheRegionCannotBeRemembered(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f := start()
		stuck := make(stuckRegions)
		defer close(stuck)
		f.Regions = stuck
		ended := begin(t, f, Request{Kind: Region, Region: image.Rect(0, 0, 9, 9)})
		if !strings.HasSuffix(w.calls(), "saved") {
			t.Errorf("the preview waits too: %s", w.calls())
		}
		select {
		case outcome := <-ended:
			if outcome.Status != Saved {
				t.Errorf("got %+v", outcome)
			}
		case <-time.After(Timeout):
			t.Error("there is no reply")
		}
	})
}

// slowRescue fails at once, and has its result only when the test sends it.
type slowRescue chan library.Result

func (slowRescue) Room(context.Context) error { return nil }

func (s slowRescue) Save(shot library.Shot) <-chan library.Result {
	close(shot.Failed)
	return s
}

func TestFeedbackIsWithdrawnBeforeTheRescueEnds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f := start()
		rescue := make(slowRescue)
		f.Saver = rescue
		ended := begin(t, f, Request{Kind: Screen})
		during := w.calls()
		rescue <- library.Result{Err: errors.New("disk full")}
		outcome := <-ended
		if outcome.Status != Failed || !strings.HasSuffix(during, "withdraw") || w.calls() != during {
			t.Errorf("got %+v, with %q during the rescue and %q after it", outcome, during, w.calls())
		}
	})
}

func TestShutterSoundsUnlessTheSaveHasFailed(t *testing.T) {
	for name, c := range map[string]struct {
		event func(*SaveState)
		want  bool
	}{
		"saved":  {(*SaveState).Succeed, true},
		"slow":   {func(*SaveState) {}, true},
		"failed": {(*SaveState).Fail, false},
	} {
		synctest.Test(t, func(t *testing.T) {
			state := NewSaveState()
			time.AfterFunc(headStart/2, func() { c.event(state) })
			if got := state.AwaitFeedback(); got != c.want {
				t.Errorf("%s: the shutter sounds: %v", name, got)
			}
		})
	}
}
