package app

import (
	"context"
	"fmt"
	"path/filepath"

	"snapfall/app/cli"
	"snapfall/app/doctor"
	"snapfall/app/internal/platform"
	"snapfall/app/stage"
	"snapfall/assets"
	"snapfall/internal/desktop/shortcuts"
	"snapfall/internal/desktop/sound"
	"snapfall/internal/desktop/tray"

	"github.com/faiface/beep"
)

// shortcutsPath is in a folder of its own, which is locked for as long as the desktop takes to change.
func (p *program) shortcutsPath(name string) string {
	return filepath.Join(string(p.state), "shortcuts", name)
}

func (p *program) pause() doctor.Pause { return doctor.Pause(p.shortcutsPath("changing")) }

func (p *program) Doctor() doctor.Doctor {
	return doctor.Doctor{
		Session: platform.SessionName, Backend: p.backend, Status: p.Status, TrialCommand: []string{platform.Self(), cli.DoctorCommand, "--" + cli.TrialFlag},
		Settings: p.settings, Lacks: p.lacks, Tray: tray.Hosted,
		Desktop: shortcuts.Current(), Book: shortcuts.Book(p.shortcutsPath("earlier.json")), Pause: p.pause(),
		StartsAtLogin: p.loginEntry().Enabled,
	}
}

func (p *program) backend(ctx context.Context) (string, error) {
	s := platform.OpenBriefScreen(p.manifest.Details.ID)
	defer s.Close()
	if _, err := s.Displays(ctx); err != nil {
		return "", err
	}
	return s.Backend(ctx)
}

func (*program) Try(trial doctor.Trial) error {
	switch trial {
	case doctor.Audio:
		return sound.PlayHere(beep.Silence(0), assets.ShutterRate)
	case doctor.OpenGL:
		return stage.Probe()
	}
	return fmt.Errorf("there is no trial %q", trial)
}
