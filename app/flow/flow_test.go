package flow

import (
	"context"
	"errors"
	"image"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/store/library"
)

// world stands in for every part, and writes down what is asked of it.
type world struct {
	capture.Screen
	windows capture.Windows
	locked  bool
	mu      sync.Mutex
	steps   []string
	notices []string
	last    image.Rectangle
	claimed atomic.Bool

	// flashesItself makes it a desktop like GNOME, and presented is the shot that the feedback got.
	flashesItself bool
	presented     Shot
	// offered is what the selector got last, and saved what the saver got.
	offered SelectorSetup
	saved   library.Shot

	hung      bool
	grabErr   error
	copyErr   error
	saveErr   error
	saveTakes time.Duration
	choice    chan Pick
	gone      chan struct{}
}

func start() (*world, *Flow) {
	w := &world{choice: make(chan Pick), gone: make(chan struct{})}
	return w, New(Parts{
		Screen: w, Feedback: w, Selector: w, Claim: w, Saver: w, Regions: w, Settings: settings.Defaults,
		Locked: func(context.Context) bool { return w.locked },
		Copy:   func(context.Context, library.Result, time.Time) error { return w.copyErr },
		Notify: func(_, body string) { w.notices = append(w.notices, body) }, Log: slog.New(slog.DiscardHandler),
	})
}

func (w *world) did(step string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.steps = append(w.steps, step)
}

func (w *world) calls() string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return strings.Join(w.steps, " ")
}

func (w *world) Displays(context.Context) (capture.Displays, error) {
	return capture.Displays{{Name: "one", Bounds: image.Rect(0, 0, 80, 60)}}, nil
}

func (w *world) Grab(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	if w.hung {
		<-ctx.Done()
		return capture.Frame{}, context.Cause(ctx)
	}
	w.did("grab")
	return capture.Frame{NRGBA: image.NewNRGBA(area)}, w.grabErr
}

func (*world) Abilities(context.Context) (capture.Abilities, error) {
	return capture.Abilities{Windows: true}, nil
}

func (w *world) Windows(context.Context) (capture.Windows, error) {
	return slices.Clone(w.windows), nil
}

func (w *world) GrabWindows(_ context.Context, parts []capture.Part) ([]*image.RGBA, error) {
	w.did("grab-window")
	return []*image.RGBA{image.NewRGBA(parts[0].Region.Bounds())}, nil
}

func (w *world) Clear(context.Context) (func(), error) {
	w.did("clear")
	return func() { w.did("release") }, nil
}

// Cursor is one white pixel.
func (*world) Cursor(context.Context) (*image.RGBA, error) {
	return &image.RGBA{Pix: []byte{255, 255, 255, 255}, Stride: 4, Rect: image.Rect(5, 5, 6, 6)}, nil
}

func (w *world) Select(ctx context.Context, _ capture.Frame, scene Scene) (Pick, error) {
	w.mu.Lock()
	w.offered = scene.Selector
	w.mu.Unlock()
	select {
	case region := <-w.choice:
		return region, nil
	case <-ctx.Done():
		return Pick{}, ErrCancelled
	}
}

func (w *world) Save(shot library.Shot) <-chan library.Result {
	w.did("save")
	w.saved = shot
	done := make(chan library.Result, 1)
	result := library.Result{Path: "shot.png", Err: w.saveErr}
	if _, unsaved := shot.Target.(library.Nowhere); unsaved {
		result = library.Result{}
	}
	time.AfterFunc(w.saveTakes, func() { done <- result })
	return done
}

func (w *world) Take() (func(), bool) {
	return func() { w.claimed.Store(false) }, w.claimed.CompareAndSwap(false, true)
}

func (w *world) Pointer(context.Context) (image.Point, error) { return image.Point{}, nil }
func (w *world) FlashesItself() bool                          { return w.flashesItself }
func (w *world) Saved(string)                                 { w.did("saved") }
func (w *world) Withdraw()                                    { w.did("withdraw") }
func (w *world) Done() <-chan struct{}                        { return w.gone }
func (w *world) Held() bool                                   { return w.claimed.Load() }
func (w *world) Room(context.Context) error                   { return nil }
func (w *world) Last() (image.Rectangle, error)               { return w.last, nil }
func (w *world) Remember(region image.Rectangle)              { w.last = region }

func (w *world) Present(shot Shot) Showing {
	w.did("present")
	w.mu.Lock()
	defer w.mu.Unlock()
	w.presented = shot
	return w
}

// begin runs a request until it blocks.
func begin(t *testing.T, f *Flow, req Request) <-chan Outcome {
	ended := make(chan Outcome, 1)
	go func() {
		outcome, _ := f.Run(t.Context(), req)
		ended <- outcome
	}()
	synctest.Wait()
	return ended
}

func TestSavingStartsBeforeFeedbackAndEndsBeforeThePreview(t *testing.T) {
	w, f := start()
	outcome, done := f.Run(t.Context(), Request{Kind: Screen, Source: Hotkey})
	if want := "clear grab release save present saved"; w.calls() != want || done != w.gone {
		t.Errorf("got %q, want %q", w.calls(), want)
	}
	want := Outcome{Status: Saved, Path: "shot.png", Width: 80, Height: 60, Format: library.PNG, Copied: true}
	if outcome != want || f.Recent()[0].Source != Hotkey {
		t.Errorf("got %+v and %+v", outcome, f.Recent())
	}
}

func TestFailedSaveWithdrawsThePreviewAndTellsWhere(t *testing.T) {
	w, f := start()
	w.saveErr = &library.SaveError{Target: "/x", Cause: errors.New("disk full"), Rescued: "/rescued.png"}
	outcome, _ := f.Run(t.Context(), Request{Kind: Screen})
	withdrawn := strings.HasSuffix(w.calls(), "withdraw")
	if outcome.Status != Failed || outcome.Rescued != "/rescued.png" || !withdrawn ||
		!slices.Equal(w.notices, []string{w.saveErr.Error()}) {
		t.Errorf("got %+v after %q, with notices %q", outcome, w.calls(), w.notices)
	}
}

func TestSilentDisplayFailsAfterTenSecondsBeyondTheDelay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f := start()
		w.hung = true
		began := time.Now()
		outcome := <-begin(t, f, Request{Kind: Screen, Delay: time.Minute})
		took := time.Since(began)
		if took != 70*time.Second || !strings.Contains(outcome.Error, "no answer") || len(w.notices) != 1 {
			t.Errorf("got %+v after %v", outcome, took)
		}
		w.hung = false
		if outcome := <-begin(t, f, Request{Kind: Screen}); outcome.Status != Saved {
			t.Errorf("the next request gives %+v", outcome)
		}
	})
}

func TestSelectorHasNoTimeLimitAndAnswersOthersBusy(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f := start()
		selecting := begin(t, f, Request{Kind: Region})
		time.Sleep(time.Hour)
		_, holdErr := f.Hold(t.Context())
		other := <-begin(t, f, Request{Kind: Screen})
		if other.Error != ErrBusy.Error() || !errors.Is(holdErr, ErrBusy) || len(w.notices) > 0 {
			t.Errorf("got %+v and %v", other, holdErr)
		}
		w.choice <- Pick{Region: image.Rect(5, 5, 25, 15)}
		for _, outcome := range []Outcome{<-selecting, <-begin(t, f, Request{Kind: Region, Last: true})} {
			if outcome.Width != 20 || outcome.Height != 10 {
				t.Errorf("got %+v", outcome)
			}
		}
	})
}

func TestHoldKeepsRequestsWaiting(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f := start()
		release, _ := f.Hold(t.Context())
		waiting := begin(t, f, Request{Kind: Screen})
		if w.calls() != "clear" {
			t.Errorf("during the hold: %q", w.calls())
		}
		release()
		if outcome := <-waiting; outcome.Status != Saved {
			t.Errorf("got %+v", outcome)
		}
	})
}

func TestCloseFinishesSavesAndCancelsWaits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f := start()
		w.saveTakes = 3 * time.Second
		first := begin(t, f, Request{Kind: Screen})
		second := begin(t, f, Request{Kind: Screen})
		delayed := begin(t, f, Request{Kind: Screen, Delay: time.Hour})
		selecting := begin(t, f, Request{Kind: Region})
		began := time.Now()
		f.Close()
		if took := time.Since(began); took != w.saveTakes {
			t.Errorf("closing took %v, want the time of the saves", took)
		}
		late := <-begin(t, f, Request{Kind: Screen})
		got := []Status{(<-first).Status, (<-second).Status, (<-delayed).Status, (<-selecting).Status, late.Status}
		if want := []Status{Saved, Saved, Cancelled, Cancelled, Failed}; !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestNothingIsGrabbedWhileLocked(t *testing.T) {
	w, f := start()
	w.locked = true
	for _, kind := range []Kind{Screen, Region, Window} {
		outcome, _ := f.Run(t.Context(), Request{Kind: kind})
		if !strings.Contains(outcome.Error, "locked") || strings.Contains(w.calls(), "grab") {
			t.Errorf("%s gives %+v after %q", kind, outcome, w.calls())
		}
	}
}

func TestClickedWindowIsReadAgainOnlyIfTheFrozenPictureLacksSomeOfIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f := start()
		for i, r := range []image.Rectangle{image.Rect(0, 0, 30, 30), image.Rect(20, 20, 40, 50)} {
			w.windows = append(w.windows, capture.Window{
				ID: capture.WindowID(i + 1), Outer: 9, Z: i + 1,
				Extent: r, Bounds: r, Shape: capture.Region{r}, Opacity: 1,
			})
		}
		for _, picked := range slices.Backward(w.windows) {
			selecting := begin(t, f, Request{Kind: Region})
			w.choice <- Pick{Region: picked.Bounds, Window: picked.ID}
			outcome := <-selecting
			if outcome.Width != picked.Bounds.Dx() || strings.Contains(w.calls(), "grab-window") != (picked.Z == 1) {
				t.Errorf("window %d gives %+v after %q", picked.ID, outcome, w.calls())
			}
		}
	})
}

func TestFailedCopyIsToldAndLosesNoPicture(t *testing.T) {
	w, f := start()
	w.copyErr = errors.New("no clipboard")
	outcome, _ := f.Run(t.Context(), Request{Kind: Screen})
	if outcome.Status != Saved || outcome.Copied || len(w.notices) != 1 {
		t.Errorf("got %+v and %q", outcome, w.notices)
	}
	outcome, _ = f.Run(t.Context(), Request{Kind: Screen, NoSave: true})
	if outcome.Status != Failed || outcome.Rescued != "shot.png" {
		t.Errorf("got %+v", outcome)
	}
}

func TestAShotWithoutPermissionIsNeverSilent(t *testing.T) {
	for cause, want := range map[error]Status{capture.ErrNotAllowed: Failed, capture.ErrDenied: Cancelled} {
		w, f := start()
		w.grabErr = cause
		told := false
		f.NotAllowed = func() { told = true }
		outcome, _ := f.Run(context.Background(), Request{Kind: Screen})
		if outcome.Status != want || !told || !strings.Contains(outcome.Error, "snapfall setup") {
			t.Errorf("%v gives %+v, and the user is told: %t", cause, outcome, told)
		}
	}
}

func TestFeedbackLearnsThatTheDesktopHasFlashedAlready(t *testing.T) {
	for _, flashesItself := range []bool{false, true} {
		w, f := start()
		w.flashesItself = flashesItself
		outcome, _ := f.Run(t.Context(), Request{Kind: Screen})
		if outcome.Status != Saved || w.presented.Flashed != flashesItself {
			t.Errorf("the desktop flashes: %t; the feedback is told %t; %+v",
				flashesItself, w.presented.Flashed, outcome)
		}
	}
}
