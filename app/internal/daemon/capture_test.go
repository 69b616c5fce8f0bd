package daemon

import (
	"context"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/app/flow"
	"snapfall/app/internal/kinds"
	"snapfall/internal/desktop/hotkey"
)

// callLog records calls from any goroutine.
type callLog struct {
	mu    sync.Mutex
	calls []string
}

func (l *callLog) add(call string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.calls = append(l.calls, call)
}

// take returns the calls since it was last called.
func (l *callLog) take() []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	calls := l.calls
	l.calls = nil
	return calls
}

func (l *callLog) expect(t *testing.T, want ...string) {
	t.Helper()
	if got := l.take(); !slices.Equal(got, want) {
		t.Errorf("the calls are %q, want %q", got, want)
	}
}

func describe(req flow.Request) string { return string(req.Kind) + " by " + string(req.Source) }

// newCamera returns a camera whose screenshots all end with status.
func newCamera(running context.Context, status flow.Status) (*camera, *callLog) {
	log := &callLog{}
	return &camera{
		running: running,
		runFlow: func(_ context.Context, req flow.Request) (flow.Outcome, <-chan struct{}) {
			log.add(describe(req))
			return flow.Outcome{Status: status}, nil
		},
		keysRunCommands: func() bool { return false },
		onScreenKey:     func() { log.add("screen key") },
		markActive:      func() { log.add("active") },
		applySettings:   func() { log.add("settings") },
		checkProtection: func(context.Context) { log.add("protection") },
	}, log
}

func TestChecksComeAfterTheScreenshot(t *testing.T) {
	camera, log := newCamera(t.Context(), flow.Saved)
	camera.take(t.Context(), flow.Request{Kind: flow.Screen, Source: flow.Tray})
	log.expect(t, "active", "screen by tray", "settings", "protection")
}

func TestProtectionIsCheckedOnlyForASavedPictureOfTheScreen(t *testing.T) {
	camera, log := newCamera(t.Context(), flow.Failed)
	camera.take(t.Context(), flow.Request{Kind: flow.Screen, Source: flow.Tray})
	log.expect(t, "active", "screen by tray", "settings")
	camera, log = newCamera(t.Context(), flow.Saved)
	camera.take(t.Context(), flow.Request{Kind: flow.Provided, Source: flow.CLI})
	log.expect(t, "active", "image by cli", "settings")
}

func TestNoKeyIsBoundAfterAScreenshotWhileQuitting(t *testing.T) {
	running, quit := context.WithCancel(t.Context())
	quit()
	camera, log := newCamera(running, flow.Saved)
	camera.take(t.Context(), flow.Request{Kind: flow.Screen, Source: flow.Tray})
	log.expect(t, "active", "screen by tray")
}

func TestEachHotkeyTakesItsKindOfScreenshot(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		camera, log := newCamera(t.Context(), flow.Saved)
		keys := map[flow.Source]hotkey.Combo{flow.Hotkey: {Key: hotkey.Print}, flow.Chord: {Key: 'a', With: 'b'}}
		for _, spec := range kinds.All() {
			for source, key := range keys {
				camera.keyPressed(hotkey.Binding{Action: spec.Action(), Key: key})
				synctest.Wait()
				calls := log.take()
				want := describe(flow.Request{Kind: spec.Kind, Source: source})
				if !slices.Contains(calls, want) || slices.Contains(calls, "screen key") != (spec.Kind == flow.Screen) {
					t.Errorf("for %s, the calls are %q", want, calls)
				}
			}
		}
		camera.keyPressed(hotkey.Binding{Action: "unknown"})
		synctest.Wait()
		log.expect(t)
	})
}

func TestAKeyPressWaitsForNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		camera, _ := newCamera(t.Context(), flow.Saved)
		camera.onScreenKey = func() { <-t.Context().Done() }
		camera.markActive = camera.onScreenKey
		camera.keyPressed(hotkey.Binding{Action: hotkey.Screen})
	})
}

func TestACommandCountsAsTheScreenKeyOnlyIfAKeyMayHaveRunIt(t *testing.T) {
	tests := []struct {
		req             flow.Request
		keysRunCommands bool
		want            bool
	}{
		{flow.Request{Kind: flow.Screen, Source: flow.CLI}, true, true},
		{flow.Request{Kind: flow.Screen, Source: flow.CLI}, false, false},
		{flow.Request{Kind: flow.Screen, Source: flow.CLI, Launcher: flow.Terminal}, true, false},
		{flow.Request{Kind: flow.Screen, Source: flow.Tray}, true, false},
		{flow.Request{Kind: flow.Region, Source: flow.CLI}, true, false},
	}
	for i, test := range tests {
		camera, log := newCamera(t.Context(), flow.Saved)
		camera.keysRunCommands = func() bool { return test.keysRunCommands }
		camera.take(t.Context(), test.req)
		if calls := log.take(); slices.Contains(calls, "screen key") != test.want {
			t.Errorf("in case %d, the calls are %q", i, calls)
		}
	}
}

func TestOnlyTheDesktopsRepeatsOfACommandAreDropped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for launcher, want := range map[flow.Launcher]int{flow.Desktop: 1, flow.Terminal: 10} {
			camera, _ := newCamera(t.Context(), flow.Saved)
			saved := 0
			for i := range 10 {
				req := flow.Request{Kind: flow.Screen, Launcher: launcher, Age: time.Duration(i) * time.Millisecond}
				if outcome, _ := camera.take(t.Context(), req); outcome.Status == flow.Saved {
					saved++
				}
				time.Sleep(30 * time.Millisecond)
			}
			if saved != want {
				t.Errorf("from the %s, %d were saved, want %d", launcher, saved, want)
			}
		}
	})
}
