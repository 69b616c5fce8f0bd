package search

import (
	"context"
	"sync"
	"time"

	"snapfall/app/service"
)

const (
	// afterShot is how long reading rests once a screenshot is saved, so that its animation has the processor.
	afterShot = 2 * time.Second
	// statusTimeout is how long Status waits for a look at the folder.
	statusTimeout = time.Second
)

// Indexer keeps the index in step with the folder and the settings, in the background process. With nothing to read, it
// only waits for the folder to change. Any goroutine may use it, and no method but Status waits for the index.
type Indexer struct {
	// Running ends its work.
	Running context.Context
	// Go starts a goroutine, which the caller waits for once Running has ended.
	Go      func(func())
	Library Library
	// CheckOCR is the function of that name.
	CheckOCR  func(ctx context.Context, languages []string) error
	OnBattery func() bool
	// OthersCapture reports whether another process has a selector open, or is recording.
	OthersCapture func() bool

	// applying keeps calls of ApplySettings in order.
	applying sync.Mutex

	mu      sync.Mutex
	session *session
	state   State
	// changed is closed when the state changes.
	changed chan struct{}
	// shots counts the screenshots under way, and lastShot is when the latest has ended.
	shots    int
	lastShot time.Time
	// interrupt ends the reading under way, if any.
	interrupt context.CancelFunc
}

// State is what the indexer is doing.
type State struct {
	service.SearchStatus
	// Revision changes whenever a search may give another result.
	Revision int
}

// ApplySettings starts anew if the settings of search have changed. Turning it off erases the index.
func (ix *Indexer) ApplySettings() {
	ix.applying.Lock()
	defer ix.applying.Unlock()
	p := ix.Library.policy()
	ix.mu.Lock()
	defer ix.mu.Unlock()
	earlier := ix.session
	if earlier != nil && earlier.policy == p {
		return
	}
	if earlier != nil {
		earlier.stop()
	}
	ctx, stop := context.WithCancel(ix.Running)
	s := newSession(ix, p, stop)
	ix.session = s
	ix.setState(State{service.SearchStatus{Enabled: p.mode == on}, ix.state.Revision + 1})
	ix.Go(func() {
		if earlier != nil && earlier.policy.mode != off {
			ix.Library.awaitSaved(ctx)
		}
		s.run(ctx)
	})
}

// Refresh has the folder looked at soon, for a change that may have raised no event.
func (ix *Indexer) Refresh() {
	if s := ix.current(); s != nil {
		signal(s.stale)
	}
}

// Status looks at the folder, and says how far the index is. If that takes long, it says what was last known.
func (ix *Indexer) Status(ctx context.Context) service.SearchStatus {
	ctx, cancel := context.WithTimeout(ctx, statusTimeout)
	defer cancel()
	if s := ix.current(); s != nil && s.policy.mode != off {
		s.awaitSurvey(ctx)
	}
	state, _ := ix.watch()
	return state.SearchStatus
}

// Follow calls changed with the state, at once and after each change, until ctx ends.
func (ix *Indexer) Follow(ctx context.Context, changed func(State)) {
	for ctx.Err() == nil {
		state, next := ix.watch()
		changed(state)
		select {
		case <-next:
		case <-ctx.Done():
		}
	}
}

// Rest ends the reading under way, and starts none until a moment after resume is called. It is for a screenshot.
func (ix *Indexer) Rest() (resume func()) {
	ix.mu.Lock()
	defer ix.mu.Unlock()
	ix.shots++
	if ix.interrupt != nil {
		ix.interrupt()
	}
	return func() {
		ix.mu.Lock()
		ix.shots--
		ix.lastShot = time.Now()
		ix.mu.Unlock()
		ix.Refresh()
	}
}

func (ix *Indexer) current() *session {
	ix.mu.Lock()
	defer ix.mu.Unlock()
	return ix.session
}

func (ix *Indexer) watch() (state State, changed <-chan struct{}) {
	ix.mu.Lock()
	defer ix.mu.Unlock()
	if ix.changed == nil {
		ix.changed = make(chan struct{})
	}
	return ix.state, ix.changed
}

// publish ignores a session that has been replaced.
func (ix *Indexer) publish(from *session, status service.SearchStatus, resultsChanged bool) {
	ix.mu.Lock()
	defer ix.mu.Unlock()
	state := State{status, ix.state.Revision}
	if resultsChanged {
		state.Revision++
	}
	if from == ix.session && state != ix.state {
		ix.setState(state)
	}
}

// setState needs mu.
func (ix *Indexer) setState(state State) {
	ix.state = state
	if ix.changed != nil {
		close(ix.changed)
		ix.changed = nil
	}
}

// isShooting reports whether a screenshot of this process is under way, or has just been taken.
func (ix *Indexer) isShooting() bool {
	ix.mu.Lock()
	defer ix.mu.Unlock()
	return ix.shots > 0 || time.Since(ix.lastShot) < afterShot
}

// interruptOnShot has the next screenshot call interrupt, or calls it now if one is under way.
func (ix *Indexer) interruptOnShot(interrupt context.CancelFunc) {
	ix.mu.Lock()
	defer ix.mu.Unlock()
	ix.interrupt = interrupt
	if ix.shots > 0 {
		interrupt()
	}
}

// signal never blocks. The channel has room for one.
func signal(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
