package app

import (
	"context"
	"path/filepath"
	"reflect"
	"sync"
	"time"

	"github.com/adrg/xdg"

	"snapfall/app/flow"
	"snapfall/app/internal/platform"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/desktop/lock"
	"snapfall/internal/store/snapshot"
)

func snapshotOptions() snapshot.Options {
	// The budget is four windows of 2560x1440, or one of 5120x2880.
	return snapshot.Options{Dir: filepath.Join(xdg.CacheHome, "snapfall", "snapshots"), Budget: 64 << 20}
}

// policyOf keeps a mistake in the settings from deleting snapshots that are allowed.
func policyOf(loaded settings.Loaded) (policy snapshot.Policy, taking bool) {
	policy = loaded.SnapshotPolicy()
	taking = policy.Enabled && !loaded.ProtectedUnknown
	if loaded.SnapshotsInDoubt {
		policy.Enabled = true
		policy.Keep = settings.MostSnapshots
	}
	return policy, taking
}

// snapshots connects the resident process's store to the windows and the settings.
type snapshots struct {
	store    *snapshot.Store
	settings settings.File
	screen   capture.Screen
	locked   func(context.Context) bool
	notify   func(title, body string)

	mu     sync.Mutex
	policy *snapshot.Policy
	taking bool
	closed bool
	// tracker is set, with stop, while snapshots are being taken.
	tracker platform.Tracker
	stop    func()
}

func (r *resident) newSnapshots() *snapshots {
	opts := snapshotOptions()
	opts.Sweep = true
	opts.Paused = r.feedback.Flying
	opts.Failed = func(err error) { r.log.Warn("a snapshot could not be written", "error", err) }
	return &snapshots{
		store: snapshot.Open(opts), settings: r.settings, screen: r.screen,
		locked: lockedOn(r.screen), notify: r.feedback.Notify,
	}
}

// Snapshots returns the store, up to date with the settings.
func (r *resident) Snapshots() *snapshot.Store {
	r.snapshots.follow()
	return r.snapshots.store
}

// follow brings the store and the tracker into line with the settings.
func (s *snapshots) follow() {
	s.mu.Lock()
	defer s.mu.Unlock()
	policy, taking := policyOf(s.settings.Load())
	if s.closed {
		return
	}
	if s.taking && !policy.Enabled {
		// An editor that saves leaves the file missing or empty for a moment, and deleting is for good.
		time.Sleep(300 * time.Millisecond)
		policy, taking = policyOf(s.settings.Load())
	}
	if !taking {
		s.stopTracking()
	}
	if !reflect.DeepEqual(s.policy, &policy) {
		s.policy = &policy
		s.store.Apply(policy)
	}
	if taking && !s.taking {
		s.startTracking()
	}
	s.taking = taking
}

func (s *snapshots) startTracking() {
	ctx, cancel := context.WithCancel(context.Background())
	t, err := platform.Track(func(still capture.Still) {
		asking, done := flow.WithTimeout(ctx)
		defer done()
		if !s.locked(asking) {
			s.take(asking, still)
		}
	}, func(token string) { s.store.Gone(snapshot.ID(token)) })
	if err != nil {
		cancel()
		s.notify("No window snapshots", err.Error())
		return
	}
	var watching sync.WaitGroup
	// By the time that some desktops announce the lock, they count as locked, so this does not ask.
	takeAll := func() {
		asking, done := flow.WithTimeout(ctx)
		defer done()
		t.EachVisible(func(still capture.Still) { s.take(asking, still) })
	}
	watching.Go(func() { lock.Watch(ctx, takeAll) })
	s.tracker, s.stop = t, func() {
		cancel()
		t.Close()
		watching.Wait()
	}
}

// take stores a snapshot with the density of its display.
func (s *snapshots) take(ctx context.Context, still capture.Still) {
	pixels := still.Pixels
	still.Pixels = func() (capture.Frame, error) {
		frame, err := pixels()
		displays, _ := s.screen.Displays(ctx) // without them it has no density
		if len(displays) > 0 {
			frame.Density = displays.Density(displays.At(still.Window.Bounds.Min).Bounds)
		}
		return frame, err
	}
	s.store.Take(still)
}

func (s *snapshots) stopTracking() {
	if s.tracker != nil {
		s.stop()
		s.tracker = nil
	}
}

// takeVisible makes a snapshot of every window on the screen.
func (s *snapshots) takeVisible(ctx context.Context) {
	ctx, cancel := flow.WithTimeout(ctx)
	defer cancel()
	s.follow()
	s.mu.Lock()
	t := s.tracker
	s.mu.Unlock()
	if t != nil && !s.locked(ctx) {
		t.EachVisible(s.store.Take)
	}
}

func (s *snapshots) status() service.SnapshotStatus {
	s.mu.Lock()
	defer s.mu.Unlock()
	return service.SnapshotStatus{Enabled: s.tracker != nil, Stats: s.store.Stats()}
}

func (s *snapshots) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	s.stopTracking()
	s.store.Close()
}
