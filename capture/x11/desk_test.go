package x11

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"image"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/internal/live"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
	"snapfall/internal/testdesk/pattern"
)

const wallpaperSeed = pattern.Seed(1)

// desk is an X server with a wallpaper, and the back end on it. It is named by DISPLAY, so its test runs alone.
type desk struct {
	*testdesk.Desk
	t      testing.TB
	screen *Screen
}

func startDesk(tb testing.TB, opts testdesk.Options) desk {
	tb.Helper()
	needs.Installed(tb, "Xvfb")
	opts.Size = cmp.Or(opts.Size, image.Pt(640, 480))
	started, err := testdesk.Start(opts)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(started.Close)
	tb.Setenv("DISPLAY", started.Display)
	d := desk{Desk: started, t: tb, screen: New()}
	tb.Cleanup(d.screen.Close)
	d.must(d.SetWallpaper(wallpaperSeed.Draw(opts.Size)))
	return d
}

// ranApart runs a test in a process of its own, and reports false in that process. xgb numbers the events of
// extensions once for a process, and a server that lacks one numbers them differently.
func ranApart(t *testing.T) bool {
	const marker = "SNAPFALL_TEST_APART"
	needs.Installed(t, "Xvfb")
	if os.Getenv(marker) != "" {
		return false
	}
	cmd := exec.Command(os.Args[0], "-test.v", "-test.run", "^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), marker+"=1")
	out, err := cmd.CombinedOutput()
	if err != nil || !bytes.Contains(out, []byte("--- PASS: "+t.Name())) {
		t.Errorf("%v\n%s", err, out)
	}
	return true
}

func (d desk) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func patternAt(seed pattern.Seed, place image.Rectangle) *image.RGBA {
	picture := seed.Draw(place.Size())
	picture.Rect = place
	return picture
}

func (d desk) open(spec testdesk.WindowSpec) *testdesk.Window {
	d.t.Helper()
	w, err := d.Open(spec)
	d.must(err)
	return w
}

func (d desk) openPattern(class string, seed pattern.Seed, place image.Rectangle) *testdesk.Window {
	d.t.Helper()
	return d.open(testdesk.WindowSpec{Class: class, Content: patternAt(seed, place)})
}

func (d desk) configure(w *testdesk.Window, mask uint16, values ...uint32) {
	xproto.ConfigureWindow(d.Conn, w.ID, mask, values)
	d.Conn.Sync()
}

func (d desk) move(w *testdesk.Window, to image.Point) {
	d.configure(w, xproto.ConfigWindowX|xproto.ConfigWindowY, uint32(to.X), uint32(to.Y))
}

func (d desk) movePointer(to image.Point) {
	xproto.WarpPointer(d.Conn, 0, d.Root, 0, 0, 0, 0, int16(to.X), int16(to.Y))
	d.Conn.Sync()
}

// film reads a stream. It keeps its own picture, made only of the parts that the stream calls changed.
type film struct {
	t       testing.TB
	stream  capture.Stream
	picture *image.RGBA
	changed capture.Region
	// check sees every frame. It may be nil.
	check func(*image.RGBA)
}

func (d desk) film(req capture.StreamRequest) *film {
	d.t.Helper()
	stream, err := capture.OpenStream(d.t.Context(), d.screen, req)
	d.must(err)
	d.t.Cleanup(stream.Close)
	return &film{t: d.t, stream: stream}
}

// next reads a frame, and fails the test if that differs from the last outside its changed parts.
func (f *film) next(timeout time.Duration) error {
	f.t.Helper()
	ctx, cancel := context.WithTimeout(f.t.Context(), timeout)
	defer cancel()
	update, err := f.stream.Next(ctx)
	if err != nil {
		return err
	}
	frame := update.Frame.Premultiplied()
	if f.picture == nil {
		f.picture = image.NewRGBA(frame.Rect)
	}
	for _, r := range update.Changed {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			copy(f.picture.Pix[f.picture.PixOffset(r.Min.X, y):][:4*r.Dx()], frame.Pix[frame.PixOffset(r.Min.X, y):])
		}
	}
	if frame.Rect != f.picture.Rect || !live.Equal(frame, f.picture, frame.Rect) {
		f.t.Fatalf("the frame changed outside %v", update.Changed)
	}
	f.changed = update.Changed
	if f.check != nil {
		f.check(f.picture)
	}
	return nil
}

// until reads frames until one is as wanted.
func (f *film) until(what string, wanted func(*image.RGBA) bool) {
	f.t.Helper()
	for limit := time.Now().Add(testdesk.Timeout); f.picture == nil || !wanted(f.picture); {
		if err := f.next(time.Until(limit)); err != nil {
			f.t.Fatalf("waiting for %s: %v", what, err)
		}
	}
}

// untilShows reads frames until one is exactly a picture, wherever that has its corner.
func (f *film) untilShows(what string, want *image.RGBA) {
	f.t.Helper()
	moved := *want
	moved.Rect = want.Rect.Sub(want.Rect.Min)
	f.until(what, func(got *image.RGBA) bool { return got.Rect == moved.Rect && live.Equal(got, &moved, got.Rect) })
}

// untilStill reads frames until the stream waits.
func (f *film) untilStill() {
	f.t.Helper()
	for range 100 {
		err := f.next(50 * time.Millisecond)
		if errors.Is(err, context.DeadlineExceeded) {
			return
		}
		if err != nil {
			f.t.Fatal(err)
		}
	}
	f.t.Fatal("a still screen keeps giving frames")
}

// end reads frames until the stream fails, and returns the reason.
func (f *film) end() error {
	for limit := time.Now().Add(testdesk.Timeout); ; {
		if err := f.next(time.Until(limit)); err != nil {
			return err
		}
	}
}
