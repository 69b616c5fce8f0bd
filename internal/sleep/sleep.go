// Package sleep pauses a goroutine until a time has passed or a context ends.
package sleep

import (
	"context"
	"time"
)

// For waits for a duration, and returns nil. If ctx ends first, or has ended already, it returns the cause of that.
func For(ctx context.Context, duration time.Duration) error {
	select {
	case <-time.After(duration):
	case <-ctx.Done():
	}
	return context.Cause(ctx)
}
