// Package idle is what the background process does between screenshots: it looks for changes, readies the next
// screenshot, and gives memory back. Waking up is all that an idle Snapfall costs, so it does so seldom.
package idle

import (
	"context"
	"runtime/metrics"
	"time"
)

const (
	fastInterval = 500 * time.Millisecond
	slowInterval = 5 * time.Second
	// activeFor is how long the loop keeps the fast interval after MarkActive.
	activeFor = 4 * time.Second

	// workBytes, allocated between two polls, count as work.
	workBytes = 1 << 20
	// Memory is released once releaseBytes have been allocated, and no work was done for releaseDelay.
	releaseBytes = 4 << 20
	releaseDelay = 10 * time.Second
)

// Tasks are what the loop calls, all on the goroutine of Run.
type Tasks struct {
	// Poll looks for changes.
	Poll func(now time.Time)
	// WarmUp readies the next screenshot, once work has stopped.
	WarmUp        func()
	ReleaseMemory func()
	// Allocated returns the bytes ever asked of the heap, as HeapAllocated does.
	Allocated func() uint64
}

// Loop runs the tasks.
type Loop struct {
	tasks Tasks
	// activity wakes the loop, which then polls more often for a few seconds.
	activity chan struct{}

	allocatedAtPoll    uint64
	allocatedAtRelease uint64
	lastWork           time.Time
	warm               bool
}

// NewLoop returns a loop that does nothing until Run.
func NewLoop(tasks Tasks) *Loop { return &Loop{tasks: tasks, activity: make(chan struct{}, 1)} }

// MarkActive says that something has happened. Any goroutine may call it, and it never blocks.
func (l *Loop) MarkActive() {
	select {
	case l.activity <- struct{}{}:
	default:
	}
}

// Run serves until ctx ends.
func (l *Loop) Run(ctx context.Context) {
	lastActive := time.Now()
	timer := time.NewTimer(fastInterval)
	for {
		select {
		case <-l.activity:
			if time.Since(lastActive) > activeFor {
				timer.Reset(fastInterval)
			}
			lastActive = time.Now()
		case now := <-timer.C:
			l.tasks.Poll(now)
			l.manageMemory(now)
			if time.Since(lastActive) <= activeFor+fastInterval {
				timer.Reset(fastInterval)
			} else {
				timer.Reset(slowInterval)
			}
		case <-ctx.Done():
			return
		}
	}
}

func (l *Loop) manageMemory(now time.Time) {
	allocated := l.tasks.Allocated()
	sincePoll := allocated - l.allocatedAtPoll
	l.allocatedAtPoll = allocated
	switch {
	case sincePoll > workBytes:
		l.lastWork = now
		l.warm = false
	case !l.warm:
		l.warm = true
		l.tasks.WarmUp()
	case allocated-l.allocatedAtRelease > releaseBytes && now.Sub(l.lastWork) > releaseDelay:
		l.allocatedAtRelease = allocated
		l.tasks.ReleaseMemory()
	}
}

// HeapAllocated returns the bytes that this process has ever asked of the heap.
func HeapAllocated() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
