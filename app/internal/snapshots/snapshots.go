// Package snapshots decides when window snapshots are taken, kept and deleted.
package snapshots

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
	"snapfall/internal/store/snapshot"
)

// StoreOptions returns where the snapshots lie, and how much memory they get.
func StoreOptions() snapshot.Options {
	// The budget is four windows of 2560x1440, or one of 5120x2880.
	return snapshot.Options{Dir: filepath.Join(xdg.CacheHome, "snapfall", "snapshots"), Budget: 64 << 20}
}

// PolicyOf returns what may be kept, and whether new snapshots may be taken.
// A mistake in the settings stops new ones, but deletes none that may be allowed.
func PolicyOf(loaded settings.Loaded) (policy snapshot.Policy, taking bool) {
	policy = loaded.SnapshotPolicy()
	taking = policy.Enabled && !loaded.ProtectedUnknown
	if loaded.SnapshotsInDoubt {
		policy.Enabled = true
		policy.Keep = settings.MaxSnapshots
	}
	return policy, taking
}

// Keeper connects the store to the desktop's windows and to the settings. Any goroutine may use it.
type Keeper struct {
	Store    *snapshot.Store
	Settings func() settings.Loaded
	Displays func(context.Context) (capture.Displays, error)
	// Track starts following the windows.
	Track  func(left func(capture.Still), gone func(token string)) (platform.Tracker, error)
	Locked func(context.Context) bool
	// WatchLock calls locking just before the screen locks or the computer sleeps, until ctx ends.
	WatchLock func(ctx context.Context, locking func())
	// Failed is told why the windows cannot be followed.
	Failed func(reason string)

	mu     sync.Mutex
	policy *snapshot.Policy
	taking bool
	closed bool
	// tracker and stop are set while snapshots are being taken.
	tracker platform.Tracker
	stop    func()
}

// ApplySettings brings the store and the tracker into line with the settings.
func (k *Keeper) ApplySettings() {
	const rereadDelay = 300 * time.Millisecond
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.closed {
		return
	}
	policy, taking := PolicyOf(k.Settings())
	if k.policy != nil && k.policy.Enabled && !policy.Enabled {
		// A text editor that saves leaves the file missing or empty for a moment, and deleting is for good.
		time.Sleep(rereadDelay)
		policy, taking = PolicyOf(k.Settings())
	}
	if !taking {
		k.stopTracking()
	}
	if !reflect.DeepEqual(k.policy, &policy) {
		k.policy = &policy
		k.Store.Apply(policy)
	}
	if taking && !k.taking {
		k.startTracking()
	}
	k.taking = taking
}

// Restart follows the windows anew, after the desktop has begun or ceased to tell of them.
func (k *Keeper) Restart() {
	k.mu.Lock()
	k.stopTracking()
	k.taking = false
	k.mu.Unlock()
	k.ApplySettings()
}

func (k *Keeper) startTracking() {
	tracking, cancel := context.WithCancel(context.Background())
	left := func(still capture.Still) {
		ctx, cancel := flow.WithTimeout(tracking)
		defer cancel()
		if !k.Locked(ctx) {
			k.take(ctx, still)
		}
	}
	gone := func(token string) { k.Store.Gone(snapshot.ID(token)) }
	tracker, err := k.Track(left, gone)
	if err != nil {
		cancel()
		k.Failed(err.Error())
		return
	}
	// By the time that some desktops announce the lock, they count as locked, so this does not ask.
	takeAll := func() {
		ctx, cancel := flow.WithTimeout(tracking)
		defer cancel()
		tracker.EachVisible(func(still capture.Still) { k.take(ctx, still) })
	}
	var watching sync.WaitGroup
	watching.Go(func() { k.WatchLock(tracking, takeAll) })
	k.tracker = tracker
	k.stop = func() {
		cancel()
		tracker.Close()
		watching.Wait()
	}
}

// take stores a snapshot with the density of its display.
func (k *Keeper) take(ctx context.Context, still capture.Still) {
	pixels := still.Pixels
	still.Pixels = func() (capture.Frame, error) {
		frame, err := pixels()
		displays, _ := k.Displays(ctx) // without them it has no density
		if len(displays) > 0 {
			frame.Density = displays.Density(displays.At(still.Window.Bounds.Min).Bounds)
		}
		return frame, err
	}
	k.Store.Take(still)
}

func (k *Keeper) stopTracking() {
	if k.tracker != nil {
		k.stop()
		k.tracker = nil
	}
}

// TakeVisible makes a snapshot of every window on the screen, if the settings allow.
func (k *Keeper) TakeVisible(ctx context.Context) {
	ctx, cancel := flow.WithTimeout(ctx)
	defer cancel()
	k.ApplySettings()
	k.mu.Lock()
	tracker := k.tracker
	k.mu.Unlock()
	if tracker != nil && !k.Locked(ctx) {
		tracker.EachVisible(func(still capture.Still) { k.take(ctx, still) })
	}
}

// Status says whether snapshots are being taken, and how many there are.
func (k *Keeper) Status() service.SnapshotStatus {
	k.mu.Lock()
	defer k.mu.Unlock()
	return service.SnapshotStatus{Enabled: k.tracker != nil, Stats: k.Store.Stats()}
}

// Close stops the tracker and writes what is still in memory.
func (k *Keeper) Close() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.closed = true
	k.stopTracking()
	k.Store.Close()
}
