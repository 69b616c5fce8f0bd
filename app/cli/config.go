package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/internal/store/snapshot"

	"github.com/spf13/cobra"
)

func (c *CLI) config() *cobra.Command {
	// The manual page indents this list further.
	const (
		keyWidth  = 21
		lineWidth = helpWidth - 8
	)
	var help strings.Builder
	help.WriteString("Read and change the settings. Changes apply without a restart.\n\nKeys:\n")
	for _, setting := range new(settings.Defaults()).Table() {
		help.WriteString(hanging(setting.Key, keyWidth, setting.Help, lineWidth))
	}
	help.WriteString(hanging(settings.CommandSection+".NAME", keyWidth, settings.CommandHelp, lineWidth))
	cmd := &cobra.Command{Use: "config", Short: "Read and change the settings", Long: help.String()}
	set := &cobra.Command{
		Use: "set KEY VALUE", Short: "Change one setting, and keep the rest of the file",
		ValidArgsFunction: completeKey,
		Args: func(_ *cobra.Command, args []string) error {
			_, _, err := keyAndValue(args)
			return err
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			key, value, _ := keyAndValue(args) // Args has checked them
			return c.setSetting(cmd.Context(), key, value)
		},
	}
	cmd.AddCommand(set, plain("path", "Print where the settings file is", func(context.Context) error {
		return c.print(map[string]settings.File{"path": c.Settings}, string(c.Settings)+"\n")
	}), plain("list", "Print every setting", func(context.Context) error {
		return c.listSettings()
	}), &cobra.Command{
		Use: "get KEY", Short: "Print one setting's bare value", Args: cobra.ExactArgs(1), ValidArgsFunction: completeKey,
		RunE: func(_ *cobra.Command, args []string) error {
			setting, err := new(c.load()).Lookup(args[0])
			if err != nil {
				return usageError{err}
			}
			return c.print(json.RawMessage(setting.Literal()), setting.String()+"\n")
		},
	})
	return cmd
}

// keyAndValue reads KEY VALUE, KEY=VALUE, KEY = VALUE, or the key of a list with its items.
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
	if setting.Control().Kind != settings.ListKind {
		return "", "", fmt.Errorf("%s takes one value; put quotes around one that has spaces", setting.Key)
	}
	// Not with commas: these may be the words of one name. A name with spaces stands for each of its words too.
	return key, strings.Join(values, " "), nil
}

// typedFolder makes a full path of one that starts at the current folder, which means nothing in the file.
func typedFolder(value string) string {
	first, _, _ := strings.Cut(filepath.ToSlash(value), "/")
	full, err := filepath.Abs(value)
	if err != nil || first != "." && first != ".." {
		return value
	}
	return full
}

func completeKey(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	var keys []string
	for _, setting := range new(settings.Defaults()).Table() {
		if len(args) == 0 {
			keys = append(keys, cobra.CompletionWithDesc(setting.Key, setting.Help))
		}
	}
	return keys, cobra.ShellCompDirectiveNoFileComp
}

func (c *CLI) listSettings() error {
	values := map[string]json.RawMessage{}
	var text strings.Builder
	for _, setting := range new(c.load()).Table() {
		values[setting.Key] = json.RawMessage(setting.Literal())
		fmt.Fprintf(&text, "%s = %s\n", setting.Key, setting.Literal())
	}
	return c.print(values, text.String())
}

func (c *CLI) setSetting(ctx context.Context, key, value string) error {
	setting, err := new(settings.Defaults()).Lookup(key)
	if err != nil {
		return usageError{err}
	}
	if setting.Control().Kind == settings.FolderKind {
		value = typedFolder(value)
	}
	if err := setting.Set(value); err != nil {
		return usage("%s: %w", setting.Key, err)
	}
	// The way back to the default stays open, since the file may be shared with another desktop.
	if usual, _ := new(settings.Defaults()).Lookup(key); setting.Literal() != usual.Literal() && !c.Lacks.Supports(setting.Needs()) {
		return fmt.Errorf("%s: %w", setting.Key, c.Lacks.Refuse(setting.Needs()))
	}
	if err := c.Settings.Write(ctx, setting); err != nil {
		return err
	}
	current := c.load()
	if setting.Key == settings.ProtectedKey {
		c.warnOfNearMisses(ctx, current.Protected)
	}
	// Asking for the status makes the change hold by the time we exit. A resident
	// process that does not answer finds the change by itself.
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
		if "hotkeys."+string(binding.Action) == setting.Key && binding.Problem != "" {
			c.warn(binding.Problem)
		}
	}
	if setting.Key == settings.SnapshotsKey && setting.String() == "true" && !c.json {
		return c.print(nil, "Snapshots are on. "+snapshot.Explanation+"\n")
	}
	return nil
}
