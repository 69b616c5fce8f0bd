package notices

import (
	"bytes"
	"context"
	"errors"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

const (
	testTitle = "Title"
	testBody  = "private body"
)

// fakeScreen is both the Desktop and the Screen, and records the calls to either in order.
type fakeScreen struct {
	sendErr  error
	clearErr error

	mu              sync.Mutex
	hasNotification bool
	calls           []string
}

func (f *fakeScreen) record(call string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.calls = append(f.calls, call)
}

func (f *fakeScreen) Send(_ context.Context, _, body string) error {
	f.record("send " + body)
	f.mu.Lock()
	defer f.mu.Unlock()
	f.hasNotification = f.sendErr == nil
	return f.sendErr
}

func (f *fakeScreen) Withdraw(context.Context) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	had := f.hasNotification
	f.hasNotification = false
	return had
}

func (f *fakeScreen) ShowNotice(_ context.Context, _, body string, _ time.Duration) {
	f.record("overlay " + body)
}

func (f *fakeScreen) ExpectForeign() { f.record("expect fade") }

func (f *fakeScreen) Clear(context.Context) error {
	f.record("clear")
	return f.clearErr
}

// expect checks the calls since the last check, once every goroutine has come to rest.
func (f *fakeScreen) expect(t *testing.T, want ...string) {
	t.Helper()
	synctest.Wait()
	f.mu.Lock()
	defer f.mu.Unlock()
	if !slices.Equal(f.calls, want) {
		t.Errorf("the calls are %q, want %q", f.calls, want)
	}
	f.calls = nil
}

func newNotifier(screen *fakeScreen) *Notifier {
	return &Notifier{Queue: NewQueue(), Desktop: screen, Screen: screen, Log: slog.New(slog.DiscardHandler)}
}

func clearScreen(t *testing.T, notifier *Notifier) (release func()) {
	t.Helper()
	release, err := notifier.Clear(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return release
}

func TestANoticeGoesToTheDesktopAlone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		screen := &fakeScreen{}
		newNotifier(screen).Notify(testTitle, testBody)
		screen.expect(t, "send "+testBody)
	})
}

func TestANoticeThatTheDesktopRefusesGoesIntoAnOverlay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		screen := &fakeScreen{sendErr: errors.New("no daemon")}
		newNotifier(screen).Notify(testTitle, testBody)
		screen.expect(t, "send "+testBody, "overlay "+testBody)
	})
}

func TestNoNoticeGoesUpBetweenClearAndRelease(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		screen := &fakeScreen{}
		notifier := newNotifier(screen)
		release := clearScreen(t, notifier)
		notifier.Notify(testTitle, testBody)
		time.Sleep(time.Hour)
		screen.expect(t, "clear")
		release()
		screen.expect(t, "send "+testBody)
	})
}

func TestClearWaitsForAWithdrawnNotificationToFade(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		screen := &fakeScreen{}
		notifier := newNotifier(screen)
		notifier.Notify(testTitle, testBody)
		screen.expect(t, "send "+testBody)
		clearScreen(t, notifier)()
		screen.expect(t, "expect fade", "clear")
		clearScreen(t, notifier)()
		screen.expect(t, "clear")
	})
}

func TestAFailedClearHoldsNoNoticeBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		screen := &fakeScreen{clearErr: errors.New("no display")}
		notifier := newNotifier(screen)
		if _, err := notifier.Clear(t.Context()); !errors.Is(err, screen.clearErr) {
			t.Errorf("Clear returned %v", err)
		}
		notifier.Notify(testTitle, testBody)
		screen.expect(t, "clear", "send "+testBody)
	})
}

func TestTheLogGetsTheTitleAndNeverTheBody(t *testing.T) {
	var log bytes.Buffer
	notifier := newNotifier(&fakeScreen{sendErr: errors.New("no daemon")})
	notifier.Log = slog.New(slog.NewTextHandler(&log, nil))
	notifier.Notify(testTitle, testBody)
	notifier.Queue.Close()
	if !strings.Contains(log.String(), testTitle) || strings.Contains(log.String(), testBody) {
		t.Errorf("the log has %q", &log)
	}
}

func TestAnErrorStartsWithACapitalButACommandsOutputStaysAsItIs(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		screen := &fakeScreen{}
		notifier := newNotifier(screen)
		notifier.ReportError(errors.New("the disk is full"))
		screen.expect(t, "send The disk is full")
		notifier.Notify("Result of the shortcut", "the output")
		screen.expect(t, "send the output")
	})
}

func TestOnlyAnErrorIsReported(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		screen := &fakeScreen{}
		notifier := newNotifier(screen)
		notifier.ReportError(nil)
		screen.expect(t)
		notifier.ReportError(errors.New("disk full"))
		screen.expect(t, "send disk full")
	})
}
