// Package app is the entry point. It reads the command line, and runs Snapfall in one of three ways:
// as the background process (daemon), as a client of that (client), or for one screenshot by itself (oneshot).
package app

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/faiface/beep"

	"snapfall/app/cli"
	"snapfall/app/doctor"
	"snapfall/app/flow"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/client"
	"snapfall/app/internal/daemon"
	"snapfall/app/internal/fynehost"
	"snapfall/app/internal/oneshot"
	"snapfall/app/internal/search"
	"snapfall/app/internal/ui"
	"snapfall/app/service"
	"snapfall/assets"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/sound"
	"snapfall/internal/manifest"
)

// Main runs Snapfall on the main goroutine and returns its exit status.
func Main(fyneAppTOML []byte, args []string) int {
	if isKeeper(args) {
		return runKeeper()
	}
	if isSweeper(args) {
		return runSweeper(args[1])
	}
	if isSearchHelper(args) {
		return runSearchHelper()
	}
	m, err := manifest.Parse(fyneAppTOML)
	if err != nil {
		fmt.Fprintln(os.Stderr, "snapfall:", err)
		return 1
	}
	ctx, signals := watchSignals()
	env := appenv.New(m)
	commands := cli.CLI{
		Program:  program{env: env, client: client.Client{Env: env}, signals: signals},
		Settings: env.Settings,
		Lacks:    env.Lacks,
		Version:  m.Details.Version,
		In:       os.Stdin,
		Out:      os.Stdout,
		Err:      errorOutput(m.Details.Name),
	}
	// Nobody reads the errors of a shortcut's command, so the background process refuses it, with a notice.
	if appenv.StartedBy() == flow.Desktop {
		commands.Lacks = nil
	}
	return commands.Run(ctx, args)
}

// program implements cli.Program.
type program struct {
	env     appenv.Env
	client  client.Client
	signals *signals
}

func (p program) openHost() ui.Host { return fynehost.Open(p.env.Manifest, p.signals.reclaim) }

func (p program) Reside(ctx context.Context, background bool) error {
	err := daemon.Run(ctx, daemon.Options{
		Env:        p.env,
		Background: background,
		OpenHost:   p.openHost,
	})
	if errors.Is(err, service.ErrRunning) && !background {
		if err := p.client.ShowRunning(ctx); err != nil {
			return err
		}
	}
	return err
}

func (p program) TakeAlone(ctx context.Context, req flow.Request) flow.Outcome {
	runner := oneshot.Runner{
		Env:      p.env,
		OpenHost: p.openHost,
		CopyText: p.CopyText,
		Warn:     func(text string) { fmt.Fprintln(os.Stderr, "snapfall:", text) },
	}
	return runner.Run(ctx, req)
}

func (p program) Send(ctx context.Context, req flow.Request, wait bool, saved func(flow.Outcome)) error {
	return p.client.Send(ctx, req, wait, saved)
}

func (p program) Stop(ctx context.Context) (flow.Outcome, error) { return p.client.Stop(ctx) }

func (p program) Open(ctx context.Context, opening service.Opening) error {
	return p.client.Open(ctx, opening)
}

func (p program) PressKey(ctx context.Context, key hotkey.Combo) error {
	return p.client.PressKey(ctx, key)
}

func (p program) CopyText(ctx context.Context, text string) error {
	return p.client.CopyText(ctx, text, "")
}

func (p program) CopyTextFrom(ctx context.Context, text, path string) error {
	return p.client.CopyText(ctx, text, path)
}

func (p program) Snapshots() (cli.Snapshots, error)                    { return p.client.Snapshots() }
func (p program) Quit(ctx context.Context) error                       { return p.client.Quit(ctx) }
func (p program) Doctor() doctor.Doctor                                { return p.env.Doctor() }
func (program) Status(ctx context.Context) (service.Status, error)     { return appenv.Status(ctx) }
func (program) Displays(ctx context.Context) (capture.Displays, error) { return appenv.Displays(ctx) }

func (program) Windows(ctx context.Context) (capture.Windows, error) { return appenv.Windows(ctx) }

func (p program) SearchLibrary() search.Library { return p.env.SearchLibrary() }

func (program) PlayShutter() error { return sound.PlayHere(assets.Shutter(), assets.ShutterRate) }

func (program) Try(trial doctor.Trial) error {
	switch trial {
	case doctor.Audio:
		return sound.PlayHere(beep.Silence(0), assets.ShutterRate)
	case doctor.OpenGL:
		return fynehost.Probe()
	}
	return fmt.Errorf("there is no trial %q", trial)
}
