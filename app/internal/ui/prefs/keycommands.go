package prefs

import (
	"context"
	"errors"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
	"snapfall/widgets"
	"snapfall/widgets/prefs"
)

// KeyCommandSource is a Source that also holds the keys that run commands.
type KeyCommandSource interface {
	// CheckKeyCommand returns what is wrong with a command. Unlike the other methods, it is called on the main thread.
	CheckKeyCommand(args []string) error
	// WriteKeyCommand replaces the command of the key old, or adds one if old is off.
	WriteKeyCommand(ctx context.Context, old hotkey.Combo, c settings.KeyCommand) error
	RemoveKeyCommand(ctx context.Context, key hotkey.Combo) error
}

// keySection returns how the user's own shortcuts are edited on this desktop, or nil if the source has none.
func (s State) keySection(source Source) *prefs.KeySection {
	if _, ok := source.(KeyCommandSource); !ok {
		return nil
	}
	section := &prefs.KeySection{Typed: s.DesktopKeys}
	desktop := map[string]string{"Desktop": s.Setup.Desktop.String()}
	switch {
	case !s.DesktopKeys:
		section.Hint = lang.L("Click the field, then press the key.")
	case s.Setup.Desktop.CanAdd():
		section.Hint = lang.L("Type its name. Saving adds it to the keyboard shortcuts of {{.Desktop}}.", desktop)
	default:
		section.Hint = lang.L("Type its name. The setup window then shows what the desktop still needs.")
	}
	return section
}

func (s State) keyCommands() (commands []prefs.KeyCommand) {
	for _, c := range s.KeyCommands {
		commands = append(commands, prefs.KeyCommand{
			Key:     c.Key.String(),
			Command: settings.FormatCommand(c.Args),
			Problem: s.keyCommandProblem(*c),
		})
	}
	return commands
}

// keyCommandProblem says why a key does not run its command, or returns "".
func (s State) keyCommandProblem(c settings.KeyCommand) string {
	if len(c.Args) == 0 {
		return ""
	}
	if err := s.CommandErrors[c.Key]; err != nil {
		return userError(err).Error()
	}
	if err := s.CheckHotkeyClash(c.Key); err != nil {
		return s.keyError(c.Key, err).Error()
	}
	for _, b := range s.Bindings {
		if b.Action == hotkey.CommandAction(c.Key) {
			return s.commandBindingProblem(b)
		}
	}
	return ""
}

func (s State) commandBindingProblem(b hotkey.Binding) string {
	switch {
	case b.Waiting:
		return lang.L("Waiting for the desktop…")
	case b.Cause == nil:
		return ""
	case s.DesktopKeys && !b.Key.Off():
		return lang.L("The desktop has given it {{.Key}}.", map[string]string{"Key": widgets.OneLine(b.Label())})
	case b.NeedsSetUp() && !b.Holder.Exists():
		return lang.L("The desktop does not have this shortcut yet. Open the setup window.")
	}
	return s.conflictText(b)
}

// keyError rewords why a command cannot have a key.
func (s State) keyError(key hotkey.Combo, err error) error {
	if clash, ok := errors.AsType[settings.HotkeyClashError](err); ok {
		fields := map[string]string{"Key": key.String(), "Action": s.actionLabel(clash.With)}
		return errors.New(lang.L("{{.Key}} is in use for “{{.Action}}”.", fields))
	}
	return userError(err)
}

// shownKey reads a key that the view was given. It is off for "".
func shownKey(text string) hotkey.Combo {
	key, _ := hotkey.Parse(text) // it was written by Combo.String
	return key
}

// CheckKey implements prefs.KeyStore.
func (w *settingsWindow) CheckKey(old, text string) error {
	key, err := settings.ParseKey(text)
	if err != nil {
		return userError(err)
	}
	if err := w.state.CheckKey(shownKey(old), key); err != nil {
		return w.state.keyError(key, err)
	}
	if key.IsChord() && w.state.DesktopKeys {
		return errors.New(lang.L("This desktop has no shortcuts of two ordinary keys."))
	}
	return nil
}

// CheckKeyCommand implements prefs.KeyStore.
func (w *settingsWindow) CheckKeyCommand(text string) error {
	args, err := settings.ParseCommand(text)
	if err == nil {
		err = w.keySource.CheckKeyCommand(args)
	}
	return userError(err)
}

// SaveKeyCommand implements prefs.KeyStore.
func (w *settingsWindow) SaveKeyCommand(old string, c prefs.KeyCommand, done func(error)) {
	// Closing the window must not leave the desktop half changed.
	ctx := context.WithoutCancel(w.window.Context())
	w.queue(func() error {
		key, keyErr := settings.ParseKey(c.Key)
		args, argsErr := settings.ParseCommand(c.Command)
		if err := errors.Join(keyErr, argsErr); err != nil {
			return err
		}
		return w.keySource.WriteKeyCommand(ctx, shownKey(old), settings.KeyCommand{Key: key, Args: args})
	}, done)
}

// RemoveKeyCommand implements prefs.KeyStore.
func (w *settingsWindow) RemoveKeyCommand(key string, done func(error)) {
	ctx := context.WithoutCancel(w.window.Context())
	w.queue(func() error { return w.keySource.RemoveKeyCommand(ctx, shownKey(key)) }, done)
}
