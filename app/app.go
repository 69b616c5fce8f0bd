// Package app owns the wiring: it builds the parts and connects them, as a
// resident process, as its client, or as a tool that works alone.
package app

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"snapfall/app/cli"
	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/platform"
	"snapfall/app/settings"
	"snapfall/app/stage"
	"snapfall/app/state"
	"snapfall/assets"
	"snapfall/capture"
	"snapfall/internal/desktop/launch"
	"snapfall/internal/desktop/lock"
	"snapfall/internal/desktop/sound"
	"snapfall/internal/manifest"
	"snapfall/internal/store/library"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"
	"github.com/adrg/xdg"
)

// program is what every way of running has in common.
type program struct {
	manifest manifest.Manifest
	settings settings.File
	state    state.Dir
	launcher launch.Launcher
	signals  *signals
	lacks    feature.Lacks
	// toldMisses holds, as keys, the near misses among the protected names that the user has had a notice of.
	toldMisses sync.Map
}

// Main runs Snapfall on the main goroutine and returns its exit status.
func Main(fyneAppTOML []byte, args []string) int {
	if isKeeper(args) {
		return runKeeper()
	}
	m, err := manifest.Parse(fyneAppTOML)
	if err != nil {
		fmt.Fprintln(os.Stderr, "snapfall:", err)
		return 1
	}
	ctx, signals := watchSignals()
	p := &program{
		manifest: m,
		settings: settings.File(filepath.Join(xdg.ConfigHome, "snapfall", "config.toml")),
		state:    state.Dir(filepath.Join(xdg.StateHome, "snapfall")),
		launcher: launch.New(),
		signals:  signals,
	}
	platform.Prepare()
	p.lacks = platform.Lacks()
	commands := cli.CLI{Program: p, Settings: p.settings, Lacks: p.lacks, Version: m.Details.Version, In: os.Stdin, Out: os.Stdout, Err: errorOutput(m.Details.Name)}
	return commands.Run(ctx, args)
}

func (*program) Displays(ctx context.Context) (capture.Displays, error) {
	return askOnce(ctx, platform.Screen.Displays)
}

func (*program) Windows(ctx context.Context) (capture.Windows, error) {
	return askOnce(ctx, platform.Screen.Windows)
}

func askOnce[T any](ctx context.Context, question func(platform.Screen, context.Context) (T, error)) (T, error) {
	s := platform.OpenScreen("") // it takes no picture, and so needs no name
	defer s.Close()
	ctx, cancel := flow.WithTimeout(ctx)
	defer cancel()
	return question(s, ctx)
}

// lockedOn asks both the session and the screen, since not every locker tells the session.
func lockedOn(s platform.Screen) func(context.Context) bool {
	return func(ctx context.Context) bool {
		told := make(chan bool, 1)
		go func() { told <- lock.Locked(ctx) }()
		covered, _ := s.Locked(ctx) // a display that fails is reported by the grab
		return <-told || covered
	}
}

func (*program) PlayShutter() error { return sound.PlayHere(assets.Shutter(), assets.ShutterRate) }

func (p *program) newWorker() *library.Worker {
	return library.NewWorker(library.Options{
		Software: p.manifest.Details.Name + " " + p.manifest.Details.Version,
		Rescue:   p.state.RescueFolders(),
		Journal:  p.state.Journal(),
		// That is eight shots at 3840x2160, and a second's work.
		Budget: 256 << 20,
		// This leaves time for a rescue within the time-out of a request.
		Patience: flow.Timeout - 2*time.Second,
	})
}

func (p *program) newStage() *stage.Stage {
	details := p.manifest.Details
	fyneapp.SetMetadata(fyne.AppMetadata{ID: details.ID, Name: details.Name, Version: details.Version, Migrations: p.manifest.Migrations})
	return stage.New(fyneapp.NewWithID(details.ID))
}
