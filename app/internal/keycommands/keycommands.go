// Package keycommands runs the commands that the settings give to keys, and tells the user what came of them.
package keycommands

import (
	"context"
	"fmt"
	"strings"

	"snapfall/app/cli"
	"snapfall/app/flow"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/launch"
)

// Runner runs the commands. Any goroutine may use it.
type Runner struct {
	Settings settings.File
	// Capture takes a screenshot in this process, and reports a failure by itself.
	Capture func(flow.Request)
	// Launch runs a copy of Snapfall in a folder, and waits for it.
	Launch func(folder string, args []string) (launch.Result, error)
	Notify func(title, body string)

	repeats hotkey.CommandRepeatFilter
}

// Pressed answers a key that Snapfall holds itself. It returns at once.
func (r *Runner) Pressed(key hotkey.Combo) {
	go func() {
		if command, err := r.parse(key); err != nil {
			r.Notify("The shortcut failed", err.Error())
		} else {
			r.run(key, command)
		}
	}()
}

// PressKey answers "snapfall key", which a desktop runs for a key that it holds. It returns once the command has
// started, or else with the reason, which becomes a notice too unless a terminal shows it.
func (r *Runner) PressKey(ctx context.Context, press service.KeyPress) error {
	if press.Launcher == flow.Desktop && !r.repeats.IsPress(ctx, press.Key.String(), press.Age) {
		return nil
	}
	command, err := r.parse(press.Key)
	if err == nil {
		go r.run(press.Key, command)
	} else if press.Launcher != flow.Terminal {
		r.Notify("The shortcut failed", err.Error())
	}
	return err
}

// parse reads the key's command as the file has it now.
func (r *Runner) parse(key hotkey.Combo) (cli.KeyCommand, error) {
	args := r.Settings.Load().CommandOf(key)
	if len(args) == 0 {
		const format = "%s has no command under [keys] in the settings; add one, or remove the desktop's shortcut"
		return cli.KeyCommand{}, fmt.Errorf(format, key)
	}
	command, err := cli.ParseKeyCommand(r.Settings, args)
	if err != nil {
		return cli.KeyCommand{}, fmt.Errorf("%s: %w", key, err)
	}
	return command, nil
}

// run returns when the command has ended. Like one that was typed, a new process carries on if Snapfall quits.
func (r *Runner) run(key hotkey.Combo, command cli.KeyCommand) {
	if command.Request != nil {
		req := *command.Request
		req.Source = flow.Hotkey
		if key.IsChord() {
			req.Source = flow.Chord
		}
		r.Capture(req)
		return
	}
	result, err := r.Launch(cli.KeyFolder(), command.Args)
	if err != nil {
		r.Notify("The shortcut failed", fmt.Sprintf("%s: %v", key, err))
		return
	}
	r.report(key, command, result)
}

// report shows what a terminal would have shown.
func (r *Runner) report(key hotkey.Combo, command cli.KeyCommand, result launch.Result) {
	const cancelled = 3
	reason := strings.TrimPrefix(result.LastError, "snapfall: ")
	output := strings.TrimSpace(result.Output)
	switch {
	case result.Status == cancelled:
	case result.Status != 0 && reason == flow.ErrBusy.Error():
		// The open selector says as much, and the built-in keys are silent too.
	case result.Status != 0 && reason == "":
		r.Notify("The shortcut failed", fmt.Sprintf("%s: its command ended with status %d", key, result.Status))
	case result.Status != 0:
		r.Notify("The shortcut failed", fmt.Sprintf("%s: %s", key, reason))
	case command.CopiesOutput && output == "":
		r.Notify("No text was found", "")
	case command.CopiesOutput:
		// Not the text itself, which a desktop would keep in its list of notifications.
		r.Notify("Text copied", "")
	case output != "" && !command.PrintsPath:
		r.Notify("Result of the shortcut", firstLines(output))
	}
}

// firstLines returns as much of a text as fits into a notice.
func firstLines(text string) string {
	const (
		maxLines = 4
		maxRunes = 300
	)
	lines := strings.SplitN(strings.ToValidUTF8(text, ""), "\n", maxLines+1)
	runes := []rune(strings.Join(lines[:min(len(lines), maxLines)], "\n"))
	if len(lines) <= maxLines && len(runes) <= maxRunes {
		return string(runes)
	}
	return string(runes[:min(len(runes), maxRunes)]) + "…"
}
