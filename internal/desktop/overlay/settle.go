package overlay

import (
	"context"
	"maps"
	"slices"
	"sync"
)

// pendingHides tracks the windows that were hidden but may still be on the screen.
type pendingHides struct {
	mu sync.Mutex
	// pending has a channel for each window, which is closed once it is gone.
	pending map[chan struct{}]struct{}
}

// trackHide runs awaitGone in the background. Settle waits for it to return.
func (d *pendingHides) trackHide(awaitGone func()) {
	gone := make(chan struct{})
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.pending == nil {
		d.pending = map[chan struct{}]struct{}{}
	}
	d.pending[gone] = struct{}{}
	go func() {
		awaitGone()
		d.mu.Lock()
		defer d.mu.Unlock()
		delete(d.pending, gone)
		close(gone)
	}()
}

// Settle returns when everything that was hidden has left the screen.
func (d *pendingHides) Settle(ctx context.Context) error {
	d.mu.Lock()
	pending := slices.Collect(maps.Keys(d.pending))
	d.mu.Unlock()
	for _, gone := range pending {
		select {
		case <-gone:
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return nil
}
