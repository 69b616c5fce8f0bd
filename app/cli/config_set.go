package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/store/snapshot"
)

func (c *CLI) configSetCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:               "set KEY VALUE",
		Short:             "Change one setting, and keep the rest of the file",
		ValidArgsFunction: completeKey,
		RunE: func(cmd *cobra.Command, args []string) error {
			key, value, _ := keyAndValue(args) // Args has checked them
			return c.setSetting(cmd.Context(), key, value)
		},
	}
	setOwnArgsCheck(cmd, func(_ *cobra.Command, args []string) error {
		_, _, err := keyAndValue(args)
		return err
	})
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf(`%w; put quotes around a value with flags, as in "region --last"`, explainFlag(cmd, err))
	})
	return cmd
}

// keyAndValue reads KEY VALUE, KEY=VALUE, KEY = VALUE, or the key of a list or a command with its items.
func keyAndValue(args []string) (key, value string, err error) {
	if len(args) == 1 && strings.Contains(args[0], "=") {
		key, value, _ = strings.Cut(args[0], "=")
		return key, strings.TrimSpace(value), nil
	}
	if len(args) < 2 {
		return "", "", errors.New("config set needs KEY VALUE")
	}
	key = args[0]
	values := args[1:]
	if len(values) > 1 && values[0] == "=" {
		values = values[1:]
	}
	if len(values) == 1 {
		return key, values[0], nil
	}
	setting, err := new(settings.Defaults()).Lookup(key)
	if err != nil {
		return "", "", err
	}
	if hotkey.Action(setting.Key).IsCommand() {
		return key, settings.FormatCommand(values), nil
	}
	if setting.Control().Kind != settings.ListKind {
		return "", "", fmt.Errorf("%s takes one value; put quotes around one that has spaces", setting.Key)
	}
	// Join with spaces, not commas: these may be the words of one name, and such a name also matches each word.
	return key, strings.Join(values, " "), nil
}

// absoluteIfDotted makes a path absolute if it starts with . or .., which would mean nothing in the settings file.
func absoluteIfDotted(value string) string {
	first, _, _ := strings.Cut(filepath.ToSlash(value), "/")
	full, err := filepath.Abs(value)
	if err != nil || first != "." && first != ".." {
		return value
	}
	return full
}

// parseAssignment returns a setting of scratch that has been given a value.
func parseAssignment(scratch *settings.Settings, key, value string) (settings.Setting, error) {
	setting, err := scratch.Lookup(key)
	if err != nil {
		return setting, usageError{err}
	}
	if setting.Control().Kind == settings.FolderKind {
		value = absoluteIfDotted(value)
	}
	if err := setting.Set(value); err != nil {
		return setting, usageErrorf("%s: %w", setting.Key, err)
	}
	return setting, nil
}

// checkAssignment returns what is wrong with the arguments of config set.
func checkAssignment(args []string) error {
	key, value, err := keyAndValue(args)
	if err == nil {
		_, err = parseAssignment(new(settings.Defaults()), key, value)
	}
	return err
}

func (c *CLI) setSetting(ctx context.Context, key, value string) error {
	scratch := settings.Defaults()
	setting, err := parseAssignment(&scratch, key, value)
	if err != nil {
		return err
	}
	if shortcut, isCommand := hotkey.Action(setting.Key).CommandKey(); isCommand {
		return c.setKeyCommand(ctx, settings.KeyCommand{Key: shortcut, Args: scratch.CommandOf(shortcut)})
	}
	// An unsupported setting can still be reset to its default, since the file may be shared with another desktop.
	defaultSetting, _ := new(settings.Defaults()).Lookup(key)
	if setting.Literal() != defaultSetting.Literal() && !c.Lacks.Supports(setting.Needs()) {
		return fmt.Errorf("%s: %w", setting.Key, c.Lacks.Refuse(setting.Needs()))
	}
	if err := c.Settings.Write(ctx, setting); err != nil {
		return err
	}
	c.changedKey = setting.Key
	current := c.loadCheckedSettings()
	if setting.Key == settings.ProtectedKey {
		c.warnOfNearMisses(ctx, current.Protected)
	}
	c.applySetting(ctx, setting.Key)
	if setting.Key == settings.SnapshotsKey && setting.String() == "true" && !c.json {
		return c.print(nil, "Snapshots are on. "+snapshot.Explanation+"\n")
	}
	if setting.Key == settings.SearchKey && current.Search {
		return c.explainSearch(ctx, current)
	}
	return nil
}

// setKeyCommand gives a key its command, or removes the key if the command is empty.
func (c *CLI) setKeyCommand(ctx context.Context, command settings.KeyCommand) error {
	name := string(hotkey.CommandAction(command.Key))
	if len(command.Args) == 0 {
		return c.removeKeyCommand(ctx, command.Key)
	}
	if err := cmp.Or(c.Settings.Load().CheckKey(command.Key, command.Key), CheckKeyCommand(command.Args)); err != nil {
		return usageErrorf("%s: %w", name, err)
	}
	if err := c.Settings.WriteKeyCommand(ctx, command.Key, command); err != nil {
		return err
	}
	c.loadCheckedSettings() // for its warnings
	isRunning := c.applySetting(ctx, name)
	if !isRunning && hotkey.KeptByDesktop() {
		c.warnUnlessDesktopHas(command.Key)
	}
	return nil
}

// warnUnlessDesktopHas says what a key still needs, where the desktop's own shortcuts run Snapfall.
func (c *CLI) warnUnlessDesktopHas(key hotkey.Combo) {
	request := hotkey.Request{Action: hotkey.CommandAction(key), Combo: key}
	for _, binding := range c.Program.Doctor().OwnShortcuts([]hotkey.Request{request}) {
		if binding.Problem != "" {
			c.warn(binding.Problem)
		}
	}
}

func (c *CLI) removeKeyCommand(ctx context.Context, key hotkey.Combo) error {
	if err := c.Settings.RemoveKeyCommand(ctx, key); err != nil {
		return err
	}
	c.loadCheckedSettings() // for its warnings
	var err error
	if hotkey.KeptByDesktop() {
		err = c.Program.Doctor().ReleaseRemovedKeys(ctx)
	}
	c.applySetting(ctx, string(hotkey.CommandAction(key)))
	return err
}

// applySetting makes a changed setting take effect before the command exits, and warns if a hotkey does not work.
// It reports whether a background process has answered.
func (c *CLI) applySetting(ctx context.Context, key string) bool {
	// A background process reads its settings again when it is asked for its status.
	// One that does not answer in time notices the change by itself.
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	status, err := c.Program.Status(ctx)
	if errors.Is(err, service.ErrNotRunning) {
		// Opening the snapshots deletes those that the settings no longer allow.
		if snapshots, err := c.Program.Snapshots(); err == nil {
			snapshots.Close()
		}
	}
	for _, binding := range status.Hotkeys {
		if settings.HotkeyKey(binding.Action) == key && binding.Problem != "" {
			c.warn(binding.Problem)
		}
	}
	return err == nil
}
