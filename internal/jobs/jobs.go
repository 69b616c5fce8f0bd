// Package jobs tracks goroutines that may be started at any time, even while their owner shuts down.
package jobs

import "sync"

// Group is like sync.WaitGroup, but Go may be called during Close. The zero value is ready for use.
type Group struct {
	mu      sync.Mutex
	closed  bool
	running sync.WaitGroup
}

// Go runs a job on a goroutine of its own. Once Close has been called it does nothing, and returns false.
func (g *Group) Go(job func()) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	if !g.closed {
		g.running.Go(job)
	}
	return !g.closed
}

// Close refuses new jobs, and returns when those that run have ended.
func (g *Group) Close() {
	g.mu.Lock()
	g.closed = true
	g.mu.Unlock()
	g.running.Wait()
}
