// Package uitest is a fake ui.Host for tests without a display.
//
// The test's goroutine is the main thread: nothing that is queued for it runs until the test plays a frame.
// The host's clock moves only by Advance, so timings are exact.
package uitest

import (
	"context"
	"errors"
	"image"
	"sync"
	"testing"
	"time"

	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"

	"snapfall/app/internal/ticker"
	"snapfall/app/internal/ui"
	"snapfall/widgets"
)

const (
	// FrameTime is how far Advance moves the clock for each frame.
	FrameTime = 10 * time.Millisecond
	// timeout is how long Await waits, in real time.
	timeout = 30 * time.Second
)

// Host implements ui.Host. Set its exported fields before the code under test runs.
type Host struct {
	// NoDisplay is the reason if there is to be no display.
	NoDisplay error
	// RunErr is what Run ends with.
	RunErr error
	// Translucent stands for a compositor, and NoMotion for a desktop whose animations are off.
	Translucent bool
	NoMotion    bool
	// Screen is the desktop.
	Screen *Desktop
	// Windows are those made so far, also the closed ones.
	Windows []*Window

	t        testing.TB
	tickers  ticker.List
	overlays map[ui.Role]*Overlay
	stopped  chan struct{}
	stop     func()

	mu    sync.Mutex
	now   time.Time
	queue []func()
}

// New returns a host, and a manager on it that is closed when the test ends.
// An error that the manager reports fails the test, unless the test replaces ReportError.
func New(tb testing.TB) (*Host, *ui.Manager) {
	tb.Helper()
	test.NewTempApp(tb).Settings().SetTheme(widgets.ThemeOf(theme.VariantLight))
	h := &Host{
		Screen:   newDesktop(),
		t:        tb,
		overlays: map[ui.Role]*Overlay{},
		stopped:  make(chan struct{}),
		// A window times its messages by the real clock, so on this one they never run out.
		now: time.Date(2001, time.March, 1, 12, 0, 0, 0, time.UTC),
	}
	h.stop = sync.OnceFunc(func() { close(h.stopped) })
	manager := ui.NewManager(h)
	manager.ReportError = func(err error) { tb.Errorf("an error was reported: %v", err) }
	manager.CopyText = func(string) error { return errors.New("this test has no clipboard") }
	tb.Cleanup(manager.Close)
	return h, manager
}

// Frame plays one frame without moving the clock: it runs what is queued, and then the tickers.
func (h *Host) Frame() {
	h.mu.Lock()
	queue := h.queue
	h.queue = nil
	h.mu.Unlock()
	for _, f := range queue {
		f()
	}
	h.tickers.Tick(h.Now())
}

// Advance moves the clock on, a frame at a time.
func (h *Host) Advance(duration time.Duration) {
	for ; duration > 0; duration -= FrameTime {
		h.mu.Lock()
		h.now = h.now.Add(min(duration, FrameTime))
		h.mu.Unlock()
		h.Frame()
	}
}

// Await plays frames until a condition holds, which gives other goroutines time. The clock stands still meanwhile.
func (h *Host) Await(what string, condition func() bool) {
	h.t.Helper()
	deadline := time.Now().Add(timeout)
	for h.Frame(); !condition(); h.Frame() {
		if time.Now().After(deadline) {
			h.t.Fatalf("waited in vain until %s", what)
		}
		time.Sleep(time.Millisecond)
	}
}

// Start runs a call that blocks off the main thread. The function that it returns plays frames until that has ended.
func Start[T any](h *Host, call func() (T, error)) (wait func() (T, error)) {
	var result T
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		result, err = call()
	}()
	return func() (T, error) {
		h.t.Helper()
		h.Await("the call returns", func() bool { return Ended(done) })
		return result, err
	}
}

// Ended reports whether a channel is closed.
func Ended(done <-chan struct{}) bool {
	select {
	case <-done:
		return true
	default:
		return false
	}
}

// OverlayFor returns the overlay of a role.
func (h *Host) OverlayFor(role ui.Role) *Overlay {
	if h.overlays[role] == nil {
		h.overlays[role] = &Overlay{host: h}
	}
	return h.overlays[role]
}

// Run implements ui.Loop. It plays no frames, and returns at once.
func (h *Host) Run(started func()) error {
	started()
	return h.RunErr
}

// Do implements ui.Loop.
func (h *Host) Do(f func()) error {
	if h.NoDisplay != nil {
		return h.NoDisplay
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.queue = append(h.queue, f)
	return nil
}

// DoWithWindows implements ui.Host.
func (h *Host) DoWithWindows(f func()) error { return h.Do(f) }

// Surfaces implements ui.Host. The fake's overlays are windows.
func (*Host) Surfaces() ui.Surfaces { return nil }

// Now implements ui.Loop.
func (h *Host) Now() time.Time {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.now
}

// Quit implements ui.Loop.
func (h *Host) Quit() { h.stop() }

// Stopped implements ui.Loop.
func (h *Host) Stopped() <-chan struct{} { return h.stopped }

// EveryFrame implements ui.Loop.
func (h *Host) EveryFrame(tick func(now time.Time) bool) { h.tickers.Add(tick) }

// FollowTheme implements ui.Appearance.
func (*Host) FollowTheme(context.Context) {}

// ReducedMotion implements ui.Appearance.
func (h *Host) ReducedMotion(context.Context) bool { return h.NoMotion }

// DesktopScale implements ui.Appearance.
func (*Host) DesktopScale() float64 { return 1 }

// Scale implements ui.Appearance.
func (*Host) Scale() float64 { return 1 }

// WorkArea implements ui.Appearance.
func (*Host) WorkArea() image.Point { return Display().Size() }

// Look implements ui.Appearance.
func (h *Host) Look() widgets.Look {
	return widgets.Look{Palette: widgets.PaletteOf(theme.VariantLight), Translucent: h.Translucent}
}

// DisplayErr implements ui.Host.
func (h *Host) DisplayErr() error { return h.NoDisplay }

// Desktop implements ui.Host.
func (h *Host) Desktop() ui.Desktop { return h.Screen }

// Overlay implements ui.Host.
func (h *Host) Overlay(role ui.Role, translucent bool) ui.Overlay {
	overlay := h.OverlayFor(role)
	overlay.translucent = translucent
	return overlay
}

// ClipboardText implements ui.Host.
func (*Host) ClipboardText() string { return "" }
