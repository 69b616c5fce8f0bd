package client

import (
	"context"
	"errors"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/i18n"
	"snapfall/app/service"
	"snapfall/internal/desktop/hotkey"
)

// PressKey has the background process start the command of a key.
func (c Client) PressKey(ctx context.Context, key hotkey.Combo) error {
	press := service.KeyPress{Key: key, Launcher: appenv.StartedBy()}
	if press.Launcher == flow.Desktop {
		press.Age = appenv.ProcessAge()
	}
	reached := false
	err := c.call(ctx, func(daemon service.Client) error {
		err := daemon.PressKey(ctx, press)
		reached = !errors.Is(err, service.ErrNotRunning) && !errors.Is(err, service.ErrSilent)
		return err
	})
	// A background process that was reached has shown a notice of its own.
	if !reached && needsNotice(ctx, err, press.Launcher) {
		i18n.Load()
		c.showError(ctx, lang.L("The shortcut failed"), err)
	}
	return err
}
