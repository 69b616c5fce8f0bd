package daemon

import (
	"context"
	"log/slog"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/cli"
	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/hotkeys"
	"snapfall/app/internal/idle"
	"snapfall/app/internal/keys"
	"snapfall/app/internal/kinds"
	"snapfall/app/internal/notices"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/safelog"
	"snapfall/app/internal/snapshots"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/pin"
	"snapfall/app/internal/ui/selector"
	"snapfall/capture"
	"snapfall/internal/desktop/clipboard"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/lock"
	"snapfall/internal/desktop/shortcuts"
	"snapfall/internal/desktop/sound"
	"snapfall/internal/store/library"
	"snapfall/internal/store/snapshot"
)

// build makes the parts, each from those before it. A closure stands where a part needs a later one.
func (d *daemon) build(openHost func() ui.Host, claim flow.Claim) (err error) {
	d.openLog()
	d.screen = platform.OpenScreen(d.env.Manifest.Details.ID)
	d.features = &features{ask: platform.Lacks, changed: d.followFeatures, current: d.env.Lacks}
	d.extension = appenv.SessionExtension()
	d.worker = d.env.NewWorker()
	d.manager = ui.NewManager(openHost())
	d.idle = idle.NewLoop(idle.Tasks{
		Poll:          d.poll,
		WarmUp:        func() { go d.warmUpScreen() },
		ReleaseMemory: d.manager.ReleaseMemory,
		Allocated:     idle.HeapAllocated,
	})
	d.clipboard, err = clipboard.Open()
	if err != nil {
		return err
	}
	// A desktop that keeps our keys may send one at once.
	built := make(chan struct{})
	defer close(built)
	pressed := func(key hotkey.Binding) {
		<-built
		d.camera.keyPressed(key)
	}
	d.keys, err = keys.Open(shortcuts.Current(), d.hotkeyApp(), pressed, d.idle.MarkActive)
	if err != nil {
		return err
	}

	overlays := overlayScreen{manager: d.manager, screen: d.screen}
	d.notifier = &notices.Notifier{
		Queue:   notices.NewQueue(),
		Desktop: d.env.DesktopNotifier(),
		Screen:  overlays,
		Log:     d.log,
	}
	dialogs := fileDialogs{running: d.running, settings: d.env.Settings, manager: d.manager}
	d.buildSnapshots()
	d.buildSearch(claim)
	d.buildSettings()
	actionEnv := d.buildActions(overlays, dialogs)
	d.buildStreams()
	d.buildCamera(actionEnv, claim)
	d.buildWindows(actionEnv, dialogs)
	d.buildHandler()
	d.showTray()
	return nil
}

func (d *daemon) openLog() {
	safelog.Purge(d.env.State.LogPath())
	safelog.Purge(d.env.State.LogPath() + ".old")
	d.log = slog.New(safelog.Wrap(d.env.State.Logger().Handler()))
	slog.SetDefault(d.log) // also takes the libraries' lines
}

// hotkeyApp returns how our keys are listed by a desktop that keeps them.
func (d *daemon) hotkeyApp() hotkey.App {
	app := hotkey.App{ID: d.env.Manifest.Details.ID, Labels: map[hotkey.Action]string{}}
	for _, spec := range kinds.All() {
		app.Labels[spec.Action()] = lang.L(spec.Label)
	}
	return app
}

func (d *daemon) buildSnapshots() {
	options := snapshots.StoreOptions()
	options.Sweep = true
	options.Paused = d.presenter.Flying
	options.Failed = func(err error) { d.log.Warn("a snapshot could not be written", "error", err) }
	d.snapshots = &snapshots.Keeper{
		Store:     snapshot.Open(options),
		Settings:  d.env.Settings.Load,
		Displays:  d.screen.Displays,
		Track:     platform.Track,
		Locked:    appenv.LockCheck(d.screen),
		WatchLock: lock.Watch,
		Failed:    d.notifyOfSnapshots,
	}
}

func (d *daemon) buildSettings() {
	d.hotkeys = &hotkeys.Controller{
		Settings: d.checkedSettings,
		Lacks:    d.features.lacks,
		Keys:     d.keys,
		Paused:   d.env.HotkeyPause().Active,
		Gate:     &d.gate,
		Notify:   d.notifier.Notify,
		Remember: d.env.State.IsNews,
		OnBound:  func(bindings []hotkey.Binding) { d.tray.showKeys(bindings) },
	}
	d.settings = &settingsSync{
		running:        d.running,
		file:           d.env.Settings,
		hotkeys:        d.hotkeys,
		keysChanged:    func() bool { return d.keys.Stale() || d.keys.NeedsRefresh() },
		applySnapshots: d.snapshots.ApplySettings,
		applySearch:    d.indexer.ApplySettings,
		markActive:     d.idle.MarkActive,
		releaser:       d.newKeyReleaser(),
	}
}

func (d *daemon) buildActions(overlays overlayScreen, dialogs fileDialogs) actionui.Env {
	d.actions = &actions.Service{
		Running:     d.running,
		Settings:    d.env.Settings,
		Lacks:       d.env.Lacks,
		Saver:       d.worker,
		Clipboard:   d.clipboard,
		Launcher:    d.env.Launcher,
		Notices:     d.notifier,
		UserDisplay: overlays.userDisplay,
		AskSavePath: dialogs.askSavePath,
		FileChanged: d.indexer.Refresh,
	}
	editors := &editors{
		manager:   d.manager,
		settings:  d.env.Settings,
		state:     d.env.State,
		actions:   d.actions,
		clipboard: d.clipboard,
		log:       d.log,
	}
	d.actions.OpenEditor = editors.open
	d.manager.ReportError = d.notifier.ReportError
	d.manager.CopyText = d.actions.CopyText

	pins := &pin.Pins{}
	d.openers = newOpeners(editors, pins)
	openPin := func(picture actions.Picture) error { return pins.Open(d.manager, d.actions, picture) }
	return actionui.Env{Manager: d.manager, Actions: actions.Env{Backend: d.actions, Pin: openPin}, Lacks: d.env.Lacks}
}

func (d *daemon) buildCamera(actionEnv actionui.Env, claim flow.Claim) {
	shutter := sound.NewPlayer(d.log, platform.Self(), cli.ShutterCommand)
	frozen := selector.Selector{
		Manager:   d.manager,
		Styles:    d.env.State,
		CopyText:  d.actions.CopyText,
		PasteText: d.clipboard.ReadText,
		Lacks:     d.features.lacks,
	}
	d.flow = flow.New(flow.Parts{
		Screen: d.screen,
		Feedback: feedback{
			notifier:  d.notifier,
			presenter: &d.presenter,
			openers:   d.openers,
			env:       actionEnv,
			shutter:   shutter.Play,
		},
		Selector: selector.Watched{Selector: frozen, Displays: d.screen.Displays},
		Claim:    claim,
		Saver:    d.worker,
		Regions:  d.env.State,
		Streams:  d.streams,
		Settings: d.env.CurrentSettings,
		Locked:   appenv.LockCheck(d.screen),
		Copy: func(ctx context.Context, saved library.Result, taken time.Time) error {
			return d.clipboard.Offer(ctx, clipboard.Picture{PNG: saved.PNG, Path: saved.Path, Taken: taken})
		},
		ReadText: func(ctx context.Context, picture capture.Frame) (string, error) {
			return d.actions.Read(ctx, actions.Picture{Frame: picture})
		},
		CopyText:   d.actions.CopyText,
		Notify:     d.notifier.Notify,
		NotAllowed: func() { d.firstStart.askForPermission() },
		Log:        d.log,
	})
	nearMisses := &nearMissCheck{settings: d.env.Settings, windows: d.screen.Windows, notify: d.notifier.Notify}
	d.camera = &camera{
		running:         d.running,
		runFlow:         d.runFlow,
		keysRunCommands: d.keys.MayRunCommands,
		onScreenKey:     func() { d.firstStart.screenKeyPressed() },
		markActive:      d.idle.MarkActive,
		applySettings:   d.settings.applyKeys,
		checkProtection: nearMisses.run,
		commands:        d.newKeyCommands(),
		stopsStream:     d.streams.stopIfSameKey,
	}
	d.presenter.Trigger = d.camera.trigger
}

func (d *daemon) buildWindows(actionEnv actionui.Env, dialogs fileDialogs) {
	desktop := &desktopSetup{
		running:   d.running,
		env:       d.env,
		screen:    d.screen,
		keys:      d.keys,
		hotkeys:   d.hotkeys,
		features:  d.features,
		extension: d.extension,
	}
	d.firstStart = &firstStart{
		running:      d.running,
		env:          d.env,
		desktop:      desktop,
		manager:      d.manager,
		notifier:     d.notifier,
		hotkeys:      d.hotkeys,
		settings:     d.settings,
		copyText:     d.actions.CopyText,
		showSettings: func() error { return d.views.showSettings() },
	}
	d.views = &views{
		running:       d.running,
		actionEnv:     actionEnv,
		lacks:         d.features.lacks,
		screen:        d.screen,
		showSetup:     d.firstStart.show,
		openers:       d.openers,
		loadClipboard: d.actions.LoadClipboard,
		folder: screenshotsFolder{
			settings:     d.env.Settings,
			launcher:     d.env.Launcher,
			take:         d.camera.take,
			recent:       d.flow.Recent,
			showSettings: d.firstStart.showSettings,
			text: textSearch{
				running:  d.running,
				indexer:  d.indexer,
				settings: d.env.Settings,
				state:    d.env.State,
			},
		},
		recents: recentWindows{
			running:     d.running,
			settings:    d.env.Settings,
			screen:      d.screen,
			snapshots:   d.snapshots,
			trigger:     d.camera.trigger,
			reportError: d.notifier.ReportError,
		},
		settings: settingsSource{
			running:   d.running,
			env:       d.env,
			desktop:   desktop,
			screen:    d.screen,
			hotkeys:   d.hotkeys,
			settings:  d.settings,
			dialogs:   dialogs,
			record:    d.keys.Record,
			copyText:  d.actions.CopyText,
			showSetup: d.firstStart.show,
		},
	}
}

func (d *daemon) buildHandler() {
	d.handler = &handler{
		running:   d.running,
		env:       d.env,
		screen:    d.screen,
		flow:      d.flow,
		camera:    d.camera,
		views:     d.views,
		actions:   d.actions,
		hotkeys:   d.hotkeys,
		snapshots: d.snapshots,
		indexer:   d.indexer,
		backlog:   d.worker.Backlog,
		refresh: func() {
			d.features.refreshIfLacking()
			d.keys.Invalidate()
			d.settings.applyAll()
		},
		quit: func() {
			d.quit()
			<-d.stopped
		},
	}
}

func (d *daemon) showTray() {
	d.tray = &trayIcon{
		running:  d.running,
		env:      d.env,
		lacks:    d.features.lacks,
		manager:  d.manager,
		notifier: d.notifier,
		displays: d.screen.Displays,
		trigger:  d.camera.trigger,
		stream:   d.streams.running,
		views:    d.views,
		quit:     d.quit,
	}
	d.tray.show()
}
