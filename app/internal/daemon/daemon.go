// Package daemon is the background process. It builds the parts, gives each the few others that it uses,
// and serves the hotkeys, the tray and the commands. capture.go is where a key press becomes a screenshot.
package daemon

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"sync"
	"time"

	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/hotkeys"
	"snapfall/app/internal/idle"
	"snapfall/app/internal/keys"
	"snapfall/app/internal/notices"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/search"
	"snapfall/app/internal/snapshots"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/preview"
	"snapfall/app/service"
	"snapfall/internal/desktop/clipboard"
	"snapfall/internal/store/atomicfile"
	"snapfall/internal/store/library"
)

// Options says how the background process starts.
type Options struct {
	Env appenv.Env
	// Background is set for a start that opens no window, as at login.
	Background bool
	// OpenHost starts the toolkit.
	OpenHost func() ui.Host
}

// daemon owns the parts from start-up to shutdown. No part is given the daemon itself.
type daemon struct {
	env appenv.Env
	log *slog.Logger
	// running ends when the process is asked to quit, and stopped is closed when its saves are on disk.
	running context.Context
	quit    context.CancelFunc
	stopped chan struct{}

	server    *service.Server
	screen    platform.Screen
	worker    *library.Worker
	clipboard *clipboard.Clipboard
	keys      *keys.Manager
	features  *features
	// extension is nil outside GNOME's Wayland session.
	extension appenv.Extension

	manager    *ui.Manager
	presenter  preview.Presenter
	openers    openers
	notifier   *notices.Notifier
	gate       notices.Gate
	hotkeys    *hotkeys.Controller
	snapshots  *snapshots.Keeper
	indexer    *search.Indexer
	idle       *idle.Loop
	settings   *settingsSync
	actions    *actions.Service
	streams    *watchedStreams
	flow       *flow.Flow
	camera     *camera
	firstStart *firstStart
	views      *views
	tray       *trayIcon
	handler    *handler
}

// Run serves on the main goroutine until ctx ends or the user quits.
// It returns service.ErrRunning if this display has a background process already.
func Run(ctx context.Context, options Options) error {
	displays, err := appenv.Displays(ctx)
	if err != nil {
		return err
	}
	address, err := service.Locate()
	if err != nil {
		return err
	}
	server, err := service.Listen(address)
	if err != nil {
		return err
	}
	defer server.Close()

	d := &daemon{env: options.Env, server: server, stopped: make(chan struct{})}
	d.running, d.quit = context.WithCancel(ctx)
	defer d.quit()
	if err := d.build(options.OpenHost, address.SelectorClaim()); err != nil {
		return err
	}

	var wg sync.WaitGroup
	defer wg.Wait()
	// After a panic on this goroutine, pending saves finish and the process ends.
	returned := false
	defer func() {
		if !returned {
			d.quit()
		}
	}()
	warmedUp := preview.WarmUp(d.manager, displays.Bounds())
	wg.Go(func() {
		<-warmedUp
		d.log.Info("windows ready")
	})
	wg.Go(func() { d.serve(options.Background) })
	d.runWindows()
	returned = true
	return nil
}

// runWindows gives the main goroutine to the toolkit. If nothing can be shown, screenshots are still taken.
func (d *daemon) runWindows() {
	err := d.manager.Run(func() {})
	switch {
	case errors.Is(err, ui.ErrDisplayLost):
		d.quit()
	case err != nil:
		d.handler.setWindowsFault(err)
		d.notifier.Notify("Screenshots will have no preview", err.Error())
	}
}

// serve runs from start-up to shutdown, beside the main goroutine's windows.
func (d *daemon) serve(background bool) {
	if !background {
		background = mayBeLogin(d.env.LoginEntry())
		upgradeLoginEntry(d.running, d.env.LoginEntry(), d.log)
	}
	d.log.Info("started", "version", d.env.Manifest.Details.Version, "pid", os.Getpid())
	if background {
		// A screenshot is about to come, and would take a notice off the screen unread.
		d.gate.StayQuiet(1500 * time.Millisecond)
	} else {
		d.gate.SetInSetup(!d.env.SetupMemory().Closed)
	}
	d.settings.applyAll()
	d.server.Serve(d.handler)

	var greeting sync.WaitGroup
	defer greeting.Wait()
	if !background {
		greeting.Go(func() { d.firstStart.greet(d.views.showHistory) })
	}
	// Each may block for as long as a folder or the display does, and nothing needs their result.
	current := d.env.CurrentSettings()
	go atomicfile.Sweep(current.Folder.Path(), current.Name.Depth())
	d.worker.Sweep()
	go d.warmUpScreen()
	d.manager.Go(d.recoverRecordings)

	d.idleUntilQuit()
	d.shutDown()
}

func (d *daemon) idleUntilQuit() {
	var wg sync.WaitGroup
	defer wg.Wait()
	wg.Go(func() { d.env.Settings.Watch(d.running, d.idle.MarkActive) })
	if d.extension != nil {
		wg.Go(func() { d.extension.Follow(d.running, d.features.refresh) })
	}
	wg.Go(func() {
		select {
		case <-d.keys.SessionEnded():
			d.quit()
		case <-d.running.Done():
		}
	})
	d.idle.Run(d.running)
}

// followFeatures gives the tray menu, the hotkeys and the snapshots what the desktop offers now.
func (d *daemon) followFeatures() {
	d.tray.showFeatures()
	d.snapshots.Restart()
	d.settings.applyAll()
}

// notifyOfSnapshots says that there are none, unless GNOME's extension starts a moment later, as it may at login.
func (d *daemon) notifyOfSnapshots(reason string) {
	const extensionStart = 5 * time.Second
	notify := func() { d.notifier.Notify("No window snapshots", reason) }
	if d.extension == nil {
		notify()
		return
	}
	d.manager.Go(func() {
		select {
		case <-d.running.Done():
		case <-time.After(extensionStart):
			if !d.snapshots.Status().Enabled {
				notify()
			}
		}
	})
}

// poll is the idle loop's look for changes.
func (d *daemon) poll(now time.Time) {
	d.settings.applyIfChanged(now)
	if screen, ok := d.screen.(platform.SessionEnder); ok && screen.Ended() {
		d.quit()
	}
}

func (d *daemon) warmUpScreen() {
	ctx, cancel := flow.WithTimeout(d.running)
	defer cancel()
	_ = d.screen.Warm(ctx) // the next screenshot reports a display that fails
}

func (d *daemon) shutDown() {
	d.keys.Close()
	d.tray.close()
	d.flow.Close()
	d.snapshots.Close()
	d.notifier.Queue.Close()
	d.manager.Close()
	// Until here, a screenshot with --output could still ask us to clear the screen.
	d.server.Stop()
	d.clipboard.Close()
	d.screen.Close()
	d.log.Info("stopped")
	close(d.stopped)
}
