package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/internal/desktop/shortcuts"
)

// KeyCommand is what a key under [keys] does.
type KeyCommand struct {
	// Request is set for a screenshot, a recording, a colour or a region's text, which need no new process.
	Request *flow.Request
	// Args are the arguments for a new process, whose working folder must be KeyFolder.
	Args []string
	// CopiesOutput is set if the command copies the text that it prints.
	CopiesOutput bool
	// PrintsPath is set if all that it prints is where it has saved an image.
	PrintsPath bool
}

// KeyFolder returns the folder from which the relative paths in a key's command start: the home folder.
func KeyFolder() string {
	home, _ := os.UserHomeDir() // without one, they start from the working folder
	return home
}

// CheckKeyCommand returns what is wrong with the command of a key. It runs nothing.
func CheckKeyCommand(args []string) error {
	_, err := ParseKeyCommand("", args)
	return err
}

// ParseKeyCommand reads the command of a key as Run would, and refuses one that makes no sense from a key.
// It runs nothing, and opens no file but the settings.
func ParseKeyCommand(file settings.File, args []string) (KeyCommand, error) {
	if len(args) > 0 && isProgramName(args[0]) {
		args = args[1:]
	}
	if len(args) == 0 {
		return KeyCommand{}, settings.ErrNoCommand
	}
	if len(strings.Fields(args[0])) > 1 {
		const format = `%q is not a command; each word is an item, as in ["region", "--last"]`
		return KeyCommand{}, fmt.Errorf(format, args[0])
	}
	recorder := &requestRecorder{}
	c := &CLI{
		Program:  recorder,
		Settings: file,
		Version:  "any", // without one, there would be no --version to refuse
		In:       strings.NewReader(""),
		Out:      io.Discard,
		Err:      io.Discard,
	}
	root := c.Command()
	root.InitDefaultHelpCmd()
	var parsed KeyCommand
	replaceActions(root, func(cmd *cobra.Command, positional []string, run commandAction) error {
		if err := checkForKey(cmd, positional); err != nil {
			return err
		}
		parsed = describeKeyCommand(cmd, args)
		recorder.wantsText = copiesTextOfRegion(cmd, positional, parsed)
		// The other commands do more than make a request: they read images, or change files.
		if !recorder.wantsText && !slices.Contains(append(kindNames(), "pick", "scroll", "record"), commandName(cmd)) {
			return nil
		}
		if err := anchorOutput(cmd); err != nil {
			return err
		}
		return run(cmd, positional)
	})
	root.SetArgs(normalizeArguments(root, args))
	cmd, err := root.ExecuteContextC(context.Background())
	switch {
	case recorder.request != nil:
		parsed.Request = recorder.forBackground()
		return parsed, nil
	case err != nil && !c.argsAccepted && !cmd.HasParent():
		err = explainMissingCommand(root, args, err)
	case err == nil && parsed.Args == nil:
		err = errOnlyPrints // cobra has answered --help or --version
	}
	if err != nil {
		return KeyCommand{}, errors.New(printable(strings.Join(strings.Fields(err.Error()), " ")))
	}
	return parsed, nil
}

// copiesTextOfRegion reports whether a command does no more than the selector's own way of copying text.
func copiesTextOfRegion(cmd *cobra.Command, args []string, parsed KeyCommand) bool {
	hasOtherFlags := false
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		hasOtherFlags = hasOtherFlags || flag.Name != "copy" && flag.Name != "delay"
	})
	return commandName(cmd) == "text" && len(args) == 0 && parsed.CopiesOutput && !hasOtherFlags
}

var errOnlyPrints = errors.New("that only prints for a terminal, and a key has none")

func isProgramName(word string) bool {
	name := strings.ToLower(filepath.Base(word))
	return strings.TrimSuffix(name, filepath.Ext(name)) == "snapfall"
}

// commandAction is what a command does once cobra has accepted its flags and arguments.
type commandAction func(cmd *cobra.Command, args []string) error

// replaceActions makes a command, and all below it, call replacement in place of anything that they would do.
func replaceActions(cmd *cobra.Command, replacement func(*cobra.Command, []string, commandAction) error) {
	for _, sub := range cmd.Commands() {
		replaceActions(sub, replacement)
	}
	run := cmd.RunE
	cmd.PreRunE = nil
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return replacement(cmd, args, run) }
}

// checkForKey refuses a command line that is right in a terminal, but that a key cannot run.
func checkForKey(cmd *cobra.Command, args []string) error {
	name := commandName(cmd)
	first, _, _ := strings.Cut(name, " ")
	switch {
	case !cmd.HasParent():
		return settings.ErrNoCommand
	case cmd.Hidden:
		return fmt.Errorf("unknown command %q", name)
	case first == "help", first == "completion":
		return errOnlyPrints
	case name == shortcuts.KeyCommand:
		return errors.New("a key cannot run another key; give it that key's command")
	case cmd.HasSubCommands():
		return missingSubcommand(cmd)
	case name == "config set":
		return checkAssignment(args)
	}
	return checkStreams(cmd, args)
}

// checkStreams refuses an image that would come from standard input, or go to standard output.
func checkStreams(cmd *cobra.Command, args []string) error {
	isInput := func(arg string) bool { return slices.Contains([]string{"-", "/dev/stdin", "/dev/fd/0"}, arg) }
	if strings.Contains(cmd.Use, "FILE") && slices.ContainsFunc(args, isInput) {
		return errors.New("a key has no standard input; name a file")
	}
	output := cmd.Flags().Lookup("output")
	if output != nil && slices.Contains([]string{"-", "/dev/stdout", "/dev/fd/1"}, output.Value.String()) {
		return errors.New("a key has no standard output for the image; give --output a file or a folder")
	}
	return nil
}

// describeKeyCommand returns how to run an accepted command in a new process.
func describeKeyCommand(cmd *cobra.Command, args []string) KeyCommand {
	printsPath := cmd.Flags().Lookup("output") != nil || commandName(cmd) == "stop"
	parsed := KeyCommand{Args: args, PrintsPath: printsPath}
	copyFlag := cmd.Flags().Lookup("copy")
	if copyFlag == nil || parsed.PrintsPath {
		return parsed
	}
	parsed.CopiesOutput = !copyFlag.Changed || copyFlag.Value.String() == "true"
	// The text would otherwise go nowhere.
	if !copyFlag.Changed {
		end := slices.Index(args, "--")
		if end < 0 {
			end = len(args)
		}
		parsed.Args = slices.Concat(args[:end], []string{"--copy"}, args[end:])
	}
	return parsed
}

// anchorOutput makes a relative --output start from KeyFolder, whatever this process's working folder is.
func anchorOutput(cmd *cobra.Command) error {
	output := cmd.Flags().Lookup("output")
	if output == nil || output.Value.String() == "" {
		return nil
	}
	path := expandPath(output.Value.String())
	isRooted := os.IsPathSeparator(path[0]) || filepath.VolumeName(path) != ""
	if isRooted || KeyFolder() == "" {
		return nil
	}
	// Not filepath.Join, which would drop the slash that makes a path a folder.
	return output.Value.Set(KeyFolder() + string(filepath.Separator) + path)
}
