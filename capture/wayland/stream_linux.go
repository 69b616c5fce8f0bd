package wayland

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"time"

	"snapfall/capture"
	"snapfall/internal/compositor"
	"snapfall/internal/sleep"
	wire "snapfall/internal/system/wayland"
)

const (
	// readTimeout limits the wait for a picture that is due at once.
	readTimeout = 8 * time.Second
	// recoveryTime is how long a stream tries to get a new feed after one has failed.
	recoveryTime = 3 * time.Second
	retryPause   = 200 * time.Millisecond
	// idlePause follows a read in which nothing has changed.
	idlePause = 30 * time.Millisecond
)

var (
	errNoPicture       = errors.New("the compositor gives no image; if a monitor is asleep, wake it")
	errMonitorsChanged = errors.New("the monitors were changed")
)

// StreamLimit returns why the screen cannot be recorded or scrolled now, or nil.
func (Desktop) StreamLimit() error {
	if os.Getenv(backendVariable) == "portal" {
		return fmt.Errorf("%w; unset %s", capture.ErrNoStream, backendVariable)
	}
	ctx, cancel := context.WithTimeout(context.Background(), checkTimeout)
	defer cancel()
	// A compositor that does not answer lacks nothing, and each call says so by itself.
	conn, err := wire.Dial(ctx)
	if err != nil {
		return nil
	}
	defer conn.Close()
	if _, offered := conn.Find(screencopy, outputSources); !offered {
		return fmt.Errorf("%w; use the desktop's own recorder, or an X11 session", capture.ErrNoStream)
	}
	return nil
}

// StreamLimit returns why the screen cannot be recorded or scrolled now, or nil.
func (d direct) StreamLimit() error {
	ctx, cancel := context.WithTimeout(context.Background(), checkTimeout)
	defer cancel()
	var err error
	switch source := d.compositor.(type) {
	case compositor.Feeder:
		err = source.CheckFeeds(ctx)
	case compositor.ScreenGrabber:
		err = d.compositor.Check(ctx)
	default:
		return d.Desktop.StreamLimit()
	}
	if errors.Is(err, compositor.ErrUnavailable) && d.Desktop.StreamLimit() != nil {
		return err
	}
	return nil
}

// Stream implements capture.Streamer.
func (d Desktop) Stream(ctx context.Context, area image.Rectangle, pointer bool) (capture.Stream, error) {
	if err := d.StreamLimit(); err != nil {
		return nil, err
	}
	return openStream(ctx, area, func(ctx context.Context, parts []compositor.MonitorPart) (compositor.Feed, error) {
		return openCopyFeed(ctx, parts, pointer)
	})
}

// Stream implements capture.Streamer.
func (d direct) Stream(ctx context.Context, area image.Rectangle, pointer bool) (capture.Stream, error) {
	if !d.grabsScreen(ctx) {
		if err := d.StreamLimit(); err != nil {
			return nil, err
		}
		return d.Desktop.Stream(ctx, area, pointer)
	}
	return d.ownStream(ctx, area, compositor.FeedRequest{Pointer: pointer})
}

// ownStream takes its pictures through the compositor's own interface.
func (d direct) ownStream(
	ctx context.Context, area image.Rectangle, request compositor.FeedRequest,
) (capture.Stream, error) {
	return openStream(ctx, area, func(ctx context.Context, parts []compositor.MonitorPart) (compositor.Feed, error) {
		request.Parts = parts
		switch source := d.compositor.(type) {
		case compositor.Feeder:
			return source.OpenFeed(ctx, request)
		case compositor.ScreenGrabber:
			return &polledFeed{grabber: source, request: request}, nil
		default:
			return nil, capture.ErrNoStream
		}
	})
}

// feedOpener starts a feed of some parts.
type feedOpener func(ctx context.Context, parts []compositor.MonitorPart) (compositor.Feed, error)

// stream makes one picture of the pieces from a feed, and replaces a feed that fails.
type stream struct {
	area     image.Rectangle
	monitors func(ctx context.Context) (layout, error)
	openFeed feedOpener

	canvas canvas
	// feed is nil after a failure, and failedAt is when the present run of failures began.
	feed     compositor.Feed
	failedAt time.Time
	started  bool
}

func openStream(ctx context.Context, area image.Rectangle, openFeed feedOpener) (capture.Stream, error) {
	s := &stream{area: area, monitors: currentLayout, openFeed: openFeed}
	if err := s.connect(ctx); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *stream) connect(ctx context.Context) error {
	monitors, err := s.monitors(ctx)
	if err != nil {
		return err
	}
	next, err := newCanvas(monitors, s.area)
	if err != nil {
		return err
	}
	if s.canvas.frame != nil {
		if next.frame.Rect != s.canvas.frame.Rect {
			return errMonitorsChanged
		}
		next.frame = s.canvas.frame
	}
	s.canvas = next
	feed, err := s.openFeed(ctx, next.parts)
	if err != nil {
		return err
	}
	s.feed = feed
	return nil
}

// Next implements capture.Stream.
func (s *stream) Next(ctx context.Context) (capture.Update, error) {
	for {
		changed, err := s.read(ctx)
		pause := idlePause
		switch {
		case err == nil && len(changed) > 0:
			return capture.Update{Frame: capture.Opaque(s.canvas.frame), Changed: changed}, nil
		case ctx.Err() != nil:
			return capture.Update{}, context.Cause(ctx)
		case err != nil && !s.mayRecover(err):
			s.failedAt = time.Time{}
			return capture.Update{}, err
		case err != nil:
			pause = retryPause
		}
		if err := sleep.For(ctx, pause); err != nil {
			return capture.Update{}, err
		}
	}
}

func (s *stream) read(ctx context.Context) (capture.Region, error) {
	if s.feed == nil {
		bounded, cancel := withReadTimeout(ctx)
		defer cancel()
		if err := s.connect(bounded); err != nil {
			return nil, err
		}
	}
	pieces, err := s.feed.Read(ctx)
	if err != nil {
		if ctx.Err() == nil || !errors.Is(err, context.Cause(ctx)) {
			s.Close()
		}
		return nil, err
	}
	s.failedAt = time.Time{}
	changed := s.canvas.paste(pieces)
	if !s.started {
		s.started = true
		changed = capture.Region{s.canvas.frame.Rect}
	}
	return changed, nil
}

// mayRecover reports whether another feed is worth trying. A lock or a sleeping monitor may last for any time.
func (s *stream) mayRecover(failure error) bool {
	if errors.Is(failure, compositor.ErrLocked) || s.started && errors.Is(failure, errNoPicture) {
		s.failedAt = time.Time{}
		return true
	}
	if s.failedAt.IsZero() {
		s.failedAt = time.Now()
	}
	return s.started && time.Since(s.failedAt) < recoveryTime
}

// Close implements capture.Stream.
func (s *stream) Close() {
	if s.feed != nil {
		s.feed.Close()
		s.feed = nil
	}
}

// withReadTimeout is for work that has begun. If the caller could end that, one with short time-outs would never get
// a picture from a slow compositor.
func withReadTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeoutCause(context.WithoutCancel(ctx), readTimeout, errNoPicture)
}
