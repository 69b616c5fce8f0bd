package snapshots

import (
	"context"
	"errors"
	"image"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/app/internal/platform"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/store/snapshot"
)

// Contents of the settings file.
const (
	turnedOn  = "[snapshots]\nenabled = true\n"
	turnedOff = "[snapshots]\nenabled = false\n"
	misspelt  = "[snapshots]\nenabled = ture\n"
)

// fixture is a Keeper with a real store and settings file.
type fixture struct {
	*Keeper
	t        *testing.T
	file     string
	dir      string
	trackErr error
	locked   bool
	locking  chan struct{}
	// left is set while the tracker runs.
	left    func(capture.Still)
	notices []string
	close   func()
}

// fakeTracker sees one window, which is named "visible".
type fakeTracker struct{ fixture *fixture }

func (fakeTracker) EachVisible(take func(capture.Still)) { take(stillOf("visible")) }
func (t fakeTracker) Close()                             { t.fixture.left = nil }

func stillOf(name string) capture.Still {
	return capture.Still{
		Window: capture.Window{Token: name, Class: name, Kind: capture.Normal},
		Family: []string{name},
		Pixels: func() (capture.Frame, error) { return capture.Opaque(image.NewRGBA(image.Rect(0, 0, 8, 8))), nil },
		Icon:   func() image.Image { return nil },
	}
}

// withKeeper runs a test on a fake clock.
func withKeeper(t *testing.T, test func(*fixture)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		f := &fixture{t: t, file: filepath.Join(t.TempDir(), "config.toml"), dir: t.TempDir()}
		f.locking = make(chan struct{})
		f.Keeper = &Keeper{
			Store:     snapshot.Open(snapshot.Options{Dir: f.dir, Budget: 1 << 20}),
			Settings:  settings.File(f.file).Load,
			Displays:  func(context.Context) (capture.Displays, error) { return nil, nil },
			Track:     f.track,
			Locked:    func(context.Context) bool { return f.locked },
			WatchLock: f.watchLock,
			Failed:    func(reason string) { f.notices = append(f.notices, reason) },
		}
		f.close = sync.OnceFunc(f.Close)
		defer f.close()
		test(f)
	})
}

func (f *fixture) track(left func(capture.Still), _ func(string)) (platform.Tracker, error) {
	if f.trackErr != nil {
		return nil, f.trackErr
	}
	if f.left != nil {
		f.t.Error("a second tracker was started")
	}
	f.left = left
	return fakeTracker{f}, nil
}

func (f *fixture) watchLock(ctx context.Context, locking func()) {
	select {
	case <-f.locking:
		locking()
	case <-ctx.Done():
	}
}

func (f *fixture) write(text string) {
	if err := os.WriteFile(f.file, []byte(text), 0o600); err != nil {
		f.t.Error(err)
	}
}

func (f *fixture) apply(text string) {
	f.write(text)
	f.ApplySettings()
}

// leave has the user leave a window, and waits until its snapshot, if any, is on disk.
func (f *fixture) leave(name string) {
	if f.left != nil {
		f.left(stillOf(name))
	}
	time.Sleep(time.Minute)
}

func (f *fixture) expect(taking bool, want ...snapshot.ID) {
	f.t.Helper()
	time.Sleep(time.Minute) // for the store's writer
	if isTracking := f.left != nil; isTracking != taking || f.Status().Enabled != taking {
		f.t.Errorf("tracking is %t and the status %t, want %t", isTracking, f.Status().Enabled, taking)
	}
	stores := map[string]*snapshot.Store{"store": f.Store, "folder": snapshot.Open(snapshot.Options{Dir: f.dir})}
	for name, store := range stores {
		if got := slices.Sorted(slices.Values(snapshot.IDs(store.List()))); !slices.Equal(got, want) {
			f.t.Errorf("the %s has %q, want %q", name, got, want)
		}
	}
}

func TestSnapshotsAreOffByDefault(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.ApplySettings()
		f.TakeVisible(f.t.Context())
		f.expect(false)
	})
}

func TestWindowsThatAreLeftOrVisibleGetSnapshots(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.apply(turnedOn)
		f.leave("a")
		f.expect(true, "a")
		f.TakeVisible(f.t.Context())
		f.expect(true, "a", "visible")
	})
}

func TestEverySnapshotHasTheDensityOfItsDisplay(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		displays := capture.Displays{{Bounds: image.Rect(0, 0, 800, 600), Scale: 2}}
		f.Displays = func(context.Context) (capture.Displays, error) { return displays, nil }
		f.apply(turnedOn)
		f.leave("a")
		f.TakeVisible(f.t.Context())
		for _, id := range []snapshot.ID{"a", "visible"} {
			frame, err := f.Store.Load(id, false)
			if want := displays.Density(displays[0].Bounds); err != nil || frame.Density != want {
				f.t.Errorf("%s has the density %v, want %v (%v)", id, frame.Density, want, err)
			}
		}
	})
}

func TestTurningOffDeletesAll(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.apply(turnedOn)
		f.leave("a")
		f.apply(turnedOff)
		f.expect(false)
	})
}

func TestABrokenFileStopsTakingButDeletesNothing(t *testing.T) {
	files := map[string]string{
		"a wrong value":           misspelt,
		"an unreadable line":      "[snapshots]\nenabled true\n",
		"an unreadable list":      turnedOn + "exclude = [\"bank\n",
		"unclear protected names": turnedOn + "[privacy]\nprotected = [\"bank\n",
	}
	for name, broken := range files {
		t.Run(name, func(t *testing.T) {
			withKeeper(t, func(f *fixture) {
				f.apply(turnedOn)
				f.leave("a")
				f.apply(broken)
				f.leave("b")
				f.TakeVisible(f.t.Context())
				f.expect(false, "a")
				f.apply(turnedOn)
				f.leave("c")
				f.expect(true, "a", "c")
			})
		})
	}
}

func TestAMistakeInTheNumberKeepsAsManyAsPossible(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.write(turnedOn + "keep = \"many\"\n")
		if policy, taking := PolicyOf(f.Settings()); policy.Keep != settings.MaxSnapshots || !taking {
			f.t.Errorf("it keeps %d, and taking is %t", policy.Keep, taking)
		}
	})
}

func TestAFileThatIsEmptyForAMomentDeletesNothing(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.apply(turnedOn)
		f.leave("a")
		time.AfterFunc(100*time.Millisecond, func() { f.write(turnedOn) })
		f.apply("")
		f.expect(true, "a")
	})
}

func TestRepairingABrokenFileDeletesNothing(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.apply(turnedOn)
		f.leave("a")
		f.apply(misspelt)
		time.AfterFunc(100*time.Millisecond, func() { f.write(turnedOn) })
		f.apply("")
		f.expect(true, "a")
	})
}

func TestExcludingAProgramDeletesOnlyItsSnapshots(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.apply(turnedOn)
		f.leave("bank")
		f.leave("mail")
		f.apply(turnedOn + "exclude = [\"bank\"]\n")
		f.expect(true, "mail")
	})
}

func TestNothingIsTakenWhileTheScreenIsLocked(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.apply(turnedOn)
		f.locked = true
		f.leave("a")
		f.TakeVisible(f.t.Context())
		f.expect(true)
	})
}

func TestVisibleWindowsAreTakenAsTheLockIsAnnounced(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.apply(turnedOn)
		f.locked = true
		close(f.locking)
		f.expect(true, "visible")
	})
}

func TestATrackerThatFailsIsReportedOnce(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.trackErr = errors.New("no compositor")
		f.apply(turnedOn)
		f.TakeVisible(f.t.Context())
		f.expect(false)
		if !slices.Equal(f.notices, []string{f.trackErr.Error()}) {
			f.t.Errorf("the notices are %q", f.notices)
		}
	})
}

func TestARestartFollowsWindowsThatWereNotOfferedAtFirst(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.trackErr = errors.New("the extension is off")
		f.apply(turnedOn)
		f.trackErr = nil
		f.Restart()
		if !f.Status().Enabled {
			f.t.Error("no snapshots are taken once windows are offered")
		}
		f.trackErr = errors.New("the extension is off")
		f.Restart()
		if f.Status().Enabled || f.left != nil {
			f.t.Error("the tracker runs on without windows")
		}
	})
}

func TestSettingsChangeNothingAfterClose(t *testing.T) {
	withKeeper(t, func(f *fixture) {
		f.apply(turnedOn)
		f.leave("a")
		f.close()
		f.apply(turnedOff)
		f.apply(turnedOn)
		f.expect(false, "a")
	})
}
