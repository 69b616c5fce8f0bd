package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"snapfall/app/settings"
)

func (c *CLI) configCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "config", Short: "Read and change the settings", Long: configHelp()}
	cmd.AddCommand(
		c.configGetCommand(),
		c.configSetCommand(),
		simpleCommand("list", "Print every setting", func(context.Context) error { return c.listSettings() }),
		simpleCommand("path", "Print where the settings file is", func(context.Context) error {
			return c.print(map[string]settings.File{"path": c.Settings}, string(c.Settings)+"\n")
		}),
	)
	return cmd
}

func configHelp() string {
	// The manual page indents this list further.
	const (
		keyWidth  = 21
		lineWidth = helpWidth - 8
	)
	var help strings.Builder
	help.WriteString("Read and change the settings. Changes apply without a restart.\n\nKeys:\n")
	for _, setting := range new(settings.Defaults()).Table() {
		help.WriteString(wrapInColumn(setting.Key, keyWidth, setting.Help, lineWidth))
	}
	help.WriteString(wrapInColumn(settings.KeySection+".KEY", keyWidth, settings.KeyHelp, lineWidth))
	help.WriteString(wrapInColumn(settings.CommandSection+".NAME", keyWidth, settings.CommandHelp, lineWidth))
	return help.String()
}

// loadCheckedSettings is loadSettings that also warns of mistakes in the commands of keys.
func (c *CLI) loadCheckedSettings() settings.Settings {
	loaded := c.Settings.Load().WithCommandProblems(CheckKeyCommand)
	c.warn(loaded.Problems...)
	return loaded.Settings
}

func (c *CLI) configGetCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "get KEY",
		Short:             "Print one setting's bare value",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeKey,
		RunE: func(_ *cobra.Command, args []string) error {
			setting, err := new(c.loadCheckedSettings()).Lookup(args[0])
			if err != nil {
				return usageError{err}
			}
			return c.print(json.RawMessage(setting.Literal()), setting.String()+"\n")
		},
	}
}

func completeKey(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	var keys []string
	for _, setting := range new(settings.Defaults()).Table() {
		keys = append(keys, cobra.CompletionWithDesc(setting.Key, setting.Help))
	}
	return keys, cobra.ShellCompDirectiveNoFileComp
}

func (c *CLI) listSettings() error {
	values := map[string]json.RawMessage{}
	var text strings.Builder
	for _, setting := range new(c.loadCheckedSettings()).Table() {
		values[setting.Key] = json.RawMessage(setting.Literal())
		fmt.Fprintf(&text, "%s = %s\n", setting.Key, setting.Literal())
	}
	return c.print(values, text.String())
}
