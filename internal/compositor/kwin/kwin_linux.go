// Package kwin takes pictures through KWin's ScreenShot2 service, and lists, activates and watches windows through a
// script that KWin runs. It serves KWin 5.27 and 6 on Wayland.
package kwin

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/compositor"
	"snapfall/internal/system/bus"
	"snapfall/internal/system/wayland"
)

const (
	busService  = "org.freedesktop.DBus"
	kwinService = "org.kde.KWin"
	// answerTimeout limits the wait for one list or picture.
	answerTimeout = 8 * time.Second
	// checkLifetime is how long a passed check counts. For each one, KWin reads the entries of all installed programs.
	checkLifetime = time.Second
)

var errNoAnswer = errors.New("KWin did not answer; if a monitor is asleep, wake it and try again")

// KWin implements compositor.Compositor, ScreenGrabber and WindowGrabber, where its methods are described.
type KWin struct {
	// connect returns the process's connection to the session's bus, and connectPrivately a new one.
	connect, connectPrivately func(context.Context) (*dbus.Conn, error)
	// ownsDisplay reports whether WAYLAND_DISPLAY is a KWin's, and not that of a compositor in one of its windows.
	ownsDisplay func(context.Context) (bool, error)
	// displayKnown is set once it has been true.
	displayKnown atomic.Bool

	mu sync.Mutex
	// passed is when a check last passed.
	passed time.Time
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
	return &KWin{connect: bus.Session, connectPrivately: bus.PrivateSession, ownsDisplay: displayIsKWins}
}

func displayIsKWins(ctx context.Context) (bool, error) {
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return false, err
	}
	defer conn.Close()
	_, offered := conn.Find("kde_output_management_v2", "org_kde_plasma_shell")
	return offered, nil
}

// Name implements compositor.Compositor.
func (*KWin) Name() string { return "KWin's ScreenShot2" }

// Check implements compositor.Compositor.
func (k *KWin) Check(ctx context.Context) error {
	k.mu.Lock()
	fresh := time.Since(k.passed) < checkLifetime
	k.mu.Unlock()
	if fresh {
		return nil
	}
	ctx, cancel := context.WithTimeoutCause(ctx, answerTimeout, errNoAnswer)
	defer cancel()
	if err := k.checkDisplay(ctx); err != nil {
		return err
	}
	if err := k.checkAuthorised(ctx); err != nil {
		return err
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	k.passed = time.Now()
	return nil
}

// checkDisplay keeps a program in a nested compositor from getting the screen and the windows of the KWin around it.
func (k *KWin) checkDisplay(ctx context.Context) error {
	if k.displayKnown.Load() {
		return nil
	}
	owns, err := k.ownsDisplay(ctx)
	if err != nil {
		return err
	}
	if !owns {
		return fmt.Errorf("%w: WAYLAND_DISPLAY belongs to another compositor than KWin", compositor.ErrUnavailable)
	}
	k.displayKnown.Store(true)
	return nil
}

func (k *KWin) session(ctx context.Context) (*dbus.Conn, error) {
	conn, err := k.connect(ctx)
	if err != nil {
		return nil, noBus(err)
	}
	return conn, nil
}

func noBus(cause error) error {
	return fmt.Errorf("%w: the session's D-Bus does not answer (%w)", compositor.ErrUnavailable, cause)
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
	signals, err := s.watchKWin(ctx)
	if err != nil {
		return err
	}
	if _, err := s.start(ctx, request{Task: watchTask}); err != nil {
		return err
	}
	// The first report counts too, since a window may have changed before it.
	changed()
	for {
		select {
		case <-s.reports:
			changed()
		case signal, open := <-signals:
			if !open || signal.Sender == busService && signal.Name == busService+".NameOwnerChanged" {
				return fmt.Errorf("%w: KWin has ended", compositor.ErrUnavailable)
			}
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}

// causeOf returns why ctx has ended, if it has, and else err.
func causeOf(ctx context.Context, err error) error {
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}
