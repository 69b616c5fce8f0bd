package capture

import (
	"context"
	"errors"
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/internal/sleep"
	"snapfall/internal/windowlist"
)

// laggingScene is a compositor whose screen shows a list of windows only some time after it has listed them.
type laggingScene struct {
	*fakeScene
	// lag is how late the screen is. With animates, that counts as an animation, and otherwise as the scene's Lag.
	lag      time.Duration
	animates bool

	mu      sync.Mutex
	history []listedAt
	locked  bool
	// pointerInZone is the answer for every zone.
	pointerInZone bool
	// changes have not been taken from the log yet.
	changes windowlist.Changes
}

type listedAt struct {
	windows Windows
	since   time.Time
}

func newLaggingScene(animates bool, windows ...Window) *laggingScene {
	s := &laggingScene{fakeScene: sceneOf(), lag: 200 * time.Millisecond, animates: animates}
	s.set(windows...)
	s.history[0].since = time.Time{}
	return s
}

func (s *laggingScene) set(windows ...Window) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.windows = sceneOf(slices.Clone(windows)...).windows
	s.history = append(s.history, listedAt{s.windows, time.Now()})
}

func (s *laggingScene) change(do func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	do()
}

func (s *laggingScene) SceneNow(context.Context) (windowlist.Scene, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.locked {
		return windowlist.Scene{Locked: true}, nil
	}
	scene := windowlist.Scene{Windows: s.windows, Displays: Displays{{Bounds: screenArea}}, ReadsAll: !s.screenOnly}
	if s.animates {
		scene.Animating = time.Since(s.history[len(s.history)-1].since) <= s.lag
	} else {
		scene.Lag = s.lag + 50*time.Millisecond
	}
	return scene, nil
}

func (s *laggingScene) OpenChangeLog(context.Context) (windowlist.ChangeLog, error) { return s, nil }

func (s *laggingScene) Take(context.Context) (windowlist.Changes, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	changes := s.changes
	s.changes = windowlist.Changes{}
	return changes, nil
}

func (*laggingScene) Close() {}

func (s *laggingScene) WatchPointer(Region) (func() bool, func()) {
	return func() bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		return s.pointerInZone
	}, func() {}
}

func (s *laggingScene) GrabWindows(ctx context.Context, parts []Part) ([]*image.RGBA, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, part := range parts {
		if now, _ := s.windows.ByID(part.Window.ID); now.Bounds != part.Window.Bounds {
			return nil, ErrChanged
		}
	}
	return s.fakeScene.GrabWindows(ctx, parts)
}

var (
	vaultColour      = color.RGBA{R: 0xff, G: 1, B: 2, A: 0xff}
	sceneTimerColour = color.RGBA{R: 1, G: 0xff, B: 2, A: 0xff}
	sceneTimerArea   = image.Rect(1, 1, 6, 4)
)

// shown paints the screen, with our timer.
func (s *laggingScene) shown() Frame {
	s.mu.Lock()
	defer s.mu.Unlock()
	var windows Windows
	for _, listed := range s.history {
		if time.Since(listed.since) >= s.lag {
			windows = listed.windows
		}
	}
	frame := paintScene(windows, vaultColour)
	copyRegion(frame.Premultiplied(), image.NewUniform(sceneTimerColour), Region{sceneTimerArea})
	return frame
}

func paintScene(windows Windows, vault color.RGBA) Frame {
	visible := slices.DeleteFunc(slices.Clone(windows), func(w Window) bool { return !w.Visible() })
	return (&fakeScreen{windows: visible}).paint(func(w Window) color.RGBA {
		if w.Class == "Vault" {
			return vault
		}
		return colourOf(w)
	})
}

func (s *laggingScene) Stream(_ context.Context, area image.Rectangle, _ bool) (Stream, error) {
	return &laggingStream{scene: s, area: area}, nil
}

type laggingStream struct {
	scene *laggingScene
	area  image.Rectangle
	last  []byte
}

func (s *laggingStream) Next(ctx context.Context) (Update, error) {
	for {
		frame := s.scene.shown().Crop(s.area)
		frame.Rect = frame.Rect.Sub(frame.Rect.Min)
		if !slices.Equal(frame.Pix, s.last) {
			s.last = frame.Pix
			return Update{Frame: frame, Changed: Region{frame.Rect}}, nil
		}
		if err := sleep.For(ctx, 10*time.Millisecond); err != nil {
			return Update{}, err
		}
	}
}

func (*laggingStream) Close() {}

// sceneFilm keeps what a stream has reported, and fails the test for a colour that must never show.
type sceneFilm struct {
	t         *testing.T
	stream    Stream
	forbidden []color.RGBA
	seen      *image.RGBA
}

func filmScene(t *testing.T, scene *laggingScene, req StreamRequest, forbidden ...color.RGBA) *sceneFilm {
	t.Helper()
	stream, err := OpenStream(t.Context(), scene, req)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(stream.Close)
	return &sceneFilm{t: t, stream: stream, forbidden: append(forbidden, vaultColour)}
}

// watch takes frames for a time, with a pause after each.
func (f *sceneFilm) watch(duration, pause time.Duration) error {
	ctx, cancel := context.WithTimeout(f.t.Context(), duration)
	defer cancel()
	for {
		update, err := f.stream.Next(ctx)
		if errors.Is(err, context.DeadlineExceeded) {
			return nil
		}
		if err != nil {
			return err
		}
		if f.seen == nil {
			f.seen = image.NewRGBA(update.Frame.Rect)
		}
		copyRegion(f.seen, update.Frame.Premultiplied(), update.Changed)
		for pixel := range slices.Chunk(update.Frame.Pix, 4) {
			if c := (color.RGBA{pixel[0], pixel[1], pixel[2], pixel[3]}); slices.Contains(f.forbidden, c) {
				f.t.Fatalf("a frame has the colour %v", c)
			}
		}
		time.Sleep(pause)
	}
}

func (f *sceneFilm) expect(what string, want Frame) {
	f.t.Helper()
	if err := f.watch(time.Second, 0); err != nil {
		f.t.Fatal(err)
	}
	if !slices.Equal(f.seen.Pix, want.Pix) {
		f.t.Errorf("the frame does not show %s", what)
	}
}

func plainFrame(area image.Rectangle, colour color.RGBA) Frame {
	picture := image.NewRGBA(area)
	copyRegion(picture, image.NewUniform(colour), Region{area})
	return Opaque(picture)
}

func TestNoFrameShowsAProtectedWindowWhileTheScreenLagsBehindTheList(t *testing.T) {
	for seed := range uint64(24) {
		synctest.Test(t, func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			place := func() image.Rectangle {
				corner := image.Pt(random.IntN(screenArea.Dx()-6), random.IntN(screenArea.Dy()-6))
				return image.Rect(0, 0, 6, 6).Add(corner)
			}
			scene := newLaggingScene(seed%2 == 0)
			req := StreamRequest{Area: screenArea, Protected: protectVault.Protected, Overlay: sceneTimerArea}
			film := filmScene(t, scene, req, sceneTimerColour)
			var changing sync.WaitGroup
			defer changing.Wait()
			changing.Go(func() {
				for range 20 {
					vault := windowAt(1, "Vault", place())
					vault.State = []WindowState{Shown, Shown, Hidden}[random.IntN(3)]
					scene.set([]Window{vault, windowAt(2, "Editor", place())}[random.IntN(4)/3:]...)
					time.Sleep(time.Duration(80+random.IntN(500)) * time.Millisecond)
				}
			})
			pause := []time.Duration{0, 33 * time.Millisecond, time.Second}[seed%3]
			if err := film.watch(12*time.Second, pause); err != nil {
				t.Fatal(err)
			}
			changing.Wait()
			film.expect("the windows, with a card", paintScene(scene.windows, CardColour))
		})
	}
}

func TestNoFrameShowsAProtectedWindowThatComesAndGoesBetweenTwoLists(t *testing.T) {
	vault := windowAt(1, "Vault", screenArea)
	hidden := vault
	hidden.State = Hidden
	for _, c := range []struct {
		otherwise Windows
		logged    windowlist.Changes
	}{
		{Windows{hidden}, windowlist.Changes{Rearranged: true}},
		{Windows{hidden}, windowlist.Changes{Touched: []WindowID{vault.ID}}},
		{nil, windowlist.Changes{Touched: []WindowID{vault.ID}, Rearranged: true}},
	} {
		synctest.Test(t, func(t *testing.T) {
			scene := newLaggingScene(false, c.otherwise...)
			film := filmScene(t, scene, StreamRequest{Area: screenArea, Protected: protectVault.Protected})
			film.expect("the screen", scene.shown())
			want := scene.shown()
			scene.change(func() {
				const visit = 30 * time.Millisecond
				came := time.Now().Add(-visit)
				scene.history = append(scene.history, listedAt{Windows{vault}, came}, listedAt{c.otherwise, time.Now()})
				scene.changes = c.logged
			})
			film.expect("the same screen", want)
		})
	}
}

func TestMonitorIsCoveredWhileAProtectedWindowMayShowElsewhere(t *testing.T) {
	for name, change := range map[string]func(*laggingScene, *Window){
		"an overview": func(_ *laggingScene, w *Window) { w.Mirrored = true },
		"the focus":   func(_ *laggingScene, w *Window) { w.Active = true },
		"the pointer": func(s *laggingScene, _ *Window) { s.change(func() { s.pointerInZone = true }) },
	} {
		synctest.Test(t, func(t *testing.T) {
			vault := windowAt(1, "Vault", image.Rect(8, 8, 14, 14))
			vault.UnlistedPopups = true
			scene := newLaggingScene(false, vault)
			req := StreamRequest{Area: screenArea, Protected: protectVault.Protected, Overlay: sceneTimerArea}
			film := filmScene(t, scene, req)
			withCard := paintScene(scene.windows, CardColour)
			film.expect("a card", withCard)
			changed := vault
			change(scene, &changed)
			scene.set(changed)
			film.expect("one card for "+name, plainFrame(screenArea, CardColour))
			scene.change(func() { scene.pointerInZone = false })
			scene.set(vault)
			film.expect("the screen after "+name, withCard)
		})
	}
}

func TestStreamOfAWindowFollowsItAtItsFirstSizeUntilItCloses(t *testing.T) {
	for _, screenOnly := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			size := image.Rect(0, 0, 8, 6)
			editor := windowAt(1, "Editor", size.Add(image.Pt(8, 8)))
			clock := windowAt(2, "Clock", image.Rect(0, 12, 6, 18))
			scene := newLaggingScene(false, editor, clock)
			scene.screenOnly = screenOnly
			req := StreamRequest{Window: 1, Overlay: sceneTimerArea}
			film := filmScene(t, scene, req, colourOf(clock), sceneTimerColour)
			film.expect("the window", plainFrame(size, colourOf(editor)))

			scene.set(windowAt(1, "Editor", size.Add(image.Pt(2, 10))), clock)
			want := plainFrame(size, colourOf(editor))
			if screenOnly {
				copyRegion(want.Premultiplied(), image.NewUniform(CardColour), Region{image.Rect(0, 2, 4, 6)})
			}
			film.expect("the covered window", want)

			scene.change(func() { scene.locked = true })
			film.expect("the last picture while the screen is locked", want)
			scene.change(func() { scene.locked = false })
			scene.set(windowAt(1, "Editor", image.Rect(8, 8, 12, 20)), clock)
			want = plainFrame(size, colourOf(editor))
			copyRegion(want.Premultiplied(), image.Black, Region{image.Rect(4, 0, 8, 6)})
			film.expect("the narrower window", want)

			scene.set(clock)
			if err := film.watch(time.Second, 0); !errors.Is(err, ErrClosed) {
				t.Errorf("after the window has closed: %v", err)
			}
		})
	}
}

func TestSceneStreamRefusesWhatItCannotHonour(t *testing.T) {
	place := image.Rect(8, 8, 14, 14)
	for words, req := range map[string]StreamRequest{
		"is protected":      {Window: 2, Protected: protectVault.Protected},
		"is covered by":     {Window: 1},
		"closed":            {Window: 9},
		"beneath the timer": {Area: screenArea, Overlay: sceneTimerArea},
	} {
		scene := newLaggingScene(false, windowAt(1, "Editor", place), windowAt(2, "Vault", place))
		scene.screenOnly = true
		if _, err := OpenStream(t.Context(), scene, req); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, where %q is due", err, words)
		}
		if SeesBeneathOverlays(t.Context(), scene) {
			t.Error("it claims to see beneath overlays without the windows' own pixels")
		}
	}
}
