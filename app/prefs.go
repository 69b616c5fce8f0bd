package app

import (
	"context"
	"fmt"
	"os"
	"time"

	"snapfall/app/doctor"
	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/app/stage"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
)

// prefs is what the settings window shows and does.
type prefs struct{ r *resident }

// showSettings opens the settings window, or brings it to the front.
func (r *resident) showSettings() error {
	ctx, cancel := flow.WithTimeout(r.alive)
	defer cancel()
	displays, _ := r.screen.Displays(ctx) // then none is offered by name
	return r.feedback.ShowPrefs(prefs{r}, displays)
}

func (p prefs) Read() stage.PrefsState {
	loaded := p.r.reloadQuietly()
	ctx, cancel := context.WithTimeout(p.r.alive, time.Second)
	defer cancel()
	state := p.r.readSetup(ctx)
	changes, _ := p.r.Doctor().Book.Changes() // the doctor reports a damaged file
	windows, listed := p.openWindows()
	return stage.PrefsState{
		Loaded: loaded, Bindings: state.Bindings, AtLogin: state.AtLogin, DesktopKeys: state.DesktopKeepsKeys,
		Setup: state, PrintHandedOver: len(changes.Taken) > 0,
		Windows: windows, ListsWindows: listed,
	}
}

// openWindows reports false where the desktop does not tell which windows are open.
func (p prefs) openWindows() (capture.Windows, bool) {
	ctx, cancel := context.WithTimeout(p.r.alive, time.Second)
	defer cancel()
	can, err := p.r.screen.Abilities(ctx)
	if err != nil || !can.Windows {
		return nil, false
	}
	windows, err := p.r.screen.Windows(ctx)
	return windows, err == nil
}

// store lets a change reach the disk even while Snapfall quits.
func (p prefs) store(change func(context.Context) error) error {
	ctx, cancel := flow.WithTimeout(context.WithoutCancel(p.r.alive))
	defer cancel()
	return change(ctx)
}

func (p prefs) Write(setting settings.Setting) error {
	if setting.Control().Kind == settings.HotkeyKind {
		// The same key again is worth another try: whoever held it may have let go.
		c := &p.r.current
		c.mu.Lock()
		c.wishes = nil
		c.mu.Unlock()
	}
	return p.store(func(ctx context.Context) error { return p.r.settings.Write(ctx, setting) })
}

func (p prefs) WriteCommand(old string, c settings.Command) error {
	return p.store(func(ctx context.Context) error { return p.r.settings.WriteCommand(ctx, old, c) })
}

func (p prefs) RemoveCommand(name string) error {
	return p.store(func(ctx context.Context) error { return p.r.settings.RemoveCommand(ctx, name) })
}

func (p prefs) StartAtLogin(on bool) (err error) {
	entry := p.r.loginEntry()
	entry.Program, err = os.Executable()
	if err != nil {
		return fmt.Errorf("cannot tell where Snapfall is installed: %w", err)
	}
	return p.store(func(ctx context.Context) error { return entry.Set(ctx, on) })
}

func (p prefs) Record(ctx context.Context) (hotkey.Combo, error) { return p.r.keys.Record(ctx) }

func (p prefs) SetUpKeys(ctx context.Context) (doctor.SetUp, error) {
	defer p.r.current.holdNotices()()
	return p.r.Doctor().SetUpKeys(ctx)
}

// TakePrint also turns on start at login, as the windows say, where Print would do nothing after the next login.
func (p prefs) TakePrint(ctx context.Context) error {
	defer p.r.current.holdNotices()()
	handover, err := p.r.Doctor().TakePrint(ctx)
	if err == nil && handover.NeedsLogin {
		return p.StartAtLogin(true)
	}
	return err
}

// RestorePrint implements stage.SetupPrefs.
func (p prefs) RestorePrint(ctx context.Context) error {
	defer p.r.current.holdNotices()()
	_, err := p.r.Doctor().RestorePrint(ctx)
	p.r.markKeysTold()
	return err
}

// ShowSetup implements stage.SetupPrefs.
func (p prefs) ShowSetup() error { return p.r.showSetup() }

func (p prefs) CopyText(text string) error { return p.r.CopyText(text) }

func (p prefs) AskFolder(ctx context.Context, current string) (string, error) {
	return p.r.askFolder(ctx, current)
}

func (p prefs) OpenFile() error { return p.r.launcher.Show(string(p.r.settings)) }
