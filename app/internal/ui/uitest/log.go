package uitest

import (
	"slices"
	"sync"
)

// Log records what a fake is asked to do. Any goroutine may use it.
type Log struct {
	mu    sync.Mutex
	calls []string
}

// Add records a call.
func (l *Log) Add(call string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.calls = append(l.calls, call)
}

// Calls returns the calls so far.
func (l *Log) Calls() []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.calls)
}

// AwaitCalls plays frames until a log holds as many calls as are wanted, and fails the test if they are others.
func (h *Host) AwaitCalls(log *Log, want ...string) {
	h.t.Helper()
	h.Await("the calls are made", func() bool { return len(log.Calls()) >= len(want) })
	if got := log.Calls(); !slices.Equal(got, want) {
		h.t.Fatalf("the calls are %q, want %q", got, want)
	}
}
