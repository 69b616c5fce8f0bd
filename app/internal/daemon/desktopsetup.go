package daemon

import (
	"context"
	"errors"
	"fmt"
	"os"

	"snapfall/app/doctor"
	"snapfall/app/flow"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/hotkeys"
	"snapfall/app/internal/keys"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/setup"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

// desktopSetup reads and changes the desktop's shortcuts, its permission and the start at login.
// The settings window and the first-start window share it. They show each outcome, so notices are held back.
type desktopSetup struct {
	running  context.Context
	env      appenv.Env
	screen   platform.Screen
	keys     *keys.Manager
	hotkeys  *hotkeys.Controller
	features *features
	// extension is nil outside GNOME's Wayland session.
	extension appenv.Extension
}

// doctor returns the remedies, for the keys that the desktop can serve now.
func (s *desktopSetup) doctor() doctor.Doctor {
	remedies := s.env.Doctor()
	remedies.Lacks = s.features.lacks()
	return remedies
}

func (s *desktopSetup) read(ctx context.Context) setup.State {
	state := setup.State{
		Desktop:          shortcuts.Current(),
		DesktopKeepsKeys: s.keys.KeptByDesktop(),
		Survey:           s.keys.Survey(),
		Bindings:         s.hotkeys.Bindings(),
		AtLogin:          s.env.LoginEntry().Enabled(),
	}
	if screen, ok := s.screen.(platform.PermissionAsker); ok {
		state.Permission, state.CaptureError = screen.Permission(ctx)
	}
	return state
}

// writeContext limits a change to a file, but lets it reach the disk even while Snapfall quits.
func writeContext(running context.Context) (context.Context, context.CancelFunc) {
	return flow.WithTimeout(context.WithoutCancel(running))
}

func (s *desktopSetup) startAtLogin(on bool) error {
	program, err := os.Executable()
	if err != nil {
		return fmt.Errorf("cannot tell where Snapfall is installed: %w", err)
	}
	entry := s.env.LoginEntry()
	entry.Program = program
	ctx, cancel := writeContext(s.running)
	defer cancel()
	return entry.Set(ctx, on)
}

func (s *desktopSetup) setUpKeys(ctx context.Context) (doctor.SetUp, error) {
	release := s.hotkeys.Gate.Hold()
	defer release()
	return s.doctor().SetUpKeys(ctx)
}

// addCommandKeys gives the desktop the keys that run commands, or only some of them.
func (s *desktopSetup) addCommandKeys(ctx context.Context, only ...hotkey.Combo) error {
	release := s.hotkeys.Gate.Hold()
	defer release()
	return s.doctor().AddCommandKeys(ctx, only...)
}

func (s *desktopSetup) releaseRemovedKeys(ctx context.Context) error {
	if !s.keys.Survey().Holders.HasOwn() {
		return nil
	}
	defer s.keys.Invalidate()
	return s.doctor().ReleaseRemovedKeys(ctx)
}

// takePrint also turns on start at login, as the windows say, where Print would do nothing after the next login.
func (s *desktopSetup) takePrint(ctx context.Context) error {
	release := s.hotkeys.Gate.Hold()
	defer release()
	handover, err := s.doctor().TakePrint(ctx)
	if err == nil && handover.NeedsLogin {
		return s.startAtLogin(true)
	}
	return err
}

// turnExtension turns GNOME's extension on or off. Off also gives back the key for windows, which would do nothing.
func (s *desktopSetup) turnExtension(ctx context.Context, on bool) error {
	if s.extension == nil {
		return errors.New("only GNOME on Wayland has an extension")
	}
	release := s.hotkeys.Gate.Hold()
	defer release()
	before := setup.State{Bindings: s.hotkeys.Bindings()}
	if err := s.extension.Turn(ctx, on); err != nil {
		return err
	}
	s.features.refresh()
	if on || !before.HasWindowShortcut() {
		return nil
	}
	if _, err := s.doctor().RestorePrint(ctx); err != nil {
		return err
	}
	if screen := before.Screen(); screen.Key != screen.Wanted {
		return s.doctor().UseOtherKeys(ctx)
	}
	_, err := s.doctor().TakePrint(ctx)
	return err
}

func (s *desktopSetup) restorePrint(ctx context.Context) error {
	release := s.hotkeys.Gate.Hold()
	defer release()
	_, err := s.doctor().RestorePrint(ctx)
	s.hotkeys.MarkReported()
	return err
}
