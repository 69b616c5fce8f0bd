// Package appenv holds what the three ways to run have in common: the program's name, its files, and the parts
// that are built from those alone.
package appenv

import (
	"context"
	"path/filepath"
	"time"

	"github.com/adrg/xdg"

	"snapfall/app/cli"
	"snapfall/app/doctor"
	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/search"
	"snapfall/app/internal/setup"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/app/state"
	"snapfall/internal/desktop/autostart"
	"snapfall/internal/desktop/launch"
	"snapfall/internal/desktop/shortcuts"
	"snapfall/internal/desktop/tray"
	"snapfall/internal/manifest"
	"snapfall/internal/store/library"
)

// BackgroundArgument starts the background process without a window.
const BackgroundArgument = "--" + cli.BackgroundFlag

// Env does not change while the process runs.
type Env struct {
	Manifest manifest.Manifest
	Settings settings.File
	State    state.Dir
	Launcher launch.Launcher
	// Lacks is as it was at the start. The background process follows later changes by itself.
	Lacks feature.Lacks
}

// New finds the user's files, and what this desktop lacks.
func New(m manifest.Manifest) Env {
	env := Env{
		Manifest: m,
		Settings: settings.File(filepath.Join(xdg.ConfigHome, "snapfall", "config.toml")),
		State:    state.Dir(filepath.Join(xdg.StateHome, "snapfall")),
		Launcher: launch.New(),
	}
	platform.Prepare()
	env.Lacks = platform.Lacks()
	return env
}

// CurrentSettings reads the settings file.
func (e Env) CurrentSettings() settings.Settings { return e.Settings.Load().Settings }

// NewWorker returns a worker that saves pictures.
func (e Env) NewWorker() *library.Worker {
	return library.NewWorker(library.Options{
		Software: e.Manifest.Details.Name + " " + e.Manifest.Details.Version,
		Rescue:   e.State.RescueFolders(),
		Journal:  e.State.Journal(),
		// That is eight screenshots at 3840x2160, and a second's work.
		Budget: 256 << 20,
		// This leaves time for a rescue within the time-out of a request.
		Timeout: flow.Timeout - 2*time.Second,
	})
}

// SearchLibrary returns the screenshots with the index of their text.
func (e Env) SearchLibrary() search.Library {
	return search.Library{
		Dir:      filepath.Join(xdg.CacheHome, "snapfall", "search"),
		Settings: e.Settings,
		Read:     search.HelperReader(platform.Self()),
	}
}

// LoginEntry returns the entry that starts Snapfall at login. Its Program is not set.
func (e Env) LoginEntry() autostart.Entry {
	return autostart.Entry{ID: e.Manifest.Details.ID, Name: e.Manifest.Details.Name, Flag: BackgroundArgument}
}

// SetupMemory returns what has become of the first-start window so far.
func (e Env) SetupMemory() setup.Memory {
	shown, closed := e.State.Setup()
	return setup.Memory{Shown: shown, Closed: closed}
}

// shortcutsPath is in a folder of its own, which is locked for as long as the desktop takes to change.
func (e Env) shortcutsPath(name string) string {
	return filepath.Join(string(e.State), "shortcuts", name)
}

// HotkeyPause returns the file by which any process has the hotkeys released while it changes the desktop's shortcuts.
func (e Env) HotkeyPause() doctor.Pause { return doctor.Pause(e.shortcutsPath("changing")) }

// Doctor returns the checks and remedies.
func (e Env) Doctor() doctor.Doctor {
	return doctor.Doctor{
		Session:       platform.SessionName,
		Backend:       e.backendName,
		Status:        Status,
		TrialCommand:  []string{platform.Self(), cli.DoctorCommand, "--" + cli.TrialFlag},
		Settings:      e.Settings,
		Lacks:         e.Lacks,
		CheckCommand:  cli.CheckKeyCommand,
		Tray:          tray.CheckHost,
		Extension:     checkExtension,
		Desktop:       shortcuts.Current(),
		Book:          shortcuts.ChangeLog(e.shortcutsPath("earlier.json")),
		Pause:         e.HotkeyPause(),
		StartsAtLogin: e.LoginEntry().Enabled,
	}
}

// Daemon returns a client for this display's background process, which need not be running.
func Daemon() (service.Client, error) {
	address, err := service.Locate()
	return service.Client{Address: address}, err
}

// Status asks the background process how it is.
func Status(ctx context.Context) (service.Status, error) {
	daemon, err := Daemon()
	if err != nil {
		return service.Status{}, err
	}
	return daemon.Status(ctx)
}
