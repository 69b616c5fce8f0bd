package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snapfall/app/feature"
	"snapfall/app/internal/kinds"
	"snapfall/app/service"
)

// Command returns the tree of commands.
func (c *CLI) Command() *cobra.Command {
	root := c.rootCommand()
	root.AddCommand(c.kindCommands()...)
	root.AddCommand(c.pictureCommands()...)
	root.AddCommand(
		c.scrollCommand(),
		c.recordCommand(),
		c.stopCommand(),
		c.showCommand(),
		c.pickCommand(),
		c.searchCommand(),
		c.displaysCommand(),
		c.windowsCommand(),
		c.snapshotsCommand(),
		c.configCommand(),
		c.keyCommand(),
		c.doctorCommand(),
		c.statusCommand(),
		c.quitCommand(),
		c.shutterCommand(),
	)
	for _, view := range service.ViewCommands() {
		root.AddCommand(c.viewCommand(view))
	}
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		if cmd.HasSubCommands() {
			requireSubcommand(cmd)
		}
	}
	explainArguments(root)
	addHelp(root)
	return root
}

func (c *CLI) rootCommand() *cobra.Command {
	var background bool
	root := &cobra.Command{
		Use:   "snapfall",
		Short: "Take screenshots with a shortcut, from the tray or from scripts",
		Long: `Snapfall takes screenshots. Without a command it stays in the tray and handles
Print for the screen, Shift+Print for a region and Alt+Print for a window.

Exit status: 0 done, 1 failed, 2 wrong usage, 3 cancelled by the user.`,
		Version:       c.Version,
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			c.argsAccepted = true
			return c.checkSupported(cmd)
		},
		RunE: func(cmd *cobra.Command, _ []string) error { return c.runBackground(cmd.Context(), background) },
	}
	root.SetIn(c.In)
	root.SetOut(c.Out)
	root.SetErr(c.Err)
	root.SetFlagErrorFunc(explainFlag)
	root.SetGlobalNormalizationFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(normalizeFlagName(name))
	})
	root.SetVersionTemplate("snapfall {{.Version}}\n")
	root.PersistentFlags().BoolVar(&c.json, "json", false, "print the result as JSON")
	root.Flags().BoolVar(&background, BackgroundFlag, false, "start without opening a window, as at login")
	return root
}

// simpleCommand returns a command that takes no arguments.
func simpleCommand(name, help string, run func(ctx context.Context) error) *cobra.Command {
	return &cobra.Command{
		Use: name, Short: help, Args: cobra.NoArgs, ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error { return run(cmd.Context()) },
	}
}

// viewCommand returns a command that opens a window.
func (c *CLI) viewCommand(row service.ViewCommand) *cobra.Command {
	cmd := simpleCommand(string(row.View), row.Summary, func(ctx context.Context) error {
		return c.Program.Open(ctx, service.Opening{View: row.View})
	})
	cmd.Example = formatExamples("snapfall " + cmd.Name())
	return cmd
}

func (c *CLI) shutterCommand() *cobra.Command {
	return &cobra.Command{
		Use:    ShutterCommand,
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE:   func(*cobra.Command, []string) error { return c.Program.PlayShutter() },
	}
}

// requireSubcommand makes a missing or unknown subcommand wrong usage; cobra would print help and exit 0.
func requireSubcommand(cmd *cobra.Command) {
	cmd.Args = cobra.NoArgs
	cmd.RunE = func(*cobra.Command, []string) error {
		return usageError{missingSubcommand(cmd)}
	}
}

func missingSubcommand(cmd *cobra.Command) error {
	var names []string
	for _, sub := range cmd.Commands() {
		names = append(names, sub.Name())
	}
	return fmt.Errorf("%s needs one of: %s", commandName(cmd), strings.Join(names, ", "))
}

// neededFeatures returns the feature that a command or a flag needs, for those that need one.
func neededFeatures() map[string]feature.Feature {
	needs := map[string]feature.Feature{
		"windows":   feature.Windows,
		"recents":   feature.Snapshots,
		"snapshots": feature.Snapshots,
		"scroll":    feature.Streams,
		"record":    feature.Streams,
		"stop":      feature.Streams,
		"--exclude": feature.Windows,
		"--min-z":   feature.Windows,
		"--max-z":   feature.Windows,
		"--pointer": feature.Pointer,
	}
	for _, spec := range kinds.All() {
		needs[string(spec.Kind)] = spec.Needs
	}
	return needs
}

// checkSupported returns the reason if a command or flag needs what this platform does not offer.
func (c *CLI) checkSupported(cmd *cobra.Command) error {
	words := strings.Fields(cmd.CommandPath())
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Value.String() != "false" {
			words = append(words, "--"+flag.Name)
		}
	})
	needs := neededFeatures()
	for _, word := range words {
		// Stored snapshots can be read and removed on any desktop, and a lock may hide a stream that is under way.
		if word == "snapshots" || word == "stop" {
			continue
		}
		if err := c.Lacks.Refuse(needs[word]); err != nil {
			return fmt.Errorf("%s: %w", word, err)
		}
	}
	return nil
}
