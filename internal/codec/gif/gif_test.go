package gif

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/draw"
	stdgif "image/gif"
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"snapfall/internal/picture"
	"snapfall/internal/testdesk"
)

// memoryFile is a File that is full at limit, unless that is zero.
type memoryFile struct {
	data       []byte
	limit      int
	afterWrite func()
}

func (f *memoryFile) WriteAt(data []byte, offset int64) (int, error) {
	var err error
	if f.limit > 0 && int(offset)+len(data) > f.limit {
		data, err = data[:max(0, f.limit-int(offset))], errors.New("full")
	}
	f.data = append(f.data, make([]byte, max(0, int(offset)+len(data)-len(f.data)))...)
	copy(f.data[offset:], data)
	if f.afterWrite != nil {
		f.afterWrite()
	}
	return len(data), err
}

func (f *memoryFile) ReadAt(data []byte, offset int64) (int, error) {
	return bytes.NewReader(f.data).ReadAt(data, offset)
}

func (f *memoryFile) Truncate(size int64) error {
	f.data = f.data[:size]
	return nil
}

// fataler is a test, or a case of a property test.
type fataler interface{ Fatal(args ...any) }

// play returns the last picture that the standard library's decoder shows, and all delays.
func play(t fataler, data []byte) (*image.NRGBA, []int) {
	decoded, err := stdgif.DecodeAll(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	shown := image.NewRGBA(image.Rect(0, 0, decoded.Config.Width, decoded.Config.Height))
	for _, frame := range decoded.Image {
		draw.Draw(shown, frame.Rect, frame, frame.Rect.Min, draw.Over)
	}
	return (*image.NRGBA)(shown), decoded.Delay
}

func newEncoder(t fataler, file *memoryFile, size image.Point) *Encoder {
	e, err := NewEncoder(file, size, "a comment")
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func add(t fataler, e *Encoder, frame *image.NRGBA, changed image.Rectangle, at time.Duration) {
	e.Draw(frame, picture.Region{changed})
	if err := e.Write(at); err != nil {
		t.Fatal(err)
	}
}

// fill paints an area with a number of colours, of which the first is given.
func fill(frame *image.NRGBA, area image.Rectangle, first, colours int) {
	for i := range area.Dx() * area.Dy() {
		n := (first + i%colours) * 40503
		at := area.Min.Add(image.Pt(i%area.Dx(), i/area.Dx()))
		frame.SetNRGBA(at.X, at.Y, color.NRGBA{byte(n), byte(n >> 8), byte(n >> 16), 255})
	}
}

func countColours(frame *image.NRGBA) int {
	seen := map[[4]byte]bool{}
	for pixel := range slices.Chunk(frame.Pix, 4) {
		seen[[4]byte(pixel)] = true
	}
	return len(seen)
}

func TestPicturesOfFewColoursAreExactAndTheFileIsAlwaysWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.SampledFrom([]int{1, 7, 32}).Draw(t, "width"), rapid.IntRange(1, 24).Draw(t, "height"))
		file := &memoryFile{}
		file.afterWrite = func() {
			if _, err := stdgif.DecodeAll(bytes.NewReader(file.data)); err != nil {
				t.Fatal(err)
			}
		}
		e := newEncoder(t, file, size)
		frame := image.NewNRGBA(image.Rectangle{Max: size})
		for step := range rapid.IntRange(1, 8).Draw(t, "frames") {
			area := frame.Rect
			if step > 0 && rapid.Bool().Draw(t, "part") {
				x, y := rapid.IntRange(0, size.X), rapid.IntRange(0, size.Y)
				area = image.Rect(x.Draw(t, "left"), y.Draw(t, "top"), x.Draw(t, "right"), y.Draw(t, "bottom"))
			}
			colours := rapid.SampledFrom([]int{1, 2, 100, 255, 256, 257, 700}).Draw(t, "colours")
			fill(frame, area, rapid.IntRange(0, 600).Draw(t, "first"), colours)
			add(t, e, frame, area, time.Duration(step)*time.Second)
			if shown, _ := play(t, file.data); countColours(frame) <= 256 && !bytes.Equal(shown.Pix, frame.Pix) {
				t.Fatalf("frame %d is not exact", step)
			}
		}
	})
}

func TestDelaysAddUpAndNoneIsTooShort(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file := &memoryFile{}
		e := newEncoder(t, file, image.Pt(1, 1))
		frame := image.NewNRGBA(image.Rect(0, 0, 1, 1))
		gaps := rapid.SampledFrom([]time.Duration{5e6, 20e6, 33333333, 1e9, 655340e6, 655360e6, 1400e9})
		var at time.Duration
		for range rapid.IntRange(1, 30).Draw(t, "frames") {
			fill(frame, frame.Rect, rapid.IntRange(0, 2).Draw(t, "colour"), 1)
			add(t, e, frame, frame.Rect, at)
			at += gaps.Draw(t, "gap")
		}
		at += time.Second
		if err := e.End(at); err != nil {
			t.Fatal(err)
		}
		_, delays := play(t, file.data)
		summary, err := Scan(bytes.NewReader(file.data))
		if err != nil || summary.Duration != at.Round(tick) || summary.Frames != len(delays) || slices.Min(delays) < 2 {
			t.Fatalf("%v gives %+v, %v and the delays %v", at, summary, err, delays)
		}
	})
}

func TestEqualFramesAreMerged(t *testing.T) {
	file := &memoryFile{}
	e := newEncoder(t, file, image.Pt(40, 40))
	frame := picture.Opaque(testdesk.Photo(image.Pt(40, 40))).NRGBA
	for i := range 5 {
		add(t, e, frame, frame.Rect, time.Duration(i)*time.Second)
	}
	if _, delays := play(t, file.data); !slices.Equal(delays, []int{400}) {
		t.Errorf("the delays are %v", delays)
	}
}

func TestPhotoIsCloseAndAFlatAreaInItKeepsItsColour(t *testing.T) {
	file := &memoryFile{}
	frame := picture.Opaque(testdesk.Photo(image.Pt(400, 300))).NRGBA
	e := newEncoder(t, file, frame.Rect.Size())
	for step, area := range []image.Rectangle{image.Rect(0, 0, 50, 50), image.Rect(100, 100, 110, 110)} {
		fill(frame, area, 77+step, 1)
		add(t, e, frame, frame.Rect, time.Duration(step)*time.Second)
		shown, _ := play(t, file.data)
		if got, want := shown.At(area.Min.X, area.Min.Y), frame.At(area.Min.X, area.Min.Y); got != want {
			t.Errorf("the flat area is %v, want %v", got, want)
		}
		var squares float64
		for i := range frame.Pix {
			squares += math.Pow(float64(shown.Pix[i])-float64(frame.Pix[i]), 2)
		}
		if rms := math.Sqrt(squares / (3 * 400 * 300)); rms > 6 {
			t.Errorf("the root of the mean squared error is %.1f", rms)
		}
	}
}

func TestFileThatIsCutAnywhereKeepsItsWholeFrames(t *testing.T) {
	write := func(file *memoryFile) (ends []int) {
		frame := image.NewNRGBA(image.Rect(0, 0, 8, 8))
		e := newEncoder(t, file, frame.Rect.Size())
		for i := range 3 {
			fill(frame, frame.Rect, 10*i, 5)
			e.Draw(frame, picture.Region{frame.Rect})
			if e.Write(time.Duration(i)*time.Second) != nil {
				break
			}
			ends = append(ends, len(file.data))
		}
		return ends
	}
	whole := &memoryFile{}
	ends := write(whole)
	for cut := range ends[2] {
		frames, _ := slices.BinarySearch(ends, cut+2)
		file := &memoryFile{data: slices.Clone(whole.data[:cut])}
		summary, err := Trim(file)
		if summary.Frames != frames || errors.Is(err, ErrNoFrame) != (frames == 0) {
			t.Fatalf("cut at %d: got %+v and %v, want %d frames", cut, summary, err, frames)
		}
		if cut < ends[0] {
			continue
		}
		play(t, file.data)
		full := &memoryFile{limit: cut}
		written := write(full)
		if _, delays := play(t, full.data); len(delays) != len(written) {
			t.Fatalf("full at %d: %d frames play, want %d", cut, len(delays), len(written))
		}
	}
}

func TestScanSurvivesAnyBytes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bytesOfGIF := rapid.SampledFrom([]byte{0, 1, 2, 4, 0x80, 0xff, startImage, startExtension, labelControl})
		data := append([]byte("GIF89a"), rapid.SliceOfN(bytesOfGIF, 0, 200).Draw(t, "data")...)
		summary, err := Scan(bytes.NewReader(data))
		if summary.End > int64(len(data)) || (err == nil) != (summary.Frames > 0) {
			t.Fatalf("got %+v, %v", summary, err)
		}
	})
}

func TestImpossibleSizesAreRefused(t *testing.T) {
	for _, size := range []image.Point{{0, 1}, {1, -1}, {65536, 1}} {
		if _, err := NewEncoder(&memoryFile{}, size, ""); err == nil {
			t.Errorf("%v is accepted", size)
		}
	}
}

func BenchmarkFullMotion(b *testing.B) {
	size := image.Pt(1920, 1080)
	frames := []*image.RGBA{testdesk.Mixed(size), testdesk.Document(size, true)}
	e := newEncoder(b, &memoryFile{}, size)
	for i := 0; b.Loop(); i++ {
		add(b, e, picture.Opaque(frames[i%2]).NRGBA, frames[0].Rect, time.Duration(i)*time.Second)
	}
}
