package daemon

import (
	"context"
	"errors"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/hotkeys"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/search"
	"snapfall/app/internal/snapshots"
	"snapfall/app/service"
	"snapfall/capture"
	"snapfall/internal/store/library"
	"snapfall/internal/store/snapshot"
)

// handler answers the commands of other processes. It implements service.Handler.
type handler struct {
	running   context.Context
	env       appenv.Env
	screen    platform.Screen
	flow      *flow.Flow
	camera    *camera
	views     *views
	actions   *actions.Service
	hotkeys   *hotkeys.Controller
	snapshots *snapshots.Keeper
	indexer   *search.Indexer
	// backlog counts the pictures that are not on disk yet.
	backlog func() library.Backlog
	// refresh applies the settings, with a new look at the desktop's shortcuts.
	refresh func()
	// quit returns once pending saves are on disk.
	quit func()

	// windowsFault says why no window can be opened until a restart.
	windowsFault atomic.Pointer[string]
}

func (h *handler) setWindowsFault(err error) { h.windowsFault.Store(new(err.Error())) }

func (h *handler) Run(ctx context.Context, req flow.Request) (flow.Outcome, <-chan struct{}) {
	return h.camera.take(ctx, req)
}

func (h *handler) Hold(ctx context.Context) (release func(), err error) {
	resume := h.indexer.Rest()
	releaseScreen, err := h.flow.Hold(ctx)
	if err != nil {
		resume()
		return nil, err
	}
	return func() {
		releaseScreen()
		resume()
	}, nil
}

func (h *handler) Open(opening service.Opening) error { return h.views.open(opening) }

// OpenShot opens a window on a screenshot that a command with --output has taken.
func (h *handler) OpenShot(opening service.Opening) (closed <-chan struct{}, err error) {
	return h.views.openShot(opening)
}

func (h *handler) CopyText(text string) error { return h.actions.CopyText(text) }

// CopyTextFrom copies the text of the picture at path, until that is redacted.
func (h *handler) CopyTextFrom(text, path string) error {
	return h.actions.CopyTextOf(actions.Picture{Path: path}, text)
}

func (h *handler) Quit() { h.quit() }

// Snapshots answers the snapshots command, which must not list what the settings have just forbidden.
func (h *handler) Snapshots() *snapshot.Store {
	h.snapshots.ApplySettings()
	return h.snapshots.Store
}

// Status answers the status command. That is also how a script or the doctor, having changed the settings
// or the desktop's shortcuts, waits for the change to take effect.
func (h *handler) Status() service.Status {
	h.refresh()
	return h.report()
}

func (h *handler) report() service.Status {
	// Both lists must not be nil, which JSON would print as null.
	problems := append([]string{}, h.hotkeys.Problems()...)
	recent := append([]flow.Record{}, h.flow.Recent()...)
	if fault := h.windowsFault.Load(); fault != nil {
		problems = append(problems, *fault)
	}
	if err := h.permissionError(); err != nil {
		problems = append(problems, err.Error())
	}
	return service.Status{
		PID:        os.Getpid(),
		Version:    h.env.Manifest.Details.Version,
		Folder:     h.env.CurrentSettings().Folder.Path(),
		Log:        h.env.State.LogPath(),
		Hotkeys:    h.hotkeys.Bindings(),
		Unsaved:    h.backlog(),
		Snapshots:  h.snapshots.Status(),
		Search:     h.indexer.Status(h.running),
		Problems:   problems,
		Recent:     recent,
		Goroutines: runtime.NumGoroutine(),
	}
}

// permissionError returns the reason if the desktop would not allow a screenshot now.
func (h *handler) permissionError() error {
	if _, ok := h.screen.(platform.PermissionAsker); !ok {
		return nil
	}
	ctx, cancel := context.WithTimeout(h.running, time.Second)
	defer cancel()
	if _, err := h.screen.Backend(ctx); errors.Is(err, capture.ErrNotAllowed) {
		return err
	}
	return nil
}

// PressKey answers the key command.
func (h *handler) PressKey(ctx context.Context, press service.KeyPress) error {
	return h.camera.commands.PressKey(ctx, press)
}
