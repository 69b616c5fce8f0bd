package capture

import (
	"context"
	"errors"
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"snapfall/capture/internal/live"
)

// laggingDesktop is a back end whose screen shows the windows as they were some time ago, and our overlay above them.
// It is its own feed, and has a change for every frame.
type laggingDesktop struct {
	fakeScreen
	lag     time.Duration
	history []desktopState
	overlay image.Rectangle
	// readError fails every reading of windows.
	readError error

	withScreen, surveyed, closed bool
	surveyedState                int
}

type desktopState struct {
	since   time.Time
	windows Windows
}

const frameInterval = 40 * time.Millisecond

var overlayColour = color.RGBA{R: 1, G: 2, B: 3, A: 0xff}

func newLaggingDesktop(windows Windows) *laggingDesktop {
	d := &laggingDesktop{withScreen: true, history: []desktopState{{windows: windows}}}
	d.abilities = Abilities{Windows: true, Covered: true}
	d.windows = windows
	return d
}

func (d *laggingDesktop) change(windows Windows) {
	d.windows = slices.Clone(windows)
	for i := range d.windows {
		d.windows[i].Z = i + 1
		d.windows[i].Extent = d.windows[i].Bounds
	}
	d.history = append(d.history, desktopState{time.Now(), d.windows})
}

func (*laggingDesktop) Displays(context.Context) (Displays, error) {
	return Displays{{Bounds: screenArea}}, nil
}

func (d *laggingDesktop) Stream(_ context.Context, area image.Rectangle, _ bool) (Stream, error) {
	return &live.Stream{Source: laggingFeed{d}, Area: area}, nil
}

type laggingFeed struct{ *laggingDesktop }

func (f laggingFeed) Close()            { f.closed = true }
func (laggingFeed) Cursor() *image.RGBA { return nil }

func (laggingFeed) Wait(context.Context, <-chan time.Time) error {
	time.Sleep(frameInterval)
	return nil
}

func (f laggingFeed) Watch(_ context.Context, withScreen bool, _ image.Rectangle) error {
	f.withScreen = withScreen
	return nil
}

func (f laggingFeed) Read(_ context.Context, dst *image.RGBA) (Region, error) {
	if !f.withScreen {
		return nil, nil
	}
	then := f.fakeScreen
	for _, state := range f.history {
		if time.Since(state.since) >= f.lag {
			then.windows = state.windows
		}
	}
	screen := then.paint(colourOf).Premultiplied()
	copyRegion(screen, image.NewUniform(overlayColour), Region{f.overlay})
	changed := live.Differences(screen, dst, Region{dst.Rect})
	copyRegion(dst, screen, changed)
	return changed, nil
}

// Survey tells of every state since the last, as a server's events do.
func (f laggingFeed) Survey(context.Context) (live.Survey, error) {
	last := len(f.history) - 1
	survey := live.Survey{
		Windows: f.windows,
		Changed: !f.surveyed || f.surveyedState < last,
		Moves:   live.Moves{},
		Gap:     !f.surveyed,
		Blended: f.abilities.Blended,
		Covered: f.abilities.Covered,
	}
	for i := f.surveyedState; i < last; i++ {
		survey.Moves.AddDifferences(f.history[i].windows, f.history[i+1].windows, f.history[i+1].since)
	}
	f.surveyed = true
	f.surveyedState = last
	return survey, nil
}

func (f laggingFeed) ReadWindows(ctx context.Context, parts []Part, _ Windows) ([]*image.RGBA, Region, error) {
	if f.readError != nil && len(parts) > 0 {
		return nil, nil, f.readError
	}
	pictures, err := f.GrabWindows(ctx, parts)
	for i, part := range parts {
		if !f.abilities.Blended {
			colour := colourOf(part.Window)
			colour.A = 0xff
			pictures[i] = filledImage(pictures[i].Rect, colour)
		}
	}
	return pictures, nil, err
}

func (d *laggingDesktop) withCards() *image.RGBA {
	return d.paint(func(w Window) color.RGBA {
		if w.Class == "Vault" {
			return CardColour
		}
		return colourOf(w)
	}).Premultiplied()
}

func nextPicture(t rapid.TB, stream Stream) *image.RGBA {
	t.Helper()
	update, err := stream.Next(context.Background())
	if err != nil {
		t.Fatalf("%v", err)
	}
	return update.Frame.Premultiplied()
}

func openLagging(t rapid.TB, d *laggingDesktop, req StreamRequest) Stream {
	t.Helper()
	stream, err := OpenStream(context.Background(), d, req)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return stream
}

func hasColour(picture *image.RGBA, colour color.RGBA) bool {
	for p := range slices.Chunk(picture.Pix, 4) {
		if (color.RGBA{p[0], p[1], p[2], p[3]}) == colour {
			return true
		}
	}
	return false
}

// randomChange opens, closes, moves or raises one of six windows, of which the odd ones are protected.
func randomChange(t *rapid.T, windows Windows) Windows {
	id := rapid.IntRange(1, 6).Draw(t, "window")
	at := slices.IndexFunc(windows, func(w Window) bool { return w.ID == WindowID(id) })
	placed := windowAt(id, []string{"Editor", "Vault"}[id%2], rects(12).Draw(t, "place").Add(image.Pt(6, 6)))
	if at < 0 {
		return append(slices.Clone(windows), placed)
	}
	others := slices.Delete(slices.Clone(windows), at, at+1)
	switch rapid.SampledFrom([]string{"close", "raise", "move"}).Draw(t, "change") {
	case "close":
		return others
	case "raise":
		return append(others, windows[at])
	default:
		return slices.Insert(others, at, placed)
	}
}

func TestNoFrameShowsAProtectedWindowOrOurOverlayThoughTheScreenLags(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rapid.SyncTest(t, func(t *rapid.T) {
			d := newLaggingDesktop(nil)
			d.abilities.Blended = rapid.Bool().Draw(t, "blended")
			d.lag = time.Duration(rapid.IntRange(0, 450).Draw(t, "lag")) * time.Millisecond
			d.overlay = rects(12).Draw(t, "overlay").Add(image.Pt(6, 6))
			req := StreamRequest{Area: screenArea, Protected: []string{"vault"}, Overlay: d.overlay}
			stream := openLagging(t, d, req)
			replayed := image.NewRGBA(screenArea)
			watch := func(frames int) {
				for range frames {
					update, err := stream.Next(context.Background())
					if err != nil {
						t.Fatal(err)
					}
					got := update.Frame.Premultiplied()
					copyRegion(replayed, got, update.Changed)
					for _, colour := range []color.RGBA{
						colourOf(Window{ID: 1}), colourOf(Window{ID: 3}), colourOf(Window{ID: 5}), overlayColour,
					} {
						if hasColour(got, colour) || !live.Equal(got, replayed, screenArea) {
							t.Fatalf("a frame shows %v, or has changed outside %v", colour, update.Changed)
						}
					}
				}
			}
			watch(1)
			for range rapid.IntRange(1, 15).Draw(t, "changes") {
				d.change(randomChange(t, d.windows))
				watch(rapid.SampledFrom([]int{0, 0, 1, 5, 30}).Draw(t, "frames"))
			}
			watch(int(2 * settleTime / frameInterval))
			if !live.Equal(replayed, d.withCards(), screenArea) {
				t.Fatal("the last frame is not the screen with cards")
			}
			if slices.ContainsFunc(d.read, func(id WindowID) bool { return id%2 == 1 }) {
				t.Fatalf("a protected window is among those read: %v", d.read)
			}
		})
	})
}

func TestAStreamReadsNoWindowWhileNoneIsProtected(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newLaggingDesktop(nil)
		d.abilities.Blended = true
		stream := openLagging(t, d, StreamRequest{Area: screenArea, Protected: []string{"vault"}})
		nextPicture(t, stream)
		for x := range 10 {
			d.change(Windows{windowAt(2, "Editor", image.Rect(x, 0, 2*x+5, 9))})
			if !live.Equal(nextPicture(t, stream), d.withCards(), screenArea) || len(d.read) > 0 {
				t.Fatalf("frame %d is not simply the screen; the windows read are %v", x, d.read)
			}
		}
	})
}

func TestADialogStaysProtectedWhenItsOwnerCloses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newLaggingDesktop(nil)
		dialog := windowAt(2, "Chooser", image.Rect(10, 10, 20, 20))
		dialog.Owner = 1
		d.change(Windows{windowAt(1, "Vault", image.Rect(0, 0, 9, 9)), dialog})
		stream := openLagging(t, d, StreamRequest{Area: screenArea, Protected: []string{"vault"}})
		nextPicture(t, stream)
		d.change(Windows{dialog})
		for range 2 * settleTime / frameInterval {
			if got := nextPicture(t, stream).RGBAAt(15, 15); got != CardColour {
				t.Fatalf("the dialog is %v", got)
			}
		}
	})
}

func TestWhatCannotBeComposedIsHeldOrCoveredAndTheStreamGoesOn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newLaggingDesktop(nil)
		editor := windowAt(2, "Editor", screenArea)
		d.change(Windows{editor})
		d.overlay = image.Rect(2, 2, 8, 8)
		stream := openLagging(t, d, StreamRequest{Area: screenArea, Overlay: d.overlay})
		for _, step := range []struct {
			err  error
			want color.RGBA
		}{
			{nil, colourOf(editor)},
			{ErrChanged, colourOf(editor)},
			{errors.New("it gives no image"), CardColour},
			{nil, colourOf(editor)},
		} {
			d.readError = step.err
			if got := nextPicture(t, stream).RGBAAt(4, 4); got != step.want {
				t.Errorf("with the error %v, the overlay's place is %v", step.err, got)
			}
		}
	})
}

func TestAWindowStreamKeepsItsSizeAndEndsWithItsWindow(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newLaggingDesktop(nil)
		editor := windowAt(2, "Editor", image.Rect(4, 4, 14, 12))
		d.change(Windows{editor, windowAt(4, "Other", screenArea)})
		stream := openLagging(t, d, StreamRequest{Window: editor.Outer})
		want := filledImage(image.Rect(0, 0, 10, 8), colourOf(editor))
		expect := func(what string) {
			t.Helper()
			if got := nextPicture(t, stream); got.Rect != want.Rect || !live.Equal(got, want, want.Rect) {
				t.Errorf("the frame of %v is not %s", got.Rect, what)
			}
		}
		expect("the covered window")
		editor = windowAt(2, "Editor", image.Rect(9, 1, 15, 20))
		d.change(Windows{editor})
		copyRegion(want, image.Black, Region{image.Rect(6, 0, 10, 8)})
		expect("the window cropped and padded")
		editor.State = Minimized
		d.change(Windows{editor})
		expect("held")
		d.change(nil)
		for range 2 {
			if _, err := stream.Next(t.Context()); !errors.Is(err, ErrClosed) {
				t.Errorf("the stream ends with: %v", err)
			}
		}
	})
}

func TestAStreamThatCannotBeHonouredIsRefusedAndClosed(t *testing.T) {
	minimised := windowAt(2, "Editor", screenArea)
	minimised.State = Minimized
	for words, req := range map[string]StreamRequest{
		"privacy.protected": {Window: 1, Protected: []string{"vault"}},
		"show it first":     {Window: 2},
		"closed":            {Window: 3},
	} {
		d := newLaggingDesktop(Windows{windowAt(1, "Vault", screenArea), minimised})
		_, err := OpenStream(t.Context(), d, req)
		if err == nil || !strings.Contains(err.Error(), words) || !d.closed {
			t.Errorf("%+v gives %v; closed: %v", req, err, d.closed)
		}
	}
	d := newLaggingDesktop(nil)
	d.abilities.Covered = false
	_, err := OpenStream(t.Context(), d, StreamRequest{Area: screenArea, Overlay: image.Rect(1, 1, 2, 2)})
	if !errors.Is(err, errOverlayShows) {
		t.Errorf("an overlay over what cannot be read gives: %v", err)
	}
}
