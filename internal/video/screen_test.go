package video

import (
	"context"
	"image"
	"image/draw"
	"math/rand/v2"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/testdesk/film"
	"snapfall/internal/testdesk/needs"
)

// screen is a Source that shows a counter above bars of colours.
type screen struct {
	frame   *image.NRGBA
	changes chan func(*image.NRGBA) (image.Rectangle, error)
	started bool

	mu sync.Mutex
	// given holds when each update was returned.
	given []time.Time
}

func newScreen(size image.Point) *screen {
	s := &screen{
		frame:   image.NewNRGBA(image.Rectangle{Max: size}),
		changes: make(chan func(*image.NRGBA) (image.Rectangle, error)),
	}
	for i, c := range film.BarColours() {
		bar := image.Rect(i*size.X/8, 0, size.X, size.Y)
		draw.Draw(s.frame, bar, image.NewUniform(c), image.Point{}, draw.Src)
	}
	film.DrawCounter(s.frame, 0)
	return s
}

func (s *screen) Next(ctx context.Context) (picture.Update, error) {
	update := picture.Update{Frame: picture.Frame{NRGBA: s.frame}, Changed: picture.Region{s.frame.Rect}}
	if !s.started {
		s.started = true
		return update, nil
	}
	select {
	case <-ctx.Done():
		return picture.Update{}, ctx.Err()
	case change := <-s.changes:
		area, err := change(s.frame)
		if err != nil {
			return picture.Update{}, err
		}
		update.Changed = picture.Region{area}
		s.mu.Lock()
		defer s.mu.Unlock()
		s.given = append(s.given, time.Now())
		return update, nil
	}
}

// show waits until the recorder reads a value of the counter, and returns the film's time then.
// It returns false if the recording ends first.
func (s *screen) show(r *Recorder, n int) (time.Duration, bool) {
	at, running := s.change(r, func(frame *image.NRGBA) image.Rectangle {
		film.DrawCounter(frame, n)
		return image.Rectangle{Max: film.CounterSize()}
	})
	// Once the recorder asks for the next frame, it has passed this one on.
	s.change(r, func(*image.NRGBA) image.Rectangle { return image.Rectangle{} })
	return at, running
}

// showNoise is show for a picture that does not compress.
func (s *screen) showNoise(r *Recorder, n int) (time.Duration, bool) {
	return s.change(r, func(frame *image.NRGBA) image.Rectangle {
		random := rand.New(rand.NewPCG(uint64(n), 0))
		for i := range frame.Pix {
			if i%4 != 3 {
				frame.Pix[i] = byte(random.Uint32())
			}
		}
		film.DrawCounter(frame, n)
		return frame.Rect
	})
}

func (s *screen) change(r *Recorder, paint func(*image.NRGBA) image.Rectangle) (time.Duration, bool) {
	at := make(chan time.Duration, 1)
	change := func(frame *image.NRGBA) (image.Rectangle, error) {
		defer func() { at <- r.Elapsed() }()
		return paint(frame), nil
	}
	select {
	case s.changes <- change:
		return <-at, true
	case <-r.Ended():
		return 0, false
	}
}

func testOptions(t *testing.T, format Format) Options {
	dir := t.TempDir()
	return Options{
		Format:  format,
		FPS:     30,
		Path:    filepath.Join(dir, "film"+format.Extension()),
		Journal: Journal(filepath.Join(t.TempDir(), "journal")),
	}
}

func start(t *testing.T, source Source, options Options) *Recorder {
	r, err := Start(t.Context(), source, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		r.Stop()
		_, _ = r.Wait()
	})
	return r
}

func finish(t *testing.T, r *Recorder) Result {
	t.Helper()
	r.Stop()
	result, err := r.Wait()
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func decode(t *testing.T, path string) film.Film {
	t.Helper()
	decoded, err := film.Decode(path)
	if err != nil {
		t.Fatal(err)
	}
	return decoded
}

func eachFormat(t *testing.T, test func(t *testing.T, options Options)) {
	needs.Installed(t, "ffmpeg")
	t.Parallel()
	for _, format := range []Format{MP4, WebM, GIF} {
		t.Run(string(format), func(t *testing.T) {
			t.Parallel()
			test(t, testOptions(t, format))
		})
	}
}

func await(t *testing.T, what string, condition func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !condition(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func awaitElapsed(t *testing.T, r *Recorder, length time.Duration) {
	t.Helper()
	await(t, "the clock", func() bool { return r.Elapsed() >= length })
}

func expectNear(t *testing.T, what string, got, want, tolerance time.Duration) {
	t.Helper()
	if (got - want).Abs() > tolerance {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}
