package daemon

import (
	"maps"
	"sync"

	"snapfall/app/feature"
)

// features follows what the desktop offers, which changes when GNOME's extension starts or stops.
// Any goroutine may use it.
type features struct {
	// ask may wait for the compositor.
	ask func() feature.Lacks
	// changed is called after each change, and never twice at once.
	changed func()

	// refreshMu is held from asking until changed has returned.
	refreshMu sync.Mutex
	mu        sync.Mutex
	current   feature.Lacks
}

// lacks returns the last answer, which must not be changed.
func (f *features) lacks() feature.Lacks {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.current
}

// refresh asks the desktop again.
func (f *features) refresh() {
	f.refreshMu.Lock()
	defer f.refreshMu.Unlock()
	latest := f.ask()
	if maps.Equal(latest, f.lacks()) {
		return
	}
	f.mu.Lock()
	f.current = latest
	f.mu.Unlock()
	f.changed()
}

// refreshIfLacking is for a compositor that starts to serve without a signal. It never takes windows away, since a
// compositor that is merely busy would then lose its keys and snapshots.
func (f *features) refreshIfLacking() {
	if !f.lacks().Supports(feature.Windows) {
		f.refresh()
	}
}
