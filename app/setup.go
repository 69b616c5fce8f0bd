package app

import (
	"context"
	"errors"
	"os"
	"sync"
	"time"

	"snapfall/app/cli"
	"snapfall/app/doctor"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/setup"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
	"snapfall/internal/desktop/tray"
)

// setupSource is what the first-start window shows and does. It shares the rest with the settings window.
type setupSource struct{ prefs }

// keyTrial remembers that the key for the screen has arrived.
type keyTrial struct {
	mu      sync.Mutex
	arrived bool
	// key is the one that Snapfall believed to have then. It is off if it knew of none.
	key hotkey.Combo
}

func (t *keyTrial) set(arrived bool, key hotkey.Combo) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.arrived = arrived
	t.key = key
}

// proves reports whether the press stands for the key that Snapfall has now.
func (t *keyTrial) proves(key hotkey.Combo) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.key.Off() {
		t.key = key
	}
	return t.arrived && t.key == key
}

// noteScreenKey tells the first-start window that the key for the screen has been pressed.
func (r *resident) noteScreenKey() {
	bindings, _ := r.current.report()
	r.trial.set(true, hotkey.KeyFor(bindings, hotkey.Screen))
}

// showSetup opens the first-start window, or brings it to the front.
func (r *resident) showSetup() error {
	r.trial.set(false, hotkey.Combo{})
	return r.raiseSetup()
}

// raiseSetup keeps a key press that has just arrived.
func (r *resident) raiseSetup() error {
	r.current.setInSetup(true)
	if err := r.feedback.ShowSetup(setupSource{prefs{r}}); err != nil {
		r.leaveSetup()
		return err
	}
	r.state.IsFirstStart()
	return nil
}

// leaveSetup lets out the notices that were held back for the first-start window.
func (r *resident) leaveSetup() {
	r.current.setInSetup(false)
	r.reload()
}

// askForPermission answers a shot that the desktop has not allowed.
func (r *resident) askForPermission() {
	r.feedback.notices.Go(func() {
		if r.raiseSetup() != nil {
			r.feedback.Notify("Screenshot failed", capture.ErrNotAllowed.Error())
		}
	})
}

// readSetup finds out what both windows show.
func (r *resident) readSetup(ctx context.Context) setup.State {
	bindings, _ := r.current.report()
	state := setup.State{
		Desktop: shortcuts.Current(), DesktopKeepsKeys: r.keys.KeptByDesktop(), Survey: r.keys.Survey(),
		Bindings: bindings, AtLogin: r.loginEntry().Enabled(),
	}
	if screen, ok := r.screen.(platform.PermissionAsker); ok {
		state.Permission, state.CaptureError = screen.Permission(ctx)
	}
	return state
}

func (s setupSource) Read() setup.State {
	r := s.r
	loaded := r.reloadQuietly()
	ctx, cancel := context.WithTimeout(r.alive, 4*time.Second)
	defer cancel()
	state := r.readSetup(ctx)
	state.Folder = loaded.Folder.Path()
	state.Pressed = r.trial.proves(state.Screen().Key)
	state.Choices = state.Survey.Holders.Choose(doctor.Wishes(loaded.Settings, r.lacks))
	state.HasTray = tray.Hosted(ctx) == nil
	if !state.Desktop.CanAdd() {
		state.Snippets, state.SnippetError = r.Doctor().Snippets(ctx)
	}
	if program, err := os.Executable(); err == nil && state.Survey.IgnoresAutostart {
		// A path that cannot stand in a line is reported with the keys.
		state.LoginSnippets, _ = state.Desktop.LoginSnippets(program, "--"+cli.BackgroundFlag)
	}
	return state
}

func (s setupSource) AskPermission(ctx context.Context) error {
	screen, ok := s.r.screen.(platform.PermissionAsker)
	if !ok {
		return nil
	}
	err := screen.AskPermission(ctx)
	// A press from before has saved nothing.
	s.r.trial.set(false, hotkey.Combo{})
	// The window shows a refusal by itself.
	if errors.Is(err, capture.ErrRefused) || ctx.Err() != nil {
		return nil
	}
	return err
}

func (s setupSource) UseOtherKeys(ctx context.Context) error {
	return s.r.Doctor().UseOtherKeys(ctx)
}

func (s setupSource) Retry(ctx context.Context) error {
	return s.r.Doctor().RetryKeys(ctx)
}

func (s setupSource) ShowSettings() error { return s.r.showSettings() }

func (s setupSource) Closed() {
	s.r.state.FinishSetup()
	s.r.markKeysTold()
	s.r.leaveSetup()
}
