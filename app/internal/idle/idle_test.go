package idle

import (
	"runtime"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// runningLoop counts what its loop does.
type runningLoop struct {
	*Loop
	allocated atomic.Uint64
	polls     atomic.Int64
	warmUps   atomic.Int64
	releases  atomic.Int64
}

// withLoop runs a test on a fake clock, with a loop that has just started.
func withLoop(t *testing.T, test func(*testing.T, *runningLoop)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		l := &runningLoop{}
		l.Loop = NewLoop(Tasks{
			Poll:          func(time.Time) { l.polls.Add(1) },
			WarmUp:        func() { l.warmUps.Add(1) },
			ReleaseMemory: func() { l.releases.Add(1) },
			Allocated:     l.allocated.Load,
		})
		go l.Run(t.Context()) // synctest fails the test if it outlives the context
		test(t, l)
	})
}

func advance(duration time.Duration) {
	time.Sleep(duration)
	synctest.Wait()
}

// expectDuring checks by how much a counter grows in the time to come.
func expectDuring(t *testing.T, duration time.Duration, counter *atomic.Int64, want int64) {
	t.Helper()
	before := counter.Load()
	advance(duration)
	if got := counter.Load() - before; got != want {
		t.Errorf("%d calls in %v, want %d", got, duration, want)
	}
}

const fastPolls = int64(activeFor / fastInterval)

func TestPollingIsFastAtFirstAndThenSlow(t *testing.T) {
	withLoop(t, func(t *testing.T, l *runningLoop) {
		expectDuring(t, activeFor, &l.polls, fastPolls)
		advance(slowInterval)
		expectDuring(t, 10*slowInterval, &l.polls, 10)
	})
}

func TestActivityMakesPollingFastForAWhile(t *testing.T) {
	withLoop(t, func(t *testing.T, l *runningLoop) {
		advance(time.Minute)
		l.MarkActive()
		expectDuring(t, activeFor, &l.polls, fastPolls)
		advance(slowInterval)
		expectDuring(t, 10*slowInterval, &l.polls, 10)
	})
}

func TestConstantActivityDoesNotPutPollsOff(t *testing.T) {
	withLoop(t, func(t *testing.T, l *runningLoop) {
		for range 100 {
			l.MarkActive()
			advance(fastInterval / 2)
		}
		if polls := l.polls.Load(); polls != 50 {
			t.Errorf("%d polls, want 50", polls)
		}
	})
}

func TestMarkActiveNeverBlocks(t *testing.T) {
	synctest.Test(t, func(*testing.T) {
		loop := NewLoop(Tasks{})
		for range 3 {
			loop.MarkActive()
		}
	})
}

func TestTheScreenIsWarmedUpOnceAfterWorkHasStopped(t *testing.T) {
	withLoop(t, func(t *testing.T, l *runningLoop) {
		expectDuring(t, time.Minute, &l.warmUps, 1)
		for range 3 {
			l.allocated.Add(workBytes + 1)
			expectDuring(t, slowInterval, &l.warmUps, 0)
		}
		expectDuring(t, time.Hour, &l.warmUps, 1)
	})
}

func TestMemoryIsReleasedOnceAndOnlyAfterTheDelay(t *testing.T) {
	withLoop(t, func(t *testing.T, l *runningLoop) {
		l.allocated.Add(releaseBytes + 1)
		expectDuring(t, releaseDelay, &l.releases, 0)
		expectDuring(t, 2*slowInterval, &l.releases, 1)
		expectDuring(t, time.Hour, &l.releases, 0)
	})
}

func TestFurtherWorkPutsTheReleaseOff(t *testing.T) {
	withLoop(t, func(t *testing.T, l *runningLoop) {
		for range 5 {
			l.allocated.Add(releaseBytes + 1)
			expectDuring(t, releaseDelay, &l.releases, 0)
		}
		expectDuring(t, time.Hour, &l.releases, 1)
	})
}

func TestALittleGarbageIsNotWorthARelease(t *testing.T) {
	withLoop(t, func(t *testing.T, l *runningLoop) {
		l.allocated.Add(releaseBytes)
		expectDuring(t, time.Hour, &l.releases, 0)
	})
}

func TestHeapAllocatedCountsAnAllocation(t *testing.T) {
	before := HeapAllocated()
	runtime.KeepAlive(make([]byte, releaseBytes))
	if grown := HeapAllocated() - before; grown < releaseBytes {
		t.Errorf("it grew by %d bytes", grown)
	}
}
