package e2e

import (
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"snapfall/capture"
	"snapfall/internal/testdesk"
)

// shownFrames returns what a player shows of a GIF, frame by frame, with its corner at a place on the screen.
func (s *session) shownFrames(path string, corner image.Point) (frames []*image.RGBA, length time.Duration) {
	s.t.Helper()
	file, err := os.Open(path)
	s.check(err)
	defer file.Close()
	film, err := gif.DecodeAll(file)
	s.check(err)
	shown := image.NewRGBA(image.Rect(0, 0, film.Config.Width, film.Config.Height).Add(corner))
	for i, frame := range film.Image {
		shown = over(shown)
		draw.Draw(shown, frame.Rect.Add(corner), frame, frame.Rect.Min, draw.Over)
		frames = append(frames, shown)
		length += time.Duration(film.Delay[i]) * 10 * time.Millisecond
	}
	return frames, length
}

// awaitGIFGrowth waits until the one GIF below a folder is larger than size, and returns its new size.
func (s *session) awaitGIFGrowth(folder string, size int64) (grown int64) {
	s.t.Helper()
	s.await("the recording to grow", func() bool {
		paths, _ := filepath.Glob(filepath.Join(folder, "*", "*", "*.gif"))
		for _, path := range paths {
			if info, err := os.Stat(path); err == nil {
				grown = info.Size()
			}
		}
		return grown > size
	})
	return grown
}

func TestTheTimerIsOnTheScreenButNotInTheFilm(t *testing.T) {
	t.Parallel()
	withAndWithoutCompositor(t, func(t *testing.T, s *session) {
		before := solid(s.Bounds(), color.RGBA{R: 10, G: 200, B: 90, A: 255})
		after := solid(s.Bounds(), color.RGBA{R: 240, G: 180, B: 20, A: 255})
		s.configure("[privacy]\nprotected = [\"Vault\"]\n")
		s.startDaemon()
		page := s.open(testdesk.WindowSpec{Class: "Page", Popup: true, Content: before})
		s.awaitScreen(before)
		secret := solid(image.Rect(100, 100, 400, 300), color.RGBA{R: 200, G: 30, B: 90, A: 255})
		s.open(testdesk.WindowSpec{Class: "Vault", Popup: true, Content: secret})
		s.awaitScreen(secret)

		recording := s.spawn("record", "screen", "--format", "gif", "--pointer=false")
		size := s.awaitGIFGrowth(s.Home, 0)
		// The card has a shadow under the compositor, and the timer lies to the right of that.
		right := image.Rect(500, 0, s.Size.X, s.Size.Y)
		s.await("the timer", func() bool { return !difference(s.readScreen(right), crop(before, right), 0).Empty() })
		page.Show(after)
		s.awaitGIFGrowth(s.Home, size)
		path := s.snap("stop")
		recording.succeeds()

		frames, _ := s.shownFrames(path, image.Point{})
		for i, frame := range frames {
			s.expectOnlyColours(crop(frame, right), before.At(0, 0), after.At(0, 0))
			wrong := difference(crop(frame, secret.Rect), solid(secret.Rect, capture.CardColour), 0)
			if !wrong.Empty() {
				t.Errorf("frame %d lacks the card in %v", i, wrong)
			}
		}
		s.expectOnlyColours(crop(frames[0], right), before.At(0, 0))
		s.expectOnlyColours(crop(frames[len(frames)-1], right), after.At(0, 0))
	})
}

func (s *session) expectOnlyColours(picture *image.RGBA, colours ...color.Color) {
	s.t.Helper()
	for y := picture.Rect.Min.Y; y < picture.Rect.Max.Y; y++ {
		for x := picture.Rect.Min.X; x < picture.Rect.Max.X; x++ {
			if got := picture.At(x, y); !slices.Contains(colours, got) {
				s.t.Fatalf("at %d,%d a frame is %v, want one of %v", x, y, got, colours)
			}
		}
	}
}
