package app

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"runtime"
	"sync"
	"time"

	"snapfall/app/cli"
	"snapfall/app/edits"
	"snapfall/app/flow"
	"snapfall/app/internal/keys"
	"snapfall/app/internal/notices"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/safelog"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/app/stage"
	"snapfall/capture"
	"snapfall/internal/desktop/clipboard"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
	"snapfall/internal/desktop/sound"
	"snapfall/internal/desktop/tray"
	"snapfall/internal/store/atomicfile"
	"snapfall/internal/store/library"
)

// resident is the process that stays in the tray.
type resident struct {
	*program
	*flow.Flow
	log       *slog.Logger
	screen    platform.Screen
	worker    *library.Worker
	feedback  *feedback
	keys      *keys.Manager
	tray      *tray.Tray
	snapshots *snapshots
	clipboard *clipboard.Clipboard
	server    *service.Server

	// alive ends when the process is asked to quit, and finished is closed when its saves are on disk.
	alive    context.Context
	quit     context.CancelFunc
	finished chan struct{}

	current current
	trial   keyTrial
	// editors links the editors of one file, so that none undoes a redaction of another.
	editors edits.Group
	// repeats drops the commands that a held key runs.
	repeats hotkey.Repeats
	// stirred tells rest that something has happened.
	stirred chan struct{}
}

func (p *program) Reside(ctx context.Context, background bool) error {
	displays, err := p.Displays(ctx)
	if err != nil {
		return err
	}
	client, err := locate()
	if err != nil {
		return err
	}
	server, err := service.Listen(client.Address)
	if errors.Is(err, service.ErrRunning) && !background {
		if err := p.openRunning(ctx, client); err != nil {
			return err
		}
	}
	if err != nil {
		return err
	}
	defer server.Close()

	r := &resident{program: p, server: server, finished: make(chan struct{}), stirred: make(chan struct{}, 1)}
	r.alive, r.quit = context.WithCancel(ctx)
	defer r.quit()
	if err := r.build(client.Address); err != nil {
		return err
	}
	var chores sync.WaitGroup
	served := false
	defer chores.Wait()
	// After a panic on this goroutine, pending saves finish and the process ends.
	defer func() {
		if !served {
			r.quit()
		}
	}()
	rehearsed := r.feedback.Rehearse(displays.Bounds())
	chores.Go(func() {
		<-rehearsed
		r.log.Info("windows ready")
	})
	chores.Go(func() { r.live(background || r.isLogin()) })
	if err := r.feedback.Run(p.signals.reclaim); errors.Is(err, stage.ErrDisplayLost) {
		r.quit()
	} else if err != nil {
		r.current.setTrouble(err.Error())
		r.feedback.Notify("Screenshots will have no preview", err.Error())
	}
	served = true
	return nil
}

func (r *resident) build(address service.Address) (err error) {
	safelog.Purge(r.state.LogPath())
	safelog.Purge(r.state.LogPath() + ".old")
	r.log = slog.New(safelog.Wrap(r.state.Logger().Handler()))
	slog.SetDefault(r.log) // also takes the libraries' lines
	r.screen = platform.OpenScreen(r.manifest.Details.ID)
	r.worker = r.newWorker()
	windows := r.newStage()
	windows.Shutter = sound.NewPlayer(r.log, platform.Self(), cli.ShutterCommand).Play
	windows.Actions = actions{r}
	windows.Lacks = r.lacks
	r.feedback = &feedback{
		Stage: windows, notifier: r.desktopNotifier(), screen: r.screen, log: r.log, notices: notices.NewQueue(),
	}
	r.Flow = flow.New(flow.Parts{
		Screen: r.screen, Feedback: r.feedback, Selector: watchedSelector{windows, r.screen}, Claim: address.SelectorClaim(), Saver: r.worker,
		Regions: r.state, Locked: lockedOn(r.screen), Copy: r.copy, Settings: func() settings.Settings { return r.reload().Settings }, Notify: r.feedback.Notify, Log: r.log,
		NotAllowed: r.askForPermission,
	})
	r.snapshots = r.newSnapshots()
	r.clipboard, err = clipboard.Open()
	if err != nil {
		return err
	}
	r.keys, err = keys.Open(shortcuts.Current(), r.listing(), r.pressed, r.stir)
	if err != nil {
		return err
	}
	r.tray = r.showTray()
	return nil
}

// live runs from start-up to the end, beside the main goroutine's windows.
func (r *resident) live(background bool) {
	r.log.Info("started", "version", r.manifest.Details.Version, "pid", os.Getpid())
	if background {
		// A shot is about to come, and would take a notice off the screen unread.
		r.current.gate.StayQuiet(1500 * time.Millisecond)
	} else {
		r.current.setInSetup(!r.setupMemory().Closed)
	}
	s := r.reloadAll()
	r.server.Serve(r)
	var greeting sync.WaitGroup
	if !background {
		greeting.Go(r.greet)
	}
	// Each may block for as long as a folder or the display does, and nothing needs their result.
	go atomicfile.Sweep(s.Folder.Path(), s.Name.Depth())
	r.worker.Sweep()
	go r.warm()

	r.rest()
	r.shutDown()
	greeting.Wait()
}

func (r *resident) shutDown() {
	r.keys.Close()
	r.tray.Close()
	r.Close()
	r.snapshots.close()
	r.feedback.notices.Close()
	r.feedback.Close()
	// Until here, a shot with --output could still ask us to clear the screen.
	r.server.Stop()
	r.clipboard.Close()
	r.screen.Close()
	r.log.Info("stopped")
	close(r.finished)
}

// trigger starts a request that nobody waits for; Flow.Close does.
func (r *resident) trigger(req flow.Request) { go r.Run(context.Background(), req) }

func (r *resident) copy(ctx context.Context, saved library.Result, taken time.Time) error {
	return r.clipboard.Offer(ctx, clipboard.Picture{PNG: saved.PNG, Path: saved.Path, Taken: taken})
}

func (r *resident) Status() service.Status {
	r.keys.Invalidate()
	s := r.reloadAll()
	bindings, problems := r.current.report()
	if err := r.permissionError(); err != nil {
		problems = append(problems, err.Error())
	}
	return service.Status{
		PID: os.Getpid(), Version: r.manifest.Details.Version, Folder: s.Folder.Path(), Log: r.state.LogPath(),
		Hotkeys: bindings, Unsaved: r.worker.Backlog(), Snapshots: r.snapshots.status(),
		Problems: problems, Recent: append([]flow.Record{}, r.Recent()...), Goroutines: runtime.NumGoroutine(),
	}
}

// permissionError returns the reason if the desktop would not allow a screenshot now.
func (r *resident) permissionError() error {
	if _, ok := r.screen.(platform.PermissionAsker); !ok {
		return nil
	}
	ctx, cancel := context.WithTimeout(r.alive, time.Second)
	defer cancel()
	if _, err := r.screen.Backend(ctx); errors.Is(err, capture.ErrNotAllowed) {
		return err
	}
	return nil
}

func (r *resident) Quit() {
	r.quit()
	<-r.finished
}
