package streams

import (
	"context"
	"time"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/sleep"
)

// lockInterval is how often the screen lock is looked at. Simple lockers announce nothing.
const lockInterval = 300 * time.Millisecond

func (r *Runner) isLocked(ctx context.Context) bool {
	ctx, cancel := flow.WithTimeout(ctx)
	defer cancel()
	return r.Locked(ctx)
}

// watchLock calls changed when the screen locks or unlocks, until ctx ends. At first it counts as unlocked.
func (r *Runner) watchLock(ctx context.Context, changed func(locked bool)) {
	wasLocked := false
	for sleep.For(ctx, lockInterval) == nil {
		locked := r.isLocked(ctx)
		if locked != wasLocked && ctx.Err() == nil {
			wasLocked = locked
			changed(locked)
		}
	}
}

// lockProofSource is a stream that outlasts a lock, during which some desktops give no frames.
type lockProofSource struct {
	stream capture.Stream
	locked func(context.Context) bool
}

func (s lockProofSource) Next(ctx context.Context) (capture.Update, error) {
	for {
		update, err := s.stream.Next(ctx)
		if err == nil || ctx.Err() != nil {
			return update, err
		}
		// A desktop may refuse a moment before it says that it is locked.
		if sleep.For(ctx, lockInterval) == nil && !s.locked(ctx) {
			return update, err
		}
		for ctx.Err() == nil && s.locked(ctx) {
			_ = sleep.For(ctx, lockInterval) // the loop sees the end of ctx
		}
		if ctx.Err() != nil {
			return update, ctx.Err()
		}
	}
}
