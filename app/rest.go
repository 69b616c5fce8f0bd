package app

import (
	"runtime/metrics"
	"sync"
	"time"

	"snapfall/app/flow"
	"snapfall/app/internal/platform"
	"snapfall/app/settings"
	"snapfall/app/stage"
)

// resting is what the resident process remembers from one look to the next.
type resting struct {
	stamp  settings.Stamp
	paused bool
	// allocated counts the bytes ever asked of the heap: at the last look, and at the last tidying.
	allocated, tidied uint64
	busy              time.Time
	warm              bool
}

// rest looks after the settings and the memory until the process is to quit.
// Waking up is all that an idle Snapfall costs, so it does so seldom while nothing happens.
func (r *resident) rest() {
	const (
		often  = 500 * time.Millisecond
		seldom = 5 * time.Second
		alert  = 4 * time.Second
	)
	var watching sync.WaitGroup
	defer watching.Wait()
	watching.Go(func() { r.settings.Watch(r.alive, r.stir) })
	var rest resting
	for stirred, next := time.Now(), time.NewTimer(often); ; {
		select {
		case <-r.stirred:
			if time.Since(stirred) > alert {
				next.Reset(often)
			}
			stirred = time.Now()
		case now := <-next.C:
			r.lookAtSettings(&rest, now)
			r.tidy(&rest, now)
			next.Reset(seldom)
			if time.Since(stirred) <= alert+often {
				next.Reset(often)
			}
			if s, ok := r.screen.(platform.SessionEnder); ok && s.Ended() {
				r.quit()
			}
		case <-r.keys.SessionEnded():
			r.quit()
			return
		case <-r.alive.Done():
			return
		}
	}
}

func (r *resident) stir() {
	select {
	case r.stirred <- struct{}{}:
	default:
	}
}

// lookAtSettings reads them if the file or the state of the hotkeys has changed, or a notice may be due.
func (r *resident) lookAtSettings(rest *resting, now time.Time) {
	const coarsestClock = 2 * time.Second
	quietUntil := r.current.gate.QuietUntil()
	stamp := r.settings.Stamp()
	paused := r.pause().Holds()
	if stamp != rest.stamp || paused != rest.paused || r.keys.Stale() || r.keys.NeedsRefresh() ||
		now.Sub(stamp.Changed).Abs() < coarsestClock || now.Sub(quietUntil) < coarsestClock {
		rest.stamp = stamp
		rest.paused = paused
		r.reloadAll()
	}
}

// tidy readies the next shot once work has stopped, and later gives memory back.
func (r *resident) tidy(rest *resting, now time.Time) {
	const (
		work         = 1 << 20
		worthTidying = 4 << 20
		pause        = 10 * time.Second
	)
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	before := rest.allocated
	rest.allocated = sample[0].Value.Uint64()
	switch {
	case rest.allocated-before > work:
		rest.busy = now
		rest.warm = false
	case !rest.warm:
		rest.warm = true
		go r.warm()
	case rest.allocated-rest.tidied > worthTidying && now.Sub(rest.busy) > pause:
		rest.tidied = rest.allocated
		stage.FreeMemory()
	}
}

func (r *resident) warm() {
	ctx, cancel := flow.WithTimeout(r.alive)
	defer cancel()
	_ = r.screen.Warm(ctx) // the shot will tell of a display that fails
}
