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
	"snapfall/internal/video"
)

// fakeStreams follows a place until it is stopped.
type fakeStreams struct {
	refusal  error
	result   Streamed
	stop     func()
	followed Shot
	released []Outcome
}

func startWithStreams() (*world, *Flow, *fakeStreams) {
	w, f := start()
	s := &fakeStreams{result: Streamed{
		Frame:    capture.Frame{NRGBA: image.NewNRGBA(image.Rect(0, 0, 40, 500))},
		From:     image.Rect(0, 0, 40, 30),
		Exact:    true,
		Path:     "film.mp4",
		Format:   video.MP4,
		Size:     image.Pt(40, 30),
		Duration: 1500 * time.Millisecond,
	}}
	f.Streams = s
	f.CopyText = func(string) error { return nil }
	f.ReadText = func(context.Context, capture.Frame) (string, error) { return "", nil }
	return w, f, s
}

func (*fakeStreams) Offers() bool { return true }

func (s *fakeStreams) Reserve(_ context.Context, _ Request, stop func()) (func(Outcome), error) {
	if s.refusal != nil {
		return nil, s.refusal
	}
	s.stop = stop
	return func(outcome Outcome) { s.released = append(s.released, outcome) }, nil
}

func (s *fakeStreams) Scroll(ctx context.Context, _ Request, shot Shot) (Streamed, error) {
	s.followed = shot
	<-ctx.Done()
	return s.result, nil
}

func (s *fakeStreams) Record(ctx context.Context, req Request, shot Shot) (Streamed, error) {
	return s.Scroll(ctx, req, shot)
}

func scrollRequest() Request {
	return Request{Kind: Region, Region: image.Rect(0, 0, 40, 30), Scroll: &ScrollOptions{}}
}

func TestALongPictureIsSavedAndPreviewedByItsStart(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f, s := startWithStreams()
		scrolling := begin(t, f, scrollRequest())
		s.stop()
		outcome := <-scrolling
		if outcome.Status != Saved || outcome.Height != 500 || !*outcome.Exact || len(s.released) != 1 {
			t.Errorf("got %+v, and released %v", outcome, s.released)
		}
		if w.presented.Insets != (capture.Insets{Bottom: 470}) || w.presented.More != nil {
			t.Errorf("presented with %v and %v", w.presented.Insets, w.presented.More)
		}
	})
}

func TestScreenshotsGoOnDuringARecordingAndQuittingKeepsIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f, s := startWithStreams()
		recording := begin(t, f, Request{Kind: Screen, Record: &RecordOptions{}})
		if outcome, _ := f.Run(t.Context(), Request{Kind: Screen}); outcome.Status != Saved {
			t.Errorf("the screenshot: %+v", outcome)
		}
		f.Close()
		want := Outcome{Status: Saved, Path: "film.mp4", Width: 40, Height: 30, Format: "mp4", Seconds: 1.5}
		if got := <-recording; got != want || s.released[0] != want {
			t.Errorf("got %+v", got)
		}
		if strings.Count(w.calls(), "save ") != 1 || f.Recent()[1].Kind != Recording {
			t.Errorf("after %q, the requests are %+v", w.calls(), f.Recent())
		}
	})
}

func TestAFaultKeepsWhatCameBeforeAndIsTold(t *testing.T) {
	for _, req := range []Request{scrollRequest(), {Kind: Screen, Record: &RecordOptions{}}} {
		synctest.Test(t, func(t *testing.T) {
			w, f, s := startWithStreams()
			s.result.Failure = errors.New("the disk is full")
			running := begin(t, f, req)
			s.stop()
			outcome := <-running
			if outcome.Status != Failed || outcome.Path == "" || !strings.Contains(outcome.Error, "the disk is full") {
				t.Errorf("got %+v", outcome)
			}
			if len(w.notices) != 1 || w.notices[0] != outcome.Error {
				t.Errorf("the notices are %q", w.notices)
			}
		})
	}
}

func TestTheSelectorCanTurnAScreenshotIntoARecordingOfAWindow(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f, s := startWithStreams()
		bounds := image.Rect(0, 0, 30, 30)
		w.windows = capture.Windows{{ID: 1, Bounds: bounds, Extent: bounds, Shape: capture.Region{bounds}, Opacity: 1}}
		recording := begin(t, f, Request{Kind: Region})
		w.choice <- Pick{Region: bounds, Window: 1, Finish: FinishRecord}
		synctest.Wait()
		s.stop()
		if outcome := <-recording; outcome.Path != "film.mp4" || s.followed.Window.ID != 1 || !w.offered.Streams {
			t.Errorf("got %+v of the window %v", outcome, s.followed.Window.ID)
		}
	})
}

func TestAStreamIsRefusedOrStoppedBeforeItsSelector(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f, s := startWithStreams()
		req := Request{Kind: Region, Record: &RecordOptions{}}
		s.refusal = errors.New("install ffmpeg")
		if outcome, _ := f.Run(t.Context(), req); outcome.Error != "install ffmpeg" || w.calls() != "" {
			t.Errorf("got %+v after %q", outcome, w.calls())
		}
		s.refusal = nil
		selecting := begin(t, f, req)
		s.stop()
		if outcome := <-selecting; outcome.Status != Cancelled || s.released[0] != outcome {
			t.Errorf("got %+v", outcome)
		}
		if w.offered.Only != FinishRecord || w.offered.AllFinishes {
			t.Errorf("the selector has offered %+v", w.offered)
		}
	})
}

func TestOnlyAnUnmarkedPartOffersToCaptureMore(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f, _ := startWithStreams()
		region := image.Rect(1, 2, 30, 30)
		f.Run(t.Context(), Request{Kind: Region, Region: region})
		if more := w.presented.More; more == nil || more.Region != region || more.Scroll == nil {
			t.Errorf("a region offers %+v", more)
		}
		f.Run(t.Context(), Request{Kind: Screen})
		if w.presented.More != nil {
			t.Error("the screen offers more")
		}
		marked := capture.Frame{NRGBA: image.NewNRGBA(region)}
		picking(t, w, f, Request{Kind: Region}, Pick{Region: region, Marked: marked})
		if w.presented.More != nil {
			t.Error("a marked region offers more, which would lack its redactions")
		}
	})
}
