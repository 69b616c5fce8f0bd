package scrolling

import (
	"context"
	"time"

	"snapfall/internal/scrolling/stitch"
)

// follower adds what the user scrolls into view.
type follower struct {
	*session
	activity stitch.Activity
	// scrolledAt is when the page last moved.
	scrolledAt time.Time
	// unplaced is set while the latest frame waits for rest, to be looked at more closely.
	unplaced bool
	lost     bool
}

// follow runs until ctx ends, the source fails or a limit is reached.
func (s *session) follow(ctx context.Context) error {
	f := follower{session: s, unplaced: true}
	for {
		s.report(false, f.lost)
		err := s.checkLimits()
		if err == nil {
			err = f.step(ctx)
		}
		if err != nil {
			if f.unplaced {
				f.place(true)
			}
			if f.lost && ctx.Err() != nil {
				return ErrLost
			}
			return err
		}
	}
}

func (f *follower) step(ctx context.Context) error {
	timeout := time.Hour
	if f.unplaced {
		timeout = quietTime
	}
	before := f.screen.frame
	changed, err := f.screen.next(ctx, timeout)
	switch {
	case err != nil:
		return err
	case !changed:
		f.place(true)
		return nil
	case f.stitcher.Scrolls(before, f.screen.frame):
		f.scrolledAt, f.activity = time.Now(), stitch.Activity{}
	default:
		f.activity.Note(before, f.screen.frame)
		f.activity.Mark(f.screen.frame)
	}
	resting := time.Since(f.scrolledAt) > animationTime
	if resting && f.lost && !f.unplaced {
		return nil // Only an animation has changed since the last search.
	}
	f.place(resting)
	return nil
}

// place adds the latest frame if its place is known. A frame in motion may be torn or between two pixels, so it is
// not taken without proof unless the overlap is about to be lost.
func (f *follower) place(resting bool) {
	frame := f.screen.frame
	move := f.stitcher.Match(frame, stitch.Hint{})
	far := max(move.Shift, -move.Shift) > f.stitcher.ScrollingLength()/4
	move = f.recheck(move, far, resting)
	sure := move.Kind == stitch.Proved || move.Kind == stitch.Still
	urgent := !f.lost && (far || move.Kind == stitch.Guessed && !move.Likely)
	if sure || move.Kind != stitch.Lost && (resting || urgent) {
		f.stitcher.Follow(frame, move)
		f.lost, f.unplaced = false, false
		return
	}
	f.lost, f.unplaced = f.lost || resting, !resting
}

// recheck compares the latest frame with all that has been gathered, if its move is in doubt.
func (f *follower) recheck(move stitch.Move, far, resting bool) stitch.Move {
	frame := f.screen.frame
	switch {
	case move.Kind == stitch.Proved && (far || f.lost) && !f.stitcher.IsConfirmed(frame, move):
		return f.stitcher.Search(frame) // What fits may be on the page more than once.
	case move.Kind == stitch.Proved, move.Kind == stitch.Still, !resting:
	case f.lost, move.Kind == stitch.Lost, move.Likely:
		found := f.stitcher.Search(frame)
		if found.Kind == stitch.Proved || f.lost && move.Kind == stitch.Guessed {
			return found
		}
	}
	return move
}
