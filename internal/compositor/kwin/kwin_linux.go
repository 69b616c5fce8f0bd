// Package kwin takes pictures through KWin's ScreenShot2 service, and lists, activates and watches windows through a
// script that KWin runs. It serves KWin 5.27 and 6 on Wayland.
package kwin

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/compositor"
	"snapfall/internal/system/bus"
	"snapfall/internal/system/wayland"
)

const (
	kwinService = "org.kde.KWin"
	// answerTimeout limits the wait for one list or picture.
	answerTimeout = 8 * time.Second
	// checkLifetime is how long a passed check counts. For each one, KWin reads the entries of all installed programs.
	checkLifetime = time.Second
)

var errNoAnswer = errors.New("KWin did not answer; if a monitor is asleep, wake it and try again")

// KWin implements compositor.Compositor, ScreenGrabber and WindowGrabber, where its methods are described.
type KWin struct {
	connect func(context.Context) (*dbus.Conn, error)
	// ownsDisplay reports whether WAYLAND_DISPLAY is a KWin's, and not that of a compositor in one of its windows.
	ownsDisplay func() bool

	mu sync.Mutex
	// passed is when a check last passed. displayKnown is set once ownsDisplay has been true.
	passed       time.Time
	displayKnown bool
	// latest is the last list of windows.
	latest report
}

var (
	_ compositor.Compositor    = (*KWin)(nil)
	_ compositor.ScreenGrabber = (*KWin)(nil)
	_ compositor.WindowGrabber = (*KWin)(nil)
)

// New returns the session's KWin, without connecting to it.
func New() *KWin {
	return &KWin{
		connect:     bus.Session,
		ownsDisplay: func() bool { return wayland.Offers("kde_output_management_v2", "org_kde_plasma_shell") },
	}
}

// Name implements compositor.Compositor.
func (*KWin) Name() string { return "KWin's ScreenShot2" }

// Check implements compositor.Compositor.
func (k *KWin) Check(ctx context.Context) error {
	k.mu.Lock()
	fresh := time.Since(k.passed) < checkLifetime
	displayKnown := k.displayKnown
	k.mu.Unlock()
	if fresh {
		return nil
	}
	if err := k.checkAuthorised(ctx); err != nil {
		return err
	}
	if !displayKnown && !k.ownsDisplay() {
		return fmt.Errorf("%w: WAYLAND_DISPLAY belongs to another compositor than KWin", compositor.ErrUnavailable)
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	k.passed = time.Now()
	k.displayKnown = true
	return nil
}

func (k *KWin) session(ctx context.Context) (*dbus.Conn, error) {
	conn, err := k.connect(ctx)
	if err != nil {
		return nil, fmt.Errorf("%w: the session's D-Bus does not answer (%w)", compositor.ErrUnavailable, err)
	}
	return conn, nil
}

// Scene implements compositor.Compositor.
func (k *KWin) Scene(ctx context.Context) (compositor.Scene, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, answerTimeout, errNoAnswer)
	defer cancel()
	listed, err := k.list(ctx)
	if err != nil {
		return compositor.Scene{}, err
	}
	// This comes second, so that it tells of a window that closed just before the list and still fades out.
	effects, err := k.readEffects(ctx)
	if err != nil {
		return compositor.Scene{}, err
	}
	return sceneOf(listed, effects), nil
}

func (k *KWin) list(ctx context.Context) (report, error) {
	listed, err := k.ask(ctx, request{Task: listTask})
	if err != nil {
		return report{}, err
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	k.latest = listed
	return listed, nil
}

// Activate implements compositor.Compositor.
func (k *KWin) Activate(ctx context.Context, window compositor.Window) error {
	if idOf(window.Handle) == 0 {
		return compositor.ErrWindowGone
	}
	answer, err := k.ask(ctx, request{Task: activateTask, Handle: window.Handle})
	if err == nil && answer.Gone {
		return compositor.ErrWindowGone
	}
	return err
}

// Watch implements compositor.Compositor.
func (k *KWin) Watch(ctx context.Context, changed func()) error {
	s, err := k.openScript(ctx)
	if err != nil {
		return err
	}
	defer s.close()
	lost, stop, err := bus.WatchOwner(ctx, s.conn, s.owner)
	if err != nil {
		return err
	}
	defer stop()
	if _, err := s.start(ctx, request{Task: watchTask}); err != nil {
		return err
	}
	for {
		// The first report counts too, since a window may have changed before it.
		changed()
		select {
		case <-s.reports:
		case <-lost:
			return fmt.Errorf("%w: KWin has ended", compositor.ErrUnavailable)
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}

// errorName returns the name of the D-Bus error in err, or "".
func errorName(err error) string {
	failure, _ := errors.AsType[dbus.Error](err)
	return failure.Name
}

// causeOf returns why ctx has ended, if it has, and else err.
func causeOf(ctx context.Context, err error) error {
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}
