package wayland

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/capture"
)

// fakeSource is a compositor whose windows a test sets. While it has none, it cannot be reached.
type fakeSource struct {
	mu      sync.Mutex
	windows capture.Windows
	changed func()
	events  []string
}

var errUnreachable = errors.New("the compositor cannot be reached")

func (f *fakeSource) watchWindows(ctx context.Context, changed func()) error {
	f.mu.Lock()
	reachable := f.windows != nil
	if reachable {
		f.changed = changed
	}
	f.mu.Unlock()
	if reachable {
		<-ctx.Done()
	}
	return errUnreachable
}

func (f *fakeSource) readableWindows(context.Context) (capture.Windows, windowReader, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.windows == nil {
		return nil, nil, errUnreachable
	}
	return f.windows, nil, nil
}

func (f *fakeSource) record(event string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.events = append(f.events, event)
}

// show changes the windows, and returns what the tracker reports of that.
func (f *fakeSource) show(windows capture.Windows) []string {
	f.mu.Lock()
	f.windows = windows
	f.events = nil
	if f.changed != nil {
		f.changed()
	}
	f.mu.Unlock()
	time.Sleep(time.Minute)
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.events
}

func TestTrackerReportsWindowsAsTheyAreLeftAndClosed(t *testing.T) {
	vault := capture.Window{ID: 1, Token: "vault", Class: "Vault", State: capture.Shown, Program: 1}
	dialog := capture.Window{ID: 2, Token: "dialog", Class: "Chooser", State: capture.Shown, Program: 2, Owner: 1}
	active := func(w capture.Window) capture.Window {
		w.Active = true
		return w
	}
	minimized := dialog
	minimized.State = capture.Minimized

	synctest.Test(t, func(t *testing.T) {
		source := &fakeSource{}
		left := func(still capture.Still) {
			if slices.Contains(still.Family, "Vault") {
				source.record("left " + still.Window.Token)
			}
		}
		tracker := startTracker(source, left, func(token string) { source.record("gone " + token) })
		defer tracker.Close()
		for i, step := range []struct {
			windows capture.Windows
			want    []string
		}{
			{nil, nil},
			{capture.Windows{active(vault)}, nil},
			{capture.Windows{vault, active(dialog)}, []string{"left vault"}},
			{nil, nil},
			{capture.Windows{active(dialog)}, []string{"gone vault"}},
			{capture.Windows{minimized}, []string{"left dialog"}},
		} {
			if got := source.show(step.windows); !slices.Equal(got, step.want) {
				t.Errorf("step %d gives %q, not %q", i, got, step.want)
			}
		}
		source.show(capture.Windows{vault, minimized})
		var visible []string
		tracker.EachVisible(func(still capture.Still) { visible = append(visible, still.Window.Token) })
		if !slices.Equal(visible, []string{"vault"}) {
			t.Errorf("%q count as visible", visible)
		}
	})
}
