package daemon

import (
	"context"
	"errors"
	"os"
	"sync"
	"time"

	"snapfall/app/doctor"
	"snapfall/app/flow"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/hotkeys"
	"snapfall/app/internal/notices"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/setup"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/prefs"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/tray"
)

// firstStart decides when the first-start window opens, and implements prefs.SetupSource for it.
type firstStart struct {
	running      context.Context
	env          appenv.Env
	desktop      *desktopSetup
	manager      *ui.Manager
	notifier     *notices.Notifier
	hotkeys      *hotkeys.Controller
	settings     *settingsSync
	copyText     func(text string) error
	showSettings func() error

	keyTest keyTest
}

// greet shows a user who has started Snapfall the first-start window, if that is due.
// Otherwise a start from the app menu opens History, unless a tray icon shows that Snapfall runs.
func (f *firstStart) greet(showHistory func() error) {
	// The desktop's configuration may start Snapfall at login without the flag for that.
	atLogin := f.desktop.keys.Survey().StartsSnapfall && appenv.StartedBy() != flow.Terminal
	if memory := f.env.SetupMemory(); !memory.Closed {
		if !atLogin && (!memory.Shown || memory.IsDue(f.awaitScreenKey())) {
			if err := f.show(); err != nil {
				f.notifier.ReportError(err)
			}
			return
		}
		f.releaseNotices()
	}
	ctx, cancel := flow.WithTimeout(f.running)
	defer cancel()
	if appenv.StartedBy() == flow.Desktop && tray.CheckHost(ctx) != nil {
		f.notifier.ReportError(showHistory())
	}
}

// awaitScreenKey waits a while for a desktop that keeps the keys to name them.
func (f *firstStart) awaitScreenKey() hotkey.Binding {
	const (
		timeout      = 5 * time.Second
		pollInterval = 50 * time.Millisecond
	)
	deadline := time.Now().Add(timeout)
	for {
		screen := setup.State{Bindings: f.hotkeys.Bindings()}.Screen()
		if !screen.Waiting || time.Now().After(deadline) || f.running.Err() != nil {
			return screen
		}
		time.Sleep(pollInterval)
	}
}

// show opens the window, or brings it to the front, and asks for the key to be tried anew.
func (f *firstStart) show() error {
	f.keyTest.reset()
	return f.raise()
}

// raise is show that keeps a key press which has just arrived.
func (f *firstStart) raise() error {
	f.hotkeys.Gate.SetInSetup(true)
	if err := prefs.ShowSetup(f.manager, f); err != nil {
		f.releaseNotices()
		return err
	}
	f.env.State.IsFirstStart() // records that the window has been shown
	return nil
}

// releaseNotices lets out those that were held back for the window.
func (f *firstStart) releaseNotices() {
	f.hotkeys.Gate.SetInSetup(false)
	f.settings.applyKeys()
}

// askForPermission answers a screenshot that the desktop has not allowed.
func (f *firstStart) askForPermission() {
	f.notifier.Queue.Go(func() {
		if err := f.raise(); err != nil {
			f.notifier.Notify("Screenshot failed", capture.ErrNotAllowed.Error())
		}
	})
}

func (f *firstStart) screenKeyPressed() {
	f.keyTest.pressed(hotkey.KeyFor(f.hotkeys.Bindings(), hotkey.Screen))
}

// Refresh is called before each Read.
func (f *firstStart) Refresh() { f.settings.applyForWindow() }

func (f *firstStart) Read() setup.State {
	current := f.env.CurrentSettings()
	ctx, cancel := context.WithTimeout(f.running, 4*time.Second)
	defer cancel()
	state := f.desktop.read(ctx)
	state.Folder = current.Folder.Path()
	state.Pressed = f.keyTest.passedFor(state.Screen().Key)
	state.Choices = state.Survey.Holders.Choose(doctor.HotkeyRequests(current, f.desktop.features.lacks()))
	if f.desktop.extension != nil {
		state.Extension = f.desktop.extension.Status(ctx)
	}
	state.HasTray = tray.CheckHost(ctx) == nil
	if !state.Desktop.CanAdd() {
		state.Snippets, state.SnippetError = f.desktop.doctor().SnippetsFor(state.Survey)
	}
	if program, err := os.Executable(); err == nil && state.Survey.IgnoresAutostart {
		// A path that cannot stand in a line is reported with the keys.
		state.LoginSnippets, _ = state.Desktop.LoginSnippets(program, appenv.BackgroundArgument)
	}
	return state
}

func (f *firstStart) AskPermission(ctx context.Context) error {
	screen, ok := f.desktop.screen.(platform.PermissionAsker)
	if !ok {
		return nil
	}
	err := screen.AskPermission(ctx)
	// A press from before has saved nothing.
	f.keyTest.reset()
	// The window shows a refusal by itself.
	if errors.Is(err, capture.ErrRefused) || ctx.Err() != nil {
		return nil
	}
	return err
}

func (f *firstStart) TurnExtension(ctx context.Context, on bool) error {
	// A press from before may have lacked the permission, and saved nothing.
	f.keyTest.reset()
	return f.desktop.turnExtension(ctx, on)
}

func (f *firstStart) Closed() {
	f.env.State.FinishSetup()
	f.hotkeys.MarkReported()
	f.releaseNotices()
}

func (f *firstStart) TakePrint(ctx context.Context) error { return f.desktop.takePrint(ctx) }
func (f *firstStart) UseOtherKeys(ctx context.Context) error {
	return f.desktop.doctor().UseOtherKeys(ctx)
}

func (f *firstStart) AddCommandKeys(ctx context.Context) error { return f.desktop.addCommandKeys(ctx) }

func (f *firstStart) Retry(ctx context.Context) error { return f.desktop.doctor().RetryKeys(ctx) }
func (f *firstStart) StartAtLogin(on bool) error      { return f.desktop.startAtLogin(on) }
func (f *firstStart) CopyText(text string) error      { return f.copyText(text) }
func (f *firstStart) ShowSettings() error             { return f.showSettings() }

// keyTest is the window's step "Try it": it remembers that the key for the screen has arrived.
type keyTest struct {
	mu      sync.Mutex
	arrived bool
	// key is the one that Snapfall believed to have then. It is off if it knew of none.
	key hotkey.Combo
}

func (t *keyTest) pressed(key hotkey.Combo) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.arrived = true
	t.key = key
}

func (t *keyTest) reset() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.arrived = false
	t.key = hotkey.Combo{}
}

// passedFor reports whether the press stands for the key that Snapfall has now.
// A press of an unknown key is credited to the first key that becomes known.
func (t *keyTest) passedFor(key hotkey.Combo) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.key.Off() {
		t.key = key
	}
	return t.arrived && t.key == key
}
