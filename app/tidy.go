package app

import (
	"runtime/debug"
	"runtime/metrics"
	"time"

	"snapfall/app/flow"
	"snapfall/app/settings"
)

// resting is what the resident process remembers from one second to the next, so as to do nothing while nothing happens.
type resting struct {
	stamp  settings.Stamp
	paused bool
	// allocated counts the bytes ever asked of the heap: at the last look, and at the last tidying.
	allocated, tidied uint64
	busy              time.Time
	warm              bool
}

// lookAtSettings reads them if the file or the state of the hotkeys has changed, or a notice may be due.
func (r *resident) lookAtSettings(rest *resting, now time.Time) {
	const coarsestClock = 2 * time.Second
	r.current.mu.Lock()
	quietUntil := r.current.quietUntil
	r.current.mu.Unlock()
	stamp, paused := r.settings.Stamp(), r.pause().Holds()
	if stamp != rest.stamp || paused != rest.paused || r.keys.Stale() ||
		now.Sub(stamp.Changed).Abs() < coarsestClock || now.Sub(quietUntil) < coarsestClock {
		rest.stamp, rest.paused = stamp, paused
		r.reloadAll()
	}
}

// tidy readies the next shot once work has stopped, and later gives memory back, which Go would take minutes to do.
func (r *resident) tidy(rest *resting, now time.Time) {
	const work, worthTidying, pause = 1 << 20, 4 << 20, 10 * time.Second
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	before := rest.allocated
	switch rest.allocated = sample[0].Value.Uint64(); {
	case rest.allocated-before > work:
		rest.busy, rest.warm = now, false
	case !rest.warm:
		rest.warm = true
		go r.warm()
	case rest.allocated-rest.tidied > worthTidying && now.Sub(rest.busy) > pause:
		rest.tidied = rest.allocated
		debug.FreeOSMemory()
	}
}

func (r *resident) warm() {
	ctx, cancel := flow.WithTimeout(r.alive)
	defer cancel()
	_ = r.screen.Warm(ctx) // the shot will tell of a display that fails
}
