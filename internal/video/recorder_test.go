package video

import (
	"bytes"
	"context"
	"errors"
	"image"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"snapfall/internal/testdesk/film"
	"snapfall/internal/testdesk/needs"
)

func TestFilmShowsEachFrameAtItsTimeAndInItsColours(t *testing.T) {
	eachFormat(t, func(t *testing.T, options Options) {
		size := image.Pt(321, 75)
		source := newScreen(size)
		r := start(t, source, options)
		shown := map[int]time.Duration{}
		for n := 1; n <= 10; n++ {
			shown[n], _ = source.show(r, n)
		}
		// The screen is still to the end.
		awaitElapsed(t, r, shown[10]+700*time.Millisecond)
		result := finish(t, r)
		decoded := decode(t, options.Path)
		appearances := decoded.Appearances()
		for n, at := range shown {
			expectNear(t, "a frame's time", appearances[n], at, 50*time.Millisecond)
		}
		expectNear(t, "the file's duration", decoded.Duration, r.Elapsed(), 40*time.Millisecond)
		expectNear(t, "the result's duration", result.Duration, r.Elapsed(), 40*time.Millisecond)
		if options.Format != GIF {
			size = image.Pt(322, 76)
			tags := []string{decoded.Pixels, decoded.Range, decoded.Matrix, decoded.Transfer, decoded.Primaries}
			if got := strings.Join(tags, " "); got != "yuv420p tv bt709 bt709 bt709" {
				t.Errorf("the stream is tagged %s", got)
			}
		}
		poster, info, err := Poster(t.Context(), options.Path)
		if err != nil || result.Stopped != nil {
			t.Fatal(err, result.Stopped)
		}
		expectNear(t, "the poster's duration", info.Duration, r.Elapsed(), 40*time.Millisecond)
		if info.Size != size || result.Size != size {
			t.Errorf("the sizes are %v and %v, want %v", info.Size, result.Size, size)
		}
		for _, picture := range []*image.NRGBA{decoded.Last().NRGBA, poster.NRGBA, result.Poster.NRGBA} {
			expectBars(t, picture, size)
		}
		if left, _ := filepath.Glob(filepath.Join(filepath.Dir(options.Path), "*")); len(left) != 1 {
			t.Errorf("the folder holds %v", left)
		}
		if mended, err := options.Journal.Recover(t.Context()); err != nil || mended != nil {
			t.Errorf("a finished recording is recovered: %v, %v", mended, err)
		}
	})
}

func expectBars(t *testing.T, picture *image.NRGBA, size image.Point) {
	t.Helper()
	if picture.Rect.Size() != size {
		t.Fatalf("the picture is %v, want %v", picture.Rect, size)
	}
	for i, want := range film.BarColours() {
		// The last row and column are the padding.
		at := image.Pt((2*i+1)*size.X/16, size.Y-1)
		if i == 7 {
			at.X = size.X - 1
		}
		if got := picture.NRGBAAt(at.X, at.Y); film.Difference(got, want) > 4 {
			t.Errorf("the pixel at %v is %v, want %v", at, got, want)
		}
	}
}

func TestFileOfAnyNameAndSizeIsFinished(t *testing.T) {
	eachFormat(t, func(t *testing.T, options Options) {
		// A name that ffmpeg would take for an option, a protocol or a pattern.
		options.Path = filepath.Join(filepath.Dir(options.Path), "-y concat|%d 'ä'")
		finish(t, start(t, newScreen(image.Pt(1, 1)), options))
		data, err := os.ReadFile(options.Path)
		if err != nil || len(decode(t, options.Path).Frames) == 0 {
			t.Fatal("no frame", err)
		}
		index, frames := bytes.Index(data, []byte("moov")), bytes.Index(data, []byte("mdat"))
		if options.Format == MP4 && (index > frames || bytes.Contains(data, []byte("moof"))) {
			t.Error("the file is still in fragments")
		}
	})
}

func TestPauseLeavesOutItsTimeAndItsFrames(t *testing.T) {
	eachFormat(t, func(t *testing.T, options Options) {
		source := newScreen(image.Pt(128, 32))
		r := start(t, source, options)
		source.show(r, 1)
		// The pause comes while a frame is being read.
		source.change(r, func(frame *image.NRGBA) image.Rectangle {
			r.Pause()
			film.DrawCounter(frame, 2049)
			frame.Pix[frame.PixOffset(120, 24)] = 0
			return frame.Rect
		})
		paused := r.Elapsed()
		time.Sleep(600 * time.Millisecond)
		if r.Elapsed() != paused {
			t.Errorf("the clock went from %v to %v", paused, r.Elapsed())
		}
		r.Resume()
		at, _ := source.show(r, 3)
		awaitElapsed(t, r, at+100*time.Millisecond)
		finish(t, r)
		decoded := decode(t, options.Path)
		appearances := decoded.Appearances()
		if _, leaked := appearances[2049]; leaked {
			t.Error("a frame from the pause is in the film")
		}
		expectNear(t, "the time after the pause", appearances[3], at, 50*time.Millisecond)
		expectNear(t, "the duration", decoded.Duration, r.Elapsed(), 40*time.Millisecond)
		if options.Format == GIF && decoded.Last().NRGBAAt(120, 24).R != 0 {
			t.Error("what changed during the pause is missing after it")
		}
	})
}

func TestDurationEndsTheRecordingAndFPSLimitsTheReading(t *testing.T) {
	eachFormat(t, func(t *testing.T, options Options) {
		options.Duration, options.FPS = time.Second, 3
		source := newScreen(image.Pt(128, 32))
		r := start(t, source, options)
		for n, running := 1, true; running; n++ {
			_, running = source.show(r, n)
		}
		result, err := r.Wait()
		if err != nil || result.Stopped != nil || r.Elapsed() != time.Second {
			t.Fatal(err, result.Stopped, r.Elapsed())
		}
		if len(source.given) > 3 {
			t.Errorf("%d frames were read in a second", len(source.given))
		}
		expectNear(t, "the duration", decode(t, options.Path).Duration, time.Second, 40*time.Millisecond)
	})
}

func TestFailingSourceKeepsTheFilm(t *testing.T) {
	eachFormat(t, func(t *testing.T, options Options) {
		source := newScreen(image.Pt(128, 32))
		r := start(t, source, options)
		source.show(r, 7)
		closed := errors.New("the window was closed")
		source.changes <- func(*image.NRGBA) (image.Rectangle, error) { return image.Rectangle{}, closed }
		result, err := r.Wait()
		if err != nil || !errors.Is(result.Stopped, closed) {
			t.Fatal(err, result.Stopped)
		}
		if n := film.ReadCounter(decode(t, options.Path).Last()); n != 7 {
			t.Errorf("the film ends with %d", n)
		}
	})
}

func TestMemoryDoesNotGrowWithLength(t *testing.T) {
	needs.Installed(t, "ffmpeg")
	heap := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	for _, format := range []Format{MP4, GIF} {
		options := testOptions(t, format)
		source := newScreen(image.Pt(128, 32))
		found, findErr := findEncoders(t.Context(), format, Silent)
		file, fileErr := newLiveFile(options)
		update, _ := source.Next(t.Context())
		w, err := startWriter(t.Context(), writerParts{options, found, file, newClock(0)}, update)
		if err := errors.Join(findErr, fileErr, err); err != nil {
			t.Fatal(err)
		}
		// Two minutes of film are written as fast as they can be.
		var early int
		for n := 1; n <= 3600 && err == nil; n++ {
			film.DrawCounter(source.frame, n)
			w.draw(update)
			err = w.write(time.Duration(n) * time.Second / 30)
			if n == 300 {
				early = heap()
			}
		}
		grown := heap() - early
		err = errors.Join(err, w.close(2*time.Minute).err)
		file.release()
		if err != nil || grown > 64<<10 {
			t.Errorf("%s: the heap has grown by %d bytes: %v", format, grown, err)
		}
	}
}

func TestBadStartLeavesTheFileAlone(t *testing.T) {
	t.Parallel()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, spoil := range map[string]func(*Options){
		"from 1 to 60":         func(o *Options) { o.FPS = 0 },
		"61 frames":            func(o *Options) { o.FPS = 61 },
		"above zero":           func(o *Options) { o.Duration = -1 },
		"use mp4, webm or gif": func(o *Options) { o.Format = "avi" },
		"is not a sound":       func(o *Options) { o.Audio = "loud" },
		"a GIF has no sound":   func(o *Options) { o.Audio = System },
		"no file name":         func(o *Options) { o.Path = "" },
		"not an ordinary file": func(o *Options) { o.Path = filepath.Dir(o.Path) },
		"cannot write":         func(o *Options) { o.Path = filepath.Join(o.Path+"s", "film.gif") },
		"context canceled":     func(*Options) {},
	} {
		options := testOptions(t, GIF)
		path := options.Path
		if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		spoil(&options)
		source := newScreen(image.Pt(8, 8))
		source.started = true
		if _, err := Start(cancelled, source, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if data, _ := os.ReadFile(path); string(data) != "old" {
			t.Errorf("%q: the file holds %q", want, data)
		}
	}
}

func TestPosterRefusesWhatIsNoRecording(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "film.mp4")
	for _, content := range []string{
		"", "#EXTM3U\nfilm.ts\n", "GIF89a", "\x00\x00\x00\x10ftypisom", "\x1a\x45\xdf\xa3",
		"GIF89a\xff\xff\xff\xff\x00\x00\x00,\x00\x00\x00\x00\xff\xff\xff\xff\x00\x02\x00;",
	} {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, _, err := Poster(t.Context(), path); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("%q: got %v", content, err)
		}
	}
}
