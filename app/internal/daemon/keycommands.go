package daemon

import (
	"snapfall/app/cli"
	"snapfall/app/flow"
	"snapfall/app/internal/keycommands"
	"snapfall/app/internal/platform"
	"snapfall/app/settings"
	"snapfall/internal/desktop/launch"
)

func (d *daemon) newKeyCommands() *keycommands.Runner {
	return &keycommands.Runner{
		Settings: d.env.Settings,
		Capture:  func(req flow.Request) { d.camera.trigger(req) },
		Launch: func(folder string, args []string) (launch.Result, error) {
			return d.env.Launcher.RunIn(folder, platform.Self(), args...)
		},
		Notify: d.notifier.Notify,
	}
}

// checkedSettings reads the settings, with the mistakes in the keys' commands among their problems.
func (d *daemon) checkedSettings() settings.Loaded {
	return d.env.Settings.Load().WithCommandProblems(cli.CheckKeyCommand)
}
