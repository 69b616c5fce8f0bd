package wayland

import (
	"context"
	"image"
	"slices"
	"sync"
	"time"

	"snapfall/capture"
	"snapfall/internal/sleep"
)

// stepTimeout limits the wait for one list of windows, or one picture.
const stepTimeout = 5 * time.Second

// tracker follows the windows for snapshots. A compositor gives no picture of a window that has closed, so that one
// keeps the snapshot from when it was last left.
type tracker struct {
	source  trackerSource
	left    func(capture.Still)
	gone    func(token string)
	cancel  context.CancelFunc
	jobs    chan func(ctx context.Context)
	stopped chan struct{}
	running sync.WaitGroup

	// known belongs to the goroutine of run. Its keys are tokens.
	known map[string]trackedWindow
}

// trackerSource is what a tracker needs of the back end.
type trackerSource interface {
	// watchWindows is compositor.Compositor's Watch.
	watchWindows(ctx context.Context, changed func()) error
	// readableWindows lists the windows, and returns a function that reads one of them.
	readableWindows(ctx context.Context) (capture.Windows, windowReader, error)
}

// windowReader returns a window without its frame, at the size at which the compositor has drawn it.
type windowReader func(ctx context.Context, id capture.WindowID) (capture.Frame, error)

type trackedWindow struct {
	capture.Window
	// family only grows, so that a dialog stays protected after its owner has closed.
	family []string
}

func startTracker(source trackerSource, left func(capture.Still), gone func(token string)) *tracker {
	ctx, cancel := context.WithCancel(context.Background())
	t := &tracker{
		source:  source,
		left:    left,
		gone:    gone,
		cancel:  cancel,
		jobs:    make(chan func(context.Context)),
		stopped: make(chan struct{}),
	}
	changed := make(chan struct{}, 1)
	t.running.Go(func() { t.watch(ctx, changed) })
	t.running.Go(func() { t.run(ctx, changed) })
	return t
}

// Close implements capture.Tracker.
func (t *tracker) Close() {
	t.cancel()
	t.running.Wait()
}

// watch listens again whenever the compositor is lost, as GNOME's extension is while the screen is locked.
func (t *tracker) watch(ctx context.Context, changed chan<- struct{}) {
	const retryDelay = 2 * time.Second
	signal := func() {
		select {
		case changed <- struct{}{}:
		default:
		}
	}
	for ctx.Err() == nil {
		signal()
		_ = t.source.watchWindows(ctx, signal) // whatever the cause, the remedy is the same
		_ = sleep.For(ctx, retryDelay)
	}
}

func (t *tracker) run(ctx context.Context, changed <-chan struct{}) {
	defer close(t.stopped)
	for {
		select {
		case <-ctx.Done():
			return
		case <-changed:
			t.update(ctx)
		case job := <-t.jobs:
			job(ctx)
		}
	}
}

// update reports the windows that have been left or closed since the last time, and returns all that are open.
func (t *tracker) update(ctx context.Context) []capture.Still {
	listing, cancel := context.WithTimeout(ctx, stepTimeout)
	defer cancel()
	windows, read, err := t.source.readableWindows(listing)
	if err != nil {
		return nil // the next change is compared with the last list that there was
	}
	before := t.known
	t.known = map[string]trackedWindow{}
	var open []capture.Still
	for _, w := range windows {
		was, wasKnown := before[w.Token]
		delete(before, w.Token)
		family := slices.Compact(slices.Sorted(slices.Values(append(windows.Family(w), was.family...))))
		t.known[w.Token] = trackedWindow{Window: w, family: family}
		still := capture.Still{
			Window: w,
			Family: family,
			Icon:   func() image.Image { return nil },
			Pixels: func() (capture.Frame, error) {
				reading, cancel := context.WithTimeout(ctx, stepTimeout)
				defer cancel()
				return read(reading, w.ID)
			},
		}
		open = append(open, still)
		if wasKnown && wasLeft(was.Window, w) {
			t.left(still)
		}
	}
	for token := range before {
		t.gone(token)
	}
	return open
}

func wasLeft(before, now capture.Window) bool {
	lostFocus := before.Active && !now.Active
	wasMinimized := before.Visible() && now.State == capture.Minimized
	return lostFocus || wasMinimized
}

// EachVisible implements capture.Tracker.
func (t *tracker) EachVisible(take func(capture.Still)) {
	done := make(chan struct{})
	job := func(ctx context.Context) {
		defer close(done)
		for _, still := range t.update(ctx) {
			if still.Window.Visible() {
				take(still)
			}
		}
	}
	select {
	case t.jobs <- job:
		<-done
	case <-t.stopped:
	}
}
