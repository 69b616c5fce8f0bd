package capture

import (
	"context"
	"time"
)

type userTimeoutKey struct{}

// userTimeout is what WithUserTimeout leaves in a context for AwaitUser.
type userTimeout struct {
	timer   *time.Timer
	limit   time.Duration
	userCtx context.Context
	cancel  context.CancelCauseFunc
}

// WithUserTimeout is context.WithTimeoutCause with a timer that AwaitUser can pause.
// During such a pause, the context is cancelled when userCtx ends.
func WithUserTimeout(
	ctx, userCtx context.Context, limit time.Duration, cause error,
) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	timer := time.AfterFunc(limit, func() { cancel(cause) })
	timeout := userTimeout{timer: timer, limit: limit, userCtx: userCtx, cancel: cancel}
	return context.WithValue(ctx, userTimeoutKey{}, timeout), func() {
		timer.Stop()
		cancel(nil)
	}
}

// WithPatience is the old name of WithUserTimeout.
//
// Deprecated: Use WithUserTimeout.
func WithPatience(
	ctx, userCtx context.Context, limit time.Duration, cause error,
) (context.Context, context.CancelFunc) {
	return WithUserTimeout(ctx, userCtx, limit, cause)
}

// AwaitUser pauses the timer of WithUserTimeout while the desktop asks the user something.
// resume restarts it with its full limit.
func AwaitUser(ctx context.Context) (resume func()) {
	timeout, ok := ctx.Value(userTimeoutKey{}).(userTimeout)
	if !ok {
		return func() {}
	}
	wasRunning := timeout.timer.Stop()
	if !wasRunning {
		return func() {}
	}
	stop := context.AfterFunc(timeout.userCtx, func() { timeout.cancel(context.Canceled) })
	return func() {
		stop()
		timeout.timer.Reset(timeout.limit)
	}
}
