// Package client runs a command by calling the background process, which it starts if need be.
package client

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/i18n"
	"snapfall/app/internal/setup"
	"snapfall/app/service"
)

// Client makes the calls of one command.
type Client struct{ Env appenv.Env }

// Quit ends the background process.
func (Client) Quit(ctx context.Context) error {
	daemon, err := appenv.Daemon()
	if err != nil {
		return err
	}
	return daemon.Quit(ctx)
}

// Stop ends the recording or scrolling screenshot under way, in whichever process it runs.
func (Client) Stop(ctx context.Context) (flow.Outcome, error) {
	daemon, err := appenv.Daemon()
	if err != nil {
		return flow.Outcome{}, err
	}
	return daemon.Stop(ctx)
}

// Send has the background process take a screenshot.
func (c Client) Send(ctx context.Context, req flow.Request, wait bool, saved func(flow.Outcome)) error {
	req.Launcher = appenv.StartedBy()
	if req.Launcher == flow.Desktop {
		req.Age = appenv.ProcessAge()
	}
	err := c.call(ctx, func(daemon service.Client) error { return daemon.Capture(ctx, req, wait, saved) })
	if needsNotice(ctx, err, req.Launcher) {
		i18n.Load()
		title := lang.L("Screenshot failed")
		if req.Record != nil {
			title = lang.L("Recording failed")
		}
		c.showError(ctx, title, err)
	}
	return err
}

// showError shows an error in a notice. That may fail, since standard error has it too.
func (c Client) showError(ctx context.Context, title string, err error) {
	_ = c.Env.DesktopNotifier().Send(ctx, title, i18n.Capitalize(err.Error()))
}

// needsNotice reports whether an error may go unread, since the command may be bound to a key.
func needsNotice(ctx context.Context, err error, launcher flow.Launcher) bool {
	isFailure := err != nil && ctx.Err() == nil && !errors.Is(err, flow.ErrCancelled)
	return errors.Is(err, service.ErrSilent) || isFailure && launcher != flow.Terminal
}

// Open has the background process show a window.
func (c Client) Open(ctx context.Context, opening service.Opening) error {
	err := c.call(ctx, func(daemon service.Client) error { return daemon.Open(ctx, opening) })
	if opening.Clipboard && needsNotice(ctx, err, appenv.StartedBy()) {
		i18n.Load()
		c.showError(ctx, lang.L("Nothing was opened"), err)
	}
	return err
}

// CopyText has the background process copy text. If that was read from a picture, path names its file.
func (c Client) CopyText(ctx context.Context, text, path string) error {
	return c.call(ctx, func(daemon service.Client) error { return daemon.CopyTextFrom(ctx, text, path) })
}

// ShowRunning shows a window of the background process to a user who starts Snapfall a second time.
func (c Client) ShowRunning(ctx context.Context) error {
	daemon, err := appenv.Daemon()
	if err != nil {
		return err
	}
	if c.isSetupDue(ctx, daemon) {
		// This fails for a process that was started before an upgrade, and has no such window.
		if err := daemon.Open(ctx, service.Opening{View: service.Setup}); err == nil {
			return nil
		}
	}
	return daemon.Open(ctx, service.Opening{View: service.History})
}

func (c Client) isSetupDue(ctx context.Context, daemon service.Client) bool {
	memory := c.Env.SetupMemory()
	if memory.Closed {
		return false
	}
	status, err := daemon.Status(ctx)
	return err == nil && memory.IsDue(setup.State{Bindings: status.Hotkeys}.Screen())
}

func (c Client) call(ctx context.Context, request func(service.Client) error) error {
	daemon, err := appenv.Daemon()
	if err != nil {
		return err
	}
	err = request(daemon)
	if !errors.Is(err, service.ErrNotRunning) {
		return err
	}
	if err := c.startDaemon(ctx, daemon); err != nil {
		return err
	}
	return request(daemon)
}

func (c Client) startDaemon(ctx context.Context, daemon service.Client) error {
	// The commonest reason for it not to start is better told from here.
	if _, err := appenv.Displays(ctx); err != nil {
		return err
	}
	binary, err := os.Executable()
	if err != nil {
		return fmt.Errorf("cannot find this program to start it in the background: %w", err)
	}
	log, err := c.Env.State.OpenLog()
	if err == nil {
		defer log.Close()
	}
	exited, err := c.Env.Launcher.Start(log, binary, appenv.BackgroundArgument)
	if err != nil {
		return fmt.Errorf("cannot start the background process: %w", err)
	}
	return awaitStart(ctx, daemon.Running, exited, c.Env.State.LogPath())
}

func awaitStart(ctx context.Context, isRunning func() bool, exited <-chan error, logPath string) error {
	const pollInterval = 5 * time.Millisecond
	timeout := time.After(flow.Timeout)
	for !isRunning() {
		select {
		case err := <-exited:
			// It exits without an error when another command has started one first.
			if err != nil {
				return fmt.Errorf("the background process did not start (%w); see %s", err, logPath)
			}
		case <-timeout:
			return service.ErrSilent
		case <-ctx.Done():
			return flow.ErrCancelled
		case <-time.After(pollInterval):
		}
	}
	return nil
}
