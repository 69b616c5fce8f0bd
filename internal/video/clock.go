package video

import (
	"context"
	"sync"
	"time"
)

// span is a time without a pause.
type span struct {
	// from and to are in the film's time. start is when from was.
	from, to time.Duration
	start    time.Time
}

// clock measures the film's time, which leaves out pauses. It starts paused. Any goroutine may call it.
type clock struct {
	// limit is where it stops by itself, unless it is zero.
	limit time.Duration

	mu sync.Mutex
	// past are the spans that have ended, less those that have been forgotten.
	past []span
	// current has a start only while the clock runs.
	current span
	stopped bool
	// running ends at the next pause. resumed is closed at the next resumption.
	running context.Context
	cancel  context.CancelFunc
	resumed chan struct{}
}

func newClock(limit time.Duration) *clock { return &clock{limit: limit, resumed: make(chan struct{})} }

func (c *clock) resume() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.stopped || c.running != nil {
		return
	}
	c.current.start = time.Now()
	c.running, c.cancel = context.WithCancel(context.Background())
	close(c.resumed)
}

func (c *clock) pause() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pauseLocked()
}

func (c *clock) stop() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pauseLocked()
	c.stopped = true
}

func (c *clock) pauseLocked() {
	if c.running == nil {
		return
	}
	c.current.to = c.elapsedLocked()
	c.past = append(c.past, c.current)
	c.current = span{from: c.current.to}
	c.cancel()
	c.running = nil
	c.resumed = make(chan struct{})
}

func (c *clock) elapsed() time.Duration {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.elapsedLocked()
}

func (c *clock) elapsedLocked() time.Duration {
	elapsed := c.current.from
	if c.running != nil {
		elapsed += time.Since(c.current.start)
	}
	if c.limit > 0 {
		return min(elapsed, c.limit)
	}
	return elapsed
}

// isOver reports whether the limit has been reached.
func (c *clock) isOver() bool { return c.limit > 0 && c.elapsed() >= c.limit }

// awaitRunning returns a context that ends at the next pause or stop. It returns nil if quit is closed first.
func (c *clock) awaitRunning(quit <-chan struct{}) context.Context {
	for {
		c.mu.Lock()
		running, resumed := c.running, c.resumed
		c.mu.Unlock()
		if running != nil {
			return running
		}
		select {
		case <-resumed:
		case <-quit:
			return nil
		}
	}
}

// spansAfter returns the parts of the film after a time, and forgets those before it.
func (c *clock) spansAfter(at time.Duration) []span {
	c.mu.Lock()
	defer c.mu.Unlock()
	for len(c.past) > 0 && c.past[0].to <= at {
		c.past = c.past[1:]
	}
	spans := append([]span(nil), c.past...)
	if c.running != nil {
		spans = append(spans, span{from: c.current.from, to: c.elapsedLocked(), start: c.current.start})
	}
	return spans
}
