package wayland

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/draw"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"snapfall/capture"
	"snapfall/internal/compositor"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

func noise(size image.Point, seed int) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: size})
	for i := range picture.Pix {
		picture.Pix[i] = byte((i + seed) * 2654435761 >> 13)
		if i%4 == 3 {
			picture.Pix[i] = 0xff
		}
	}
	return picture
}

func partOf(t *rapid.T, label string, whole image.Rectangle) image.Rectangle {
	x := rapid.IntRange(whole.Min.X, whole.Max.X-1).Draw(t, label+" x")
	y := rapid.IntRange(whole.Min.Y, whole.Max.Y-1).Draw(t, label+" y")
	right := rapid.IntRange(x+1, whole.Max.X).Draw(t, label+" right")
	bottom := rapid.IntRange(y+1, whole.Max.Y).Draw(t, label+" bottom")
	return image.Rect(x, y, right, bottom)
}

func TestPartOfATurnedBufferIsThatOfTheUprightMonitor(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		buffer := noise(image.Pt(7, 12), 0)
		inverted := rapid.Bool().Draw(t, "inverted")
		transform := protocol.OutputTransform(rapid.IntRange(0, 7).Draw(t, "transform"))
		whole := upright(buffer, inverted, transform)
		part := partOf(t, "part", whole.Rect)
		turn := turnOf(buffer.Rect.Size(), inverted, transform)
		got := image.NewRGBA(part)
		turn.undo(got, capture.Opaque(buffer).Crop(turn.sourceArea(part)).Premultiplied())
		if turn.uprightSize() != whole.Rect.Size() || !bytes.Equal(got.Pix, capture.Opaque(whole).Crop(part).Pix) {
			t.Fatal("the pictures differ")
		}
	})
}

func mixedLayout() layout {
	return arrange([]wire.Output{
		{Name: "dense", Logical: image.Rect(0, 0, 20, 16), Pixels: image.Pt(40, 32)},
		{Name: "between", Logical: image.Rect(20, 4, 40, 20), Pixels: image.Pt(30, 24)},
		{Name: "coarse", Logical: image.Rect(40, 0, 57, 13), Pixels: image.Pt(17, 13)},
	})
}

func TestCanvasHasThePixelsOfAScreenshotAfterEachPiece(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		all := mixedLayout()
		area := partOf(t, "area", all.displays().Bounds())
		c, err := newCanvas(all, area)
		if err != nil {
			if len(all.showing(area)) > 0 {
				t.Fatal(err)
			}
			return
		}
		var pictures []*image.RGBA
		var pieces []compositor.Piece
		for i, m := range c.monitors {
			pictures = append(pictures, noise(m.Pixels, i))
			pieces = append(pieces, compositor.Piece{Part: i, Image: pictures[i]})
		}
		c.paste(pieces)
		i := rapid.IntRange(0, len(pictures)-1).Draw(t, "monitor")
		spot := partOf(t, "spot", pictures[i].Rect)
		draw.Draw(pictures[i], spot, image.White, image.Point{}, draw.Src)
		c.paste([]compositor.Piece{{Part: i, Image: pictures[i].SubImage(spot).(*image.RGBA)}})
		want := all.displays().OwnPixels(c.monitors.assemble(area, pictures))
		if c.frame.Rect.Size() != want.Rect.Size() || !bytes.Equal(c.frame.Pix, want.Pix) {
			t.Fatalf("the frame of %v differs from the screenshot of %v", c.frame.Rect, want.Rect)
		}
	})
}

// fakeDesktop gives feeds that fail for a time, and otherwise show a new picture at each read.
type fakeDesktop struct {
	monitors layout
	failure  error
	until    time.Time
	reads    int
}

func (d *fakeDesktop) Read(context.Context) ([]compositor.Piece, error) {
	if time.Now().Before(d.until) {
		return nil, d.failure
	}
	d.reads++
	return []compositor.Piece{{Image: noise(d.monitors[0].Pixels, d.reads)}}, nil
}

func (*fakeDesktop) Close() {}

func (d *fakeDesktop) startStream(t *testing.T) *stream {
	t.Helper()
	d.monitors = mixedLayout()
	s := &stream{
		area:     image.Rect(2, 2, 30, 30),
		monitors: func(context.Context) (layout, error) { return d.monitors, nil },
		openFeed: func(context.Context, []compositor.MonitorPart) (compositor.Feed, error) { return d, nil },
	}
	if _, err := s.Next(t.Context()); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestStreamOutlastsALockAndAShortFailureButNotALongOne(t *testing.T) {
	errLost := errors.New("lost")
	for _, c := range []struct {
		failure error
		lasts   time.Duration
		want    error
	}{
		{compositor.ErrLocked, time.Hour, nil},
		{errNoPicture, time.Hour, nil},
		{errLost, time.Second, nil},
		{errLost, time.Minute, errLost},
	} {
		synctest.Test(t, func(t *testing.T) {
			desktop := &fakeDesktop{}
			s := desktop.startStream(t)
			desktop.failure = c.failure
			desktop.until = time.Now().Add(c.lasts)
			if _, err := s.Next(t.Context()); !errors.Is(err, c.want) {
				t.Errorf("%v for %v gives %v", c.failure, c.lasts, err)
			}
			time.Sleep(c.lasts)
			if update, err := s.Next(t.Context()); err != nil || len(update.Changed) == 0 {
				t.Errorf("after %v it does not go on: %v", c.failure, err)
			}
		})
	}
}

func TestStreamEndsWhenItsPictureWouldChangeItsSize(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		desktop := &fakeDesktop{}
		s := desktop.startStream(t)
		desktop.failure = errMonitorsChanged
		desktop.until = time.Now().Add(time.Millisecond)
		desktop.monitors[0].Pixels = image.Pt(20, 16)
		if _, err := s.Next(t.Context()); !errors.Is(err, errMonitorsChanged) {
			t.Errorf("got %v", err)
		}
	})
}

func BenchmarkPasteOfOneChangedLine(b *testing.B) {
	size := image.Pt(1920, 1080)
	whole := image.Rectangle{Max: size}
	c, err := newCanvas(arrange([]wire.Output{{Logical: whole, Pixels: size}}), whole)
	if err != nil {
		b.Fatal(err)
	}
	screen := noise(size, 0)
	for b.Loop() {
		screen.Pix[screen.PixOffset(500, 500)]++
		c.paste([]compositor.Piece{{Image: screen}})
	}
}
