package overlay

import (
	"context"
	"maps"
	"slices"
	"sync"
)

// departures are the windows that were hidden but may still be on the screen.
type departures struct {
	mu sync.Mutex
	// leaving holds a channel for each.
	leaving map[chan struct{}]struct{}
}

// leave runs a surface's departure in the background, where Settle can wait for it.
func (d *departures) leave(depart func()) {
	gone := make(chan struct{})
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.leaving == nil {
		d.leaving = map[chan struct{}]struct{}{}
	}
	d.leaving[gone] = struct{}{}
	go func() {
		depart()
		d.mu.Lock()
		defer d.mu.Unlock()
		delete(d.leaving, gone)
		close(gone)
	}()
}

// Settle returns when everything that was hidden has left the screen.
func (d *departures) Settle(ctx context.Context) error {
	d.mu.Lock()
	leaving := slices.Collect(maps.Keys(d.leaving))
	d.mu.Unlock()
	for _, gone := range leaving {
		select {
		case <-gone:
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return nil
}
