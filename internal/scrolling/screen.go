package scrolling

import (
	"context"
	"errors"
	"image"
	"time"

	"snapfall/internal/scrolling/stitch"
)

const (
	// frameInterval is the shortest time between two frames.
	frameInterval = 25 * time.Millisecond
	// quietTime without any change is rest.
	quietTime = 110 * time.Millisecond
	// animationTime with changes, none of which scrolls the page, is rest too.
	animationTime = 300 * time.Millisecond
	// longestMotion is how long a region may seem to scroll before it is taken to be an animation.
	longestMotion = 2 * time.Second
)

// screen reads the region's frames.
type screen struct {
	source Source
	reader stitch.Reader
	size   image.Point
	// scrolls reports whether the page moves between two frames.
	scrolls func(before, after *stitch.Frame) bool
	// frame is the latest one, and readAt is when it was read.
	frame  *stitch.Frame
	readAt time.Time
}

// next waits at most for a time until the frame changes, and reports whether it has.
func (s *screen) next(ctx context.Context, timeout time.Duration) (bool, error) {
	pause := time.NewTimer(time.Until(s.readAt.Add(frameInterval)))
	defer pause.Stop()
	select {
	case <-ctx.Done():
		return false, ctx.Err()
	case <-pause.C:
	}
	limited, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	for limited.Err() == nil {
		update, err := s.source.Next(limited)
		switch {
		case err != nil && limited.Err() != nil:
			return false, ctx.Err()
		case err != nil:
			return false, err
		case update.Frame.NRGBA == nil || update.Frame.Rect.Size() != s.size:
			return false, errors.New("the region changed its size")
		}
		s.readAt = time.Now()
		if len(update.Changed) > 0 {
			frame := s.reader.Read(update.Frame.NRGBA)
			if !frame.Equal(s.frame) {
				s.frame = frame
				return true, nil
			}
		}
		pause.Reset(frameInterval)
		select {
		case <-limited.Done():
		case <-pause.C:
		}
	}
	return false, ctx.Err()
}

// rest waits until the page stands still, and marks what changes by itself in the latest frame. quiet is how long
// nothing may change. check is called after each frame in which the page moves, and may end the wait.
func (s *screen) rest(ctx context.Context, quiet time.Duration, check func(context.Context) error) error {
	var activity stitch.Activity
	start := time.Now()
	scrolledAt := start
	longest := max(animationTime, quiet)
	for time.Since(scrolledAt) < longest {
		before := s.frame
		changed, err := s.next(ctx, min(quiet, max(longest-time.Since(scrolledAt), quietTime)))
		if err != nil {
			return err
		}
		if !changed {
			break
		}
		if time.Since(start) < longestMotion && s.scrolls(before, s.frame) {
			if err := check(ctx); err != nil {
				return err
			}
			scrolledAt, activity = time.Now(), stitch.Activity{}
			continue
		}
		activity.Note(before, s.frame)
	}
	activity.Mark(s.frame)
	return nil
}
