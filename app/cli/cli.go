// Package cli owns the command line: it turns commands and flags into requests,
// and results into text, JSON and an exit status.
package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"snapfall/app/doctor"
	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/capture"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Exit statuses.
const (
	exitDone      = 0
	exitFailed    = 1
	exitUsage     = 2
	exitCancelled = 3
)

// Words that Snapfall uses to start copies of itself.
const (
	// BackgroundFlag marks a resident process that a command or the login has started.
	BackgroundFlag = "background"
	// ShutterCommand plays the sound and exits.
	ShutterCommand = "play-shutter"
)

// Program is what the commands act through.
type Program interface {
	// Reside runs the resident process until it quits.
	Reside(ctx context.Context, background bool) error
	// Send hands a request to the resident process, which it starts if need be.
	Send(ctx context.Context, req flow.Request, wait bool, saved func(flow.Outcome)) error
	// TakeAlone runs a request in this process.
	TakeAlone(ctx context.Context, req flow.Request) flow.Outcome
	Displays(ctx context.Context) (capture.Displays, error)
	Windows(ctx context.Context) (capture.Windows, error)
	// Snapshots returns the window snapshots, which the caller closes.
	Snapshots() (Snapshots, error)
	// Open has the resident process show a window.
	Open(ctx context.Context, opening service.Opening) error
	CopyText(ctx context.Context, text string) error
	Status(ctx context.Context) (service.Status, error)
	Quit(ctx context.Context) error
	PlayShutter() error
	Doctor() doctor.Doctor
	// Try is the other end of Doctor.Try.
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
	// began is set once a command's arguments have been accepted by cobra.
	began bool
}

// usageError is a mistake in what the user typed.
type usageError struct{ error }

func usage(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Run carries out the arguments and returns the exit status.
func (c *CLI) Run(ctx context.Context, args []string) int {
	root := c.Command()
	root.SetArgs(tidyArguments(root, args))
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitDone
	}
	if !c.began {
		if !cmd.HasParent() {
			err = explainMissingCommand(root, args, err)
		}
		c.warn(fmt.Sprintf(`%s; see "%s --help"`, strings.Join(strings.Fields(err.Error()), " "), cmd.CommandPath()))
		return exitUsage
	}
	c.warn(err.Error())
	if _, wrong := errors.AsType[usageError](err); wrong {
		return exitUsage
	} else if errors.Is(err, flow.ErrCancelled) {
		return exitCancelled
	}
	return exitFailed
}

// Command returns the tree of commands.
func (c *CLI) Command() *cobra.Command {
	var background bool
	root := &cobra.Command{
		Use:   "snapfall",
		Short: "Take screenshots with a key, from the tray or from scripts",
		Long: `Snapfall takes screenshots. Without a command it stays in the tray and holds the
hotkeys: Print for the screen, Shift+Print for a region, Alt+Print for a window.

Exit status: 0 done, 1 failed, 2 wrong usage, 3 cancelled by the user.`,
		Version:       c.Version,
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			c.began = true
			return c.refuseLacking(cmd)
		},
		RunE: func(cmd *cobra.Command, _ []string) error { return c.reside(cmd.Context(), background) },
	}
	root.SetIn(c.In)
	root.SetOut(c.Out)
	root.SetErr(c.Err)
	root.SetFlagErrorFunc(explainFlag)
	root.SetGlobalNormalizationFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(plainFlagName(name))
	})
	root.SetVersionTemplate("snapfall {{.Version}}\n")
	root.PersistentFlags().BoolVar(&c.json, "json", false, "print the result as JSON")
	root.Flags().BoolVar(&background, BackgroundFlag, false, "start without opening a window, as at login")
	root.AddCommand(c.screen(), c.region(), c.window(), c.show(), c.displays(), c.windows(), c.snapshots(), c.config(), c.status(), c.quit(), &cobra.Command{
		Use: ShutterCommand, Hidden: true, Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return c.Program.PlayShutter() },
	})
	root.AddCommand(
		c.viewOfPicture("edit", "Mark up a picture, or the last shot", service.Editor),
		c.viewOfPicture("pin", "Keep a picture, or the last shot, on top of all windows", service.Pin),
		c.text(), c.qr(), c.doctor(),
		c.view("history", "Open the window that shows the screenshots folder", service.History),
		c.view("recents", "Open the window that shows the snapshots", service.Recents),
		c.view("settings", "Open the settings window", service.Settings),
		c.view("setup", "Open the first-start window, which sets up the keys and permissions", service.Setup),
	)
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		if cmd.HasSubCommands() {
			needsSubcommand(cmd)
		}
	}
	explainArguments(root)
	addHelp(root)
	return root
}

// refuseLacking returns the reason if a command or flag needs what this platform does not offer.
func (c *CLI) refuseLacking(cmd *cobra.Command) error {
	needs := map[string]feature.Feature{
		"window": feature.Windows, "windows": feature.Windows, "recents": feature.Snapshots, "snapshots": feature.Snapshots,
		"--exclude": feature.Windows, "--min-z": feature.Windows, "--max-z": feature.Windows, "--pointer": feature.Pointer,
	}
	words := strings.Fields(cmd.CommandPath())
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Value.String() != "false" {
			words = append(words, "--"+flag.Name)
		}
	})
	for _, word := range words {
		if err := c.Lacks.Refuse(needs[word]); err != nil {
			return fmt.Errorf("%s: %w", word, err)
		}
	}
	return nil
}

// needsSubcommand makes a missing or unknown subcommand wrong usage; cobra would print help and exit 0.
func needsSubcommand(cmd *cobra.Command) {
	cmd.Args = cobra.NoArgs
	cmd.RunE = func(*cobra.Command, []string) error {
		var names []string
		for _, sub := range cmd.Commands() {
			names = append(names, sub.Name())
		}
		return usage("%s needs one of: %s", cmd.Name(), strings.Join(names, ", "))
	}
}

// warn writes one line to standard error.
func (c *CLI) warn(message string) { fmt.Fprintln(c.Err, "snapfall:", printable(message)) }

// printable keeps text from others on its line, and from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// print writes value as JSON, or else text.
func (c *CLI) print(value any, text string) error {
	if !c.json {
		_, err := io.WriteString(c.Out, text)
		return err
	}
	encoder := json.NewEncoder(c.Out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// load reads the settings, and says what in them could not be used.
func (c *CLI) load() settings.Settings {
	loaded := c.Settings.Load()
	for _, problem := range loaded.Problems {
		c.warn(problem)
	}
	return loaded.Settings
}
