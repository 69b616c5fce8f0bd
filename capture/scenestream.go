package capture

import (
	"context"
	"errors"
	"fmt"
	"image"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/sleep"
	"snapfall/internal/windowlist"
)

// What a SceneReader adds for streams.
type (
	liveScene interface {
		// SceneNow describes the desktop without waiting for it to settle.
		SceneNow(ctx context.Context) (windowlist.Scene, error)
		// OpenChangeLog returns nil where the compositor keeps none.
		OpenChangeLog(ctx context.Context) (windowlist.ChangeLog, error)
		// WatchPointer tells whether the pointer may be in a region, on a compositor whose scenes lack it.
		WatchPointer(zone Region) (mayBeInside func() bool, stop func())
	}
	// cardPainter has a compositor whose streams lack our overlays, and that draws cards by itself.
	cardPainter interface {
		StreamWithCards(ctx context.Context, area image.Rectangle, pointer bool, cards Windows) (Stream, error)
	}
)

const (
	// sceneStepTimeout limits one question to the compositor.
	sceneStepTimeout = 8 * time.Second
	// sceneTolerance is how long windows may move before the first frame, and how long a compositor may fail.
	sceneTolerance = 3 * time.Second
	scenePause     = 30 * time.Millisecond
	// sceneWait is the longest wait for the screen, after which the windows are considered again.
	sceneWait = 100 * time.Millisecond
)

var errSceneSilent = errors.New("the compositor does not answer")

func sceneSeesBeneath(ctx context.Context, screen Screen) bool {
	live, ok := backendOf(screen).(liveScene)
	if !ok {
		return false
	}
	scene, err := live.SceneNow(ctx)
	_, paints := backendOf(screen).(cardPainter)
	return err == nil && (paints || scene.ReadsAll)
}

// sceneStream is a stream with cards, of a window, or beneath an overlay.
//
// A compositor does not tell which list of windows belongs to a picture. So a picture of the screen is used only if
// the windows that matter have been the same, and at rest, since before its stream was opened. While they change,
// the last picture stays.
type sceneStream struct {
	screen   Screen
	streamer Streamer
	req      StreamRequest
	watcher  *sceneWatcher

	frame *image.RGBA
	// changed has not been reported yet.
	changed Region
	// source is the stream of the screen, which was opened in an epoch of the watcher. It may be nil.
	source      Stream
	sourceEpoch int
	// coveredEpoch is the one whose plain cards are in the frame.
	coveredEpoch int
	patchedAt    time.Time
	// screenOnlyEpoch is the last one in which the compositor has refused the window's own pixels.
	screenOnlyEpoch int
	hasCursor       bool
	failedAt        time.Time
}

func openSceneStream(ctx context.Context, screen Screen, streamer Streamer, req StreamRequest) (Stream, error) {
	_, paints := backendOf(screen).(cardPainter)
	if req.Window == 0 && len(req.Protected) == 0 && (paints || !req.Overlay.Overlaps(req.Area)) {
		return streamer.Stream(ctx, req.Area, req.Pointer)
	}
	live, ok := backendOf(screen).(liveScene)
	if !ok {
		return nil, ErrNoWindows
	}
	s := &sceneStream{screen: screen, streamer: streamer, req: req, watcher: newSceneWatcher(live, req, paints)}
	if err := s.start(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *sceneStream) start(ctx context.Context) error {
	view := s.watcher.look(ctx)
	switch {
	case view.err != nil && len(s.req.Protected) > 0:
		return fmt.Errorf("privacy.protected cannot be honoured: %w; or empty that setting", view.err)
	case view.err != nil:
		return view.err
	case view.Locked:
		return errors.New("the screen is locked")
	case s.req.Window == 0 && s.req.Overlay.Overlaps(s.req.Area) && !view.seesBeneath:
		return errors.New("this desktop cannot show what lies beneath the timer; choose a region beside it")
	}
	if s.req.Window != 0 {
		if err := s.checkWindow(ctx, view); err != nil {
			return err
		}
	}
	bounds := picture.OwnArea(view.Displays, view.area, view.area)
	if bounds.Empty() || bounds.Dx() > MaxPixels/bounds.Dy() {
		return fmt.Errorf("there can be no picture of %s", FormatGeometry(view.area))
	}
	s.frame = image.NewRGBA(bounds)
	s.fill(Region{bounds}, image.NewUniform(CardColour))
	s.watcher.start(view.Lag)
	return s.awaitRest(ctx)
}

// awaitRest lets the first frame show the screen, and not only cards.
func (s *sceneStream) awaitRest(ctx context.Context) error {
	view := s.watcher.latest()
	deadline := time.Now().Add(sceneTolerance + view.Lag)
	for !view.isSettled() && !s.prefersOwnPixels(view) && time.Now().Before(deadline) {
		if err := sleep.For(ctx, scenePause); err != nil {
			return err
		}
		view = s.watcher.latest()
	}
	switch {
	case s.prefersOwnPixels(view):
		return nil
	case view.moving:
		return errors.New("the desktop keeps animating its windows; try again when they stand still")
	case view.isSettled():
		return s.openSource(ctx, view)
	default:
		return view.err
	}
}

// Next implements Stream.
func (s *sceneStream) Next(ctx context.Context) (Update, error) {
	for {
		pause, err := s.step(ctx)
		if err != nil && !s.mayRecover(err) {
			s.failedAt = time.Time{}
			return Update{}, err
		}
		if err == nil {
			s.failedAt = time.Time{}
		}
		if len(s.changed) > 0 && (err == nil || ctx.Err() != nil) {
			update := Update{Frame: Opaque(s.frame), Changed: s.changed}
			s.changed = nil
			return update, nil
		}
		if err := sleep.For(ctx, pause); err != nil {
			return Update{}, err
		}
	}
}

// mayRecover gives a compositor some time, as for an extension that restarts.
func (s *sceneStream) mayRecover(failure error) bool {
	if s.failedAt.IsZero() {
		s.failedAt = time.Now()
	}
	isFinal := errors.Is(failure, ErrClosed) || errors.Is(failure, ErrProtected)
	return !isFinal && time.Since(s.failedAt) < sceneTolerance
}

// step brings the frame up to date, or waits a little for a change. It returns how long to pause if there was none.
func (s *sceneStream) step(ctx context.Context) (time.Duration, error) {
	// Only waiting ends with ctx, or a caller with short time-outs would never get a picture from a slow compositor.
	work, cancel := context.WithTimeoutCause(context.WithoutCancel(ctx), sceneStepTimeout, errSceneSilent)
	defer cancel()
	view := s.watcher.latest()
	if s.prefersOwnPixels(view) {
		began := time.Now()
		err := s.paintWindow(work)
		if !errors.Is(err, ErrScreenOnly) {
			// Each look costs the compositor a whole picture.
			return max(scenePause, min(2*time.Since(began), sceneWait)), err
		}
		s.screenOnlyEpoch = view.epoch
	}
	if view.err != nil {
		return scenePause, view.err
	}
	if view.epoch != s.sourceEpoch {
		s.closeSource()
	}
	s.paintCovered(view)
	if !view.isSettled() || len(Region{view.area}.Without(view.covered...)) == 0 {
		return scenePause, nil
	}
	if err := s.paintScreen(ctx, work, view); err != nil {
		s.closeSource()
		return scenePause, err
	}
	return 0, nil
}

func (s *sceneStream) openSource(ctx context.Context, view sceneView) error {
	var source Stream
	var err error
	if painter, ok := backendOf(s.screen).(cardPainter); ok {
		source, err = painter.StreamWithCards(ctx, view.area, s.req.Pointer, view.protected)
	} else {
		source, err = s.streamer.Stream(ctx, view.area, s.req.Pointer)
	}
	if err != nil {
		return err
	}
	s.source = source
	s.sourceEpoch = view.epoch
	s.patchedAt = time.Time{}
	return nil
}

func (s *sceneStream) closeSource() {
	if s.source != nil {
		s.source.Close()
		s.source = nil
	}
}

// Close implements Stream.
func (s *sceneStream) Close() {
	s.closeSource()
	s.watcher.close()
}
