package capture

import (
	"context"
	"time"
)

type patienceKey struct{}

type patience struct {
	timer    *time.Timer
	limit    time.Duration
	attended context.Context
	cancel   context.CancelCauseFunc
}

// WithPatience is context.WithTimeoutCause with a clock that AwaitUser can stop, for as long as attended lasts.
func WithPatience(ctx, attended context.Context, limit time.Duration, cause error) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	timer := time.AfterFunc(limit, func() { cancel(cause) })
	return context.WithValue(ctx, patienceKey{}, patience{timer, limit, attended, cancel}), func() {
		timer.Stop()
		cancel(nil)
	}
}

// AwaitUser stops the clock of WithPatience while the desktop asks the user something. resume starts it from the beginning.
func AwaitUser(ctx context.Context) (resume func()) {
	p, ok := ctx.Value(patienceKey{}).(patience)
	if !ok || !p.timer.Stop() {
		return func() {}
	}
	stop := context.AfterFunc(p.attended, func() { p.cancel(context.Canceled) })
	return func() {
		stop()
		p.timer.Reset(p.limit)
	}
}
