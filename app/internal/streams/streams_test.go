package streams

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/scrolling"
	"snapfall/internal/sleep"
	"snapfall/internal/store/library"
	"snapfall/internal/video"
)

func desktop() image.Rectangle { return image.Rect(0, 0, 64, 48) }

// world is a still, white screen with a control. It can be locked, and gives no frames then.
type world struct {
	capture.Backend
	noControl
	runner *Runner
	shot   flow.Shot
	locked atomic.Bool
	// controlBounds is where the control lies, and specs gets its description once it is up.
	controlBounds image.Rectangle
	specs         chan ControlSpec
	paused        atomic.Bool
	closed        atomic.Bool
	streamErr     error
	// progressed is called once, when a long picture has its first frame.
	progressed func()
}

func newWorld(t *testing.T) *world {
	w := &world{specs: make(chan ControlSpec, 1)}
	w.shot = flow.Shot{
		Scene:    flow.Scene{Displays: capture.Displays{{Bounds: desktop()}}},
		Frame:    capture.Frame{NRGBA: image.NewNRGBA(desktop())},
		From:     desktop(),
		Taken:    time.Now(),
		Settings: settings.Defaults(),
	}
	w.shot.Settings.Folder = settings.Folder(t.TempDir())
	w.shot.Settings.RecordFormat = video.GIF
	w.runner = &Runner{
		Screen:   capture.Adapt(w, capture.Refusals{}),
		Lacks:    func() feature.Lacks { return nil },
		Settings: func() settings.Settings { return w.shot.Settings },
		Locked:   func(context.Context) bool { return w.locked.Load() },
		Journal:  video.Journal(t.TempDir()),
		Controls: w,
	}
	return w
}

func (w *world) Show(_ context.Context, spec ControlSpec) (Control, error) {
	w.specs <- spec
	return w, nil
}

func (w *world) Bounds() image.Rectangle               { return w.controlBounds }
func (w *world) ShowTime(_ time.Duration, paused bool) { w.paused.Store(paused) }
func (w *world) Close()                                { w.closed.Store(true) }

func (w *world) Stream(_ context.Context, area image.Rectangle, _ bool) (capture.Stream, error) {
	frame := capture.Frame{NRGBA: image.NewNRGBA(image.Rectangle{Max: area.Size()})}
	draw.Draw(frame, frame.Rect, image.NewUniform(color.White), image.Point{}, draw.Src)
	return &stillStream{world: w, frame: frame}, w.streamErr
}

type stillStream struct {
	world *world
	frame capture.Frame
	read  bool
}

func (s *stillStream) Next(ctx context.Context) (capture.Update, error) {
	for s.read {
		if s.world.locked.Load() {
			return capture.Update{}, errors.New("no frames while the screen is locked")
		}
		if sleep.For(ctx, time.Millisecond) != nil {
			return capture.Update{}, ctx.Err()
		}
	}
	s.read = true
	return capture.Update{Frame: s.frame, Changed: capture.Region{s.frame.Rect}}, nil
}

func (*stillStream) Close() {}

func await(t *testing.T, what string, condition func() bool) {
	t.Helper()
	for deadline := time.Now().Add(flow.Timeout); !condition(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting until", what)
		}
	}
}

func brief(target library.Target) flow.Request {
	return flow.Request{Target: target, Record: &flow.RecordOptions{Duration: 100 * time.Millisecond}}
}

func TestTheUserAndTheLockPauseARecordingEachOnTheirOwn(t *testing.T) {
	w := newWorld(t)
	var film flow.Streamed
	failed := make(chan error)
	go func() {
		var err error
		film, err = w.runner.Record(t.Context(), flow.Request{Record: &flow.RecordOptions{}}, w.shot)
		failed <- err
	}()
	spec := <-w.specs
	spec.SwitchPause()
	await(t, "the user has paused it", w.paused.Load)
	spec.SwitchPause()
	await(t, "it goes on", func() bool { return !w.paused.Load() })
	w.locked.Store(true)
	await(t, "the lock has paused it", w.paused.Load)
	time.Sleep(2 * lockInterval) // a stream's error during the lock would end the recording by now
	w.locked.Store(false)
	await(t, "it goes on after the lock", func() bool { return !w.paused.Load() })
	spec.Done()
	if err := <-failed; err != nil || film.Failure != nil || !w.closed.Load() {
		t.Fatalf("got %v and %v; the control is closed: %v", err, film.Failure, w.closed.Load())
	}
	if name := filepath.Base(film.Path); !strings.HasPrefix(name, "Recording_") || filepath.Ext(name) != ".gif" {
		t.Errorf("the file is %s", name)
	}
}

func TestAControlThatCannotBeSeenThroughCostsAStripAndSaysSo(t *testing.T) {
	w := newWorld(t)
	w.controlBounds = image.Rect(40, -2, 66, 10)
	film, err := w.runner.Record(t.Context(), brief(nil), w.shot)
	if err != nil || film.Size != image.Pt(64, 38) || !strings.Contains(film.Warning, "--output") {
		t.Errorf("got %v with %q, %v", film.Size, film.Warning, err)
	}
}

func TestARecordingToStandardOutputHasNoControlAndLeavesNoFile(t *testing.T) {
	w := newWorld(t)
	var out bytes.Buffer
	film, err := w.runner.Record(t.Context(), brief(library.Stream{Writer: &out}), w.shot)
	if err != nil || film.Path != "" || len(w.specs) > 0 {
		t.Fatalf("got %q and %d controls, %v", film.Path, len(w.specs), err)
	}
	if _, err := gif.DecodeAll(&out); err != nil {
		t.Error(err)
	}
	if left, _ := filepath.Glob(filepath.Join(string(w.runner.Journal), "*", "*")); len(left) > 0 {
		t.Error("left behind:", left)
	}
}

type brokenPipe struct{}

func (brokenPipe) Write([]byte) (int, error) { return 0, errors.New("broken pipe") }

func TestARecordingThatNoPipeTakesIsKept(t *testing.T) {
	w := newWorld(t)
	_, err := w.runner.Record(t.Context(), brief(library.Stream{Writer: brokenPipe{}}), w.shot)
	if _, statErr := os.Stat(flow.OutcomeOf(err).Rescued); statErr != nil {
		t.Errorf("after %v: %v", err, statErr)
	}
}

func TestARecordingThatCannotBeginLeavesNothing(t *testing.T) {
	w := newWorld(t)
	w.streamErr = errors.New("no stream")
	_, err := w.runner.Record(t.Context(), brief(nil), w.shot)
	left, _ := os.ReadDir(w.shot.Settings.Folder.Path())
	if !errors.Is(err, w.streamErr) || len(left) > 0 || !w.closed.Load() {
		t.Errorf("got %v and %v; the control is closed: %v", err, left, w.closed.Load())
	}
}

func TestTheSettingsSoundDoesNotRefuseAGIF(t *testing.T) {
	s := settings.Defaults()
	s.RecordAudio = video.System
	for format, want := range map[video.Format]video.Audio{video.GIF: video.Silent, video.MP4: video.System} {
		if got, err := recordOptions(flow.RecordOptions{Format: format}, s); got.Audio != want || err != nil {
			t.Errorf("%s has the sound %q, %v", format, got.Audio, err)
		}
	}
	for _, bad := range []flow.RecordOptions{{Format: "../x"}, {FPS: -1}, {Audio: new(video.Audio("x"))}} {
		if _, err := recordOptions(bad, s); err == nil {
			t.Errorf("%+v is accepted", bad)
		}
	}
}

func TestWithoutAWheelTheUserScrollsUntilDoneCancelOrALock(t *testing.T) {
	for name, test := range map[string]struct {
		end          func(*world, ControlSpec)
		err, failure error
	}{
		"done":   {end: func(_ *world, spec ControlSpec) { spec.Done() }},
		"cancel": {end: func(_ *world, spec ControlSpec) { spec.Cancel() }, err: flow.ErrCancelled},
		"lock":   {end: func(w *world, _ ControlSpec) { w.locked.Store(true) }, failure: errLocked},
	} {
		w := newWorld(t)
		w.progressed = func() { test.end(w, <-w.specs) }
		long, err := w.runner.Scroll(t.Context(), flow.Request{Scroll: &flow.ScrollOptions{}}, w.shot)
		isWhole := err != nil || long.Frame.Rect.Size() == desktop().Size()
		if !errors.Is(err, test.err) || !errors.Is(long.Failure, test.failure) || !isWhole {
			t.Errorf("%s: got %v and %v", name, err, long.Failure)
		}
	}
}

func (w *world) ShowProgress(scrolling.Progress) {
	if w.progressed != nil {
		w.progressed()
		w.progressed = nil
	}
}

func TestALongPictureEndsWhereItsFormatDoes(t *testing.T) {
	for _, test := range []struct {
		format      library.Format
		asked, want int
		reason      string
	}{
		{library.WebP, 0, 16383, "WEBP"},
		{library.WebP, 900, 900, "--max-length"},
		{library.JPEG, 70000, 65535, "JPEG"},
		{library.PNG, 70000, 70000, "--max-length"},
	} {
		limit := lengthLimitOf(flow.Request{Scroll: &flow.ScrollOptions{MaxLength: test.asked}}, test.format)
		long := longPicture(scrolling.Result{Exact: true, Stopped: scrolling.ErrMaxLength}, view{}, limit)
		if limit.pixels != test.want || !strings.Contains(long.Warning, test.reason) || long.Failure != nil {
			t.Errorf("%+v: %d pixels, %q, %v", test, limit.pixels, long.Warning, long.Failure)
		}
	}
}
