// Package cli is the command line: it turns commands and flags into requests,
// and results into text, JSON and an exit status.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"snapfall/app/doctor"
	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/capture"
)

// Exit statuses.
const (
	exitDone      = 0
	exitFailed    = 1
	exitUsage     = 2
	exitCancelled = 3
)

// Arguments that Snapfall uses to start copies of itself.
const (
	// BackgroundFlag marks a background process that a command or the login has started.
	BackgroundFlag = "background"
	// ShutterCommand plays the sound and exits.
	ShutterCommand = "play-shutter"
)

// Program is what the commands act through.
type Program interface {
	// Reside runs the background process until it quits.
	Reside(ctx context.Context, background bool) error
	// Send hands a request to the background process, which it starts if need be.
	Send(ctx context.Context, req flow.Request, wait bool, saved func(flow.Outcome)) error
	// TakeAlone runs a request in this process.
	TakeAlone(ctx context.Context, req flow.Request) flow.Outcome
	Displays(ctx context.Context) (capture.Displays, error)
	Windows(ctx context.Context) (capture.Windows, error)
	// Snapshots returns the window snapshots, which the caller closes.
	Snapshots() (Snapshots, error)
	// Open has the background process show a window.
	Open(ctx context.Context, opening service.Opening) error
	CopyText(ctx context.Context, text string) error
	Status(ctx context.Context) (service.Status, error)
	Quit(ctx context.Context) error
	PlayShutter() error
	Doctor() doctor.Doctor
	// Try runs a trial in this process, which Doctor.Try has started for it.
	Try(trial doctor.Trial) error
}

// CLI is the command line of one run.
type CLI struct {
	Program  Program
	Settings settings.File
	Lacks    feature.Lacks
	Version  string
	In       io.Reader
	Out, Err io.Writer

	json bool
	// argsAccepted is set once a command's arguments have been accepted by cobra.
	argsAccepted bool
	// changedKey is that of the setting which the command has written, if any.
	changedKey string
}

// usageError is a mistake in what the user typed.
type usageError struct{ error }

func usageErrorf(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Run carries out the arguments and returns the exit status.
func (c *CLI) Run(ctx context.Context, args []string) int {
	root := c.Command()
	root.SetArgs(normalizeArguments(root, args))
	cmd, err := root.ExecuteContextC(ctx)
	err = cmp.Or(err, c.tidyIndex(ctx, cmd))
	if err == nil {
		return exitDone
	}
	if !c.argsAccepted {
		if !cmd.HasParent() {
			err = explainMissingCommand(root, args, err)
		}
		c.warn(fmt.Sprintf(`%s; see "%s --help"`, strings.Join(strings.Fields(err.Error()), " "), cmd.CommandPath()))
		return exitUsage
	}
	c.warn(err.Error())
	if _, isUsage := errors.AsType[usageError](err); isUsage {
		return exitUsage
	}
	if errors.Is(err, flow.ErrCancelled) {
		return exitCancelled
	}
	return exitFailed
}

// loadSettings reads the settings, and warns of those that could not be used.
func (c *CLI) loadSettings() settings.Settings {
	loaded := c.Settings.Load()
	c.warn(loaded.Problems...)
	return loaded.Settings
}
