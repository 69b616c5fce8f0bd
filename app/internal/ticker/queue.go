package ticker

import "sync"

// Queue holds the functions that wait for the main thread. Any goroutine may add to it.
type Queue struct {
	wake chan struct{}

	mu    sync.Mutex
	funcs []func()
	// needsToolkit is set while one of them must run in the toolkit's own loop.
	needsToolkit bool
}

// NewQueue returns an empty queue.
func NewQueue() *Queue { return &Queue{wake: make(chan struct{}, 1)} }

// Wake delivers a value after something has been added.
func (q *Queue) Wake() <-chan struct{} { return q.wake }

// Add queues a function that any loop may run.
func (q *Queue) Add(f func()) {
	q.change(func() { q.funcs = append(q.funcs, f) })
}

// AddForToolkit queues a function that ends Serve, and is left for Take.
func (q *Queue) AddForToolkit(f func()) {
	q.change(func() {
		q.funcs = append(q.funcs, f)
		q.needsToolkit = true
	})
}

// GiveUpOnToolkit lets Serve run all that is queued.
func (q *Queue) GiveUpOnToolkit() {
	q.change(func() { q.needsToolkit = false })
}

func (q *Queue) change(apply func()) {
	q.mu.Lock()
	defer q.mu.Unlock()
	apply()
	select {
	case q.wake <- struct{}{}:
	default:
	}
}

// Take empties the queue for the toolkit's loop.
func (q *Queue) Take() []func() {
	q.mu.Lock()
	defer q.mu.Unlock()
	funcs := q.funcs
	q.funcs = nil
	q.needsToolkit = false
	return funcs
}

func (q *Queue) takeUnlessForToolkit() (funcs []func(), needsToolkit bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.needsToolkit {
		return nil, true
	}
	funcs = q.funcs
	q.funcs = nil
	return funcs, false
}

// Serve runs the queue and a list's frames, until something needs the toolkit or stop is closed.
// It reports whether something does.
func (q *Queue) Serve(frames *List, stop <-chan struct{}) (needsToolkit bool) {
	frames.Serve(q.wake, stop, func() bool {
		var funcs []func()
		funcs, needsToolkit = q.takeUnlessForToolkit()
		for _, f := range funcs {
			f()
		}
		return !needsToolkit
	})
	return needsToolkit
}
