package daemon

import (
	"context"
	"time"

	"snapfall/app/cli"
	"snapfall/app/doctor"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/hotkeys"
	"snapfall/app/internal/ui/prefs"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
)

// settingsSource implements prefs.Source, prefs.PrintKeySource and prefs.KeyCommandSource.
type settingsSource struct {
	running   context.Context
	env       appenv.Env
	desktop   *desktopSetup
	screen    capture.Screen
	hotkeys   *hotkeys.Controller
	settings  *settingsSync
	dialogs   fileDialogs
	record    func(context.Context) (hotkey.Combo, error)
	copyText  func(text string) error
	showSetup func() error
}

// Refresh is called before each Read.
func (s settingsSource) Refresh() { s.settings.applyForWindow() }

func (s settingsSource) Read() prefs.State {
	loaded := s.env.Settings.Load()
	ctx, cancel := context.WithTimeout(s.running, time.Second)
	defer cancel()
	desktop := s.desktop.read(ctx)
	changes, _ := s.env.Doctor().Book.Changes() // the doctor reports a damaged file
	windows, listed := s.openWindows()
	return prefs.State{
		Loaded:          loaded,
		Bindings:        desktop.Bindings,
		AtLogin:         desktop.AtLogin,
		DesktopKeys:     desktop.DesktopKeepsKeys,
		Setup:           desktop,
		PrintHandedOver: len(changes.Taken) > 0,
		Windows:         windows,
		ListsWindows:    listed,
		CommandErrors:   commandErrors(loaded.KeyCommands),
	}
}

func commandErrors(commands []*settings.KeyCommand) map[hotkey.Combo]error {
	errs := map[hotkey.Combo]error{}
	for _, command := range commands {
		errs[command.Key] = cli.CheckKeyCommand(command.Args)
	}
	return errs
}

// openWindows reports false where the desktop does not tell which windows are open.
func (s settingsSource) openWindows() (capture.Windows, bool) {
	ctx, cancel := context.WithTimeout(s.running, time.Second)
	defer cancel()
	can, err := s.screen.Abilities(ctx)
	if err != nil || !can.Windows {
		return nil, false
	}
	windows, err := s.screen.Windows(ctx)
	return windows, err == nil
}

func (s settingsSource) Write(setting settings.Setting) error {
	if setting.Control().Kind == settings.HotkeyKind {
		s.hotkeys.RetryOnApply()
	}
	ctx, cancel := writeContext(s.running)
	defer cancel()
	return s.env.Settings.Write(ctx, setting)
}

func (s settingsSource) WriteCommand(old string, command settings.Command) error {
	ctx, cancel := writeContext(s.running)
	defer cancel()
	return s.env.Settings.WriteCommand(ctx, old, command)
}

func (s settingsSource) RemoveCommand(name string) error {
	ctx, cancel := writeContext(s.running)
	defer cancel()
	return s.env.Settings.RemoveCommand(ctx, name)
}

func (settingsSource) CheckKeyCommand(args []string) error { return cli.CheckKeyCommand(args) }

// WriteKeyCommand also gives the key to a desktop that keeps the keys, as the dialog says.
func (s settingsSource) WriteKeyCommand(ctx context.Context, old hotkey.Combo, command settings.KeyCommand) error {
	s.hotkeys.RetryOnApply()
	writeCtx, cancel := writeContext(s.running)
	defer cancel()
	if err := s.env.Settings.WriteKeyCommand(writeCtx, old, command); err != nil {
		return err
	}
	if err := s.desktop.releaseRemovedKeys(ctx); err != nil {
		return err
	}
	return s.desktop.addCommandKeys(ctx, command.Key)
}

func (s settingsSource) RemoveKeyCommand(ctx context.Context, key hotkey.Combo) error {
	writeCtx, cancel := writeContext(s.running)
	defer cancel()
	if err := s.env.Settings.RemoveKeyCommand(writeCtx, key); err != nil {
		return err
	}
	return s.desktop.releaseRemovedKeys(ctx)
}

func (s settingsSource) AskFolder(ctx context.Context, current string) (string, error) {
	return s.dialogs.askFolder(ctx, current)
}

func (s settingsSource) SetUpKeys(ctx context.Context) (doctor.SetUp, error) {
	return s.desktop.setUpKeys(ctx)
}

func (s settingsSource) Record(ctx context.Context) (hotkey.Combo, error) { return s.record(ctx) }

func (s settingsSource) StartAtLogin(on bool) error             { return s.desktop.startAtLogin(on) }
func (s settingsSource) TakePrint(ctx context.Context) error    { return s.desktop.takePrint(ctx) }
func (s settingsSource) RestorePrint(ctx context.Context) error { return s.desktop.restorePrint(ctx) }
func (s settingsSource) ShowSetup() error                       { return s.showSetup() }
func (s settingsSource) CopyText(text string) error             { return s.copyText(text) }
func (s settingsSource) OpenFile() error                        { return s.env.Launcher.Show(string(s.env.Settings)) }
