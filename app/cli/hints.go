package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/spelling"
)

// explainArguments makes each command below parent say in its own terms that an argument is missing or too many.
func explainArguments(parent *cobra.Command) {
	for _, cmd := range parent.Commands() {
		explainArguments(cmd)
		check := cmd.Args
		// These say it themselves.
		if check == nil || cmd.HasSubCommands() || slices.Contains([]string{"region", "window", "set"}, cmd.Name()) {
			continue
		}
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			if check(cmd, args) == nil {
				return nil
			}
			_, wanted, takesOne := strings.Cut(cmd.Use, " ")
			switch {
			case len(args) == 0:
				wanted = strings.Replace(wanted, "|-", ", or - for standard input", 1)
				return fmt.Errorf("%s needs %s", commandName(cmd), wanted)
			case takesOne:
				return extraArgument(cmd, args[1])
			}
			return extraArgument(cmd, args[0])
		}
	}
}

// commandName is the command without the program, such as "snapshots get".
func commandName(cmd *cobra.Command) string {
	return strings.TrimPrefix(cmd.CommandPath(), cmd.Root().Name()+" ")
}

// extraArgument names an argument that a command does not take, and what was most likely meant.
func extraArgument(cmd *cobra.Command, arg string) error {
	extra := fmt.Errorf("%s does not take the argument %q", commandName(cmd), arg)
	_, notGeometry := capture.ParseGeometry(arg)
	_, isNumber := wholeNumber(arg)
	isDisplay := isNumber || arg == string(capture.AllDisplays) || arg == string(capture.PointerDisplay)
	spaced := slices.IndexFunc(spacedFlags(), cmd.Flags().Changed)
	switch {
	case arg == "help":
		return fmt.Errorf("%w; for help, write --help", extra)
	case spaced >= 0 && notGeometry != nil && !looksLikePath(arg):
		return fmt.Errorf("%w; if it belongs to --%s, put the whole value in quotes", extra, spacedFlags()[spaced])
	case cmd.Name() == "screen" && notGeometry == nil:
		return fmt.Errorf("%w; to take that part, write snapfall region %s", extra, shellWord(arg))
	case cmd.Name() == "screen" && isDisplay:
		return fmt.Errorf("%w; to take that display, write --display %s", extra, arg)
	case cmd.Flags().Lookup("output") != nil:
		return fmt.Errorf("%w; to save the picture there, write -o %s", extra, shellWord(arg))
	case strings.Contains(cmd.Use, "FILE"):
		return fmt.Errorf("%w; it reads one file, and a name with spaces needs quotes", extra)
	}
	return extra
}

// spacedFlags lists the flags whose values people write with a space, as in 2 min.
func spacedFlags() []string { return []string{"size", "scale", "delay"} }

// shellWord quotes an argument in a hint, if the shell would split it.
func shellWord(arg string) string {
	if strings.ContainsAny(arg, " ;&|()") {
		return `"` + arg + `"`
	}
	return arg
}

// looksLikePath tells the name of a file or folder from a mistyped geometry, window or command.
func looksLikePath(arg string) bool {
	isLetter := func(r rune) bool { return r != 'x' && r >= 'a' && r <= 'z' }
	hasEnding := strings.ContainsFunc(strings.ToLower(filepath.Ext(arg)), isLetter)
	return hasEnding || slices.Contains([]string{"-", ".", "..", "~"}, arg) || strings.ContainsAny(arg, `/\`)
}

// oneGeometry accepts a geometry that the shell has split, as in region 10,20 800x600.
func oneGeometry(cmd *cobra.Command, args []string) error {
	i := slices.IndexFunc(args, looksLikePath)
	if i >= 0 {
		return extraArgument(cmd, args[i])
	}
	return nil
}

func oneWindow(cmd *cobra.Command, args []string) error {
	if len(args) > 0 && looksLikePath(args[0]) {
		return extraArgument(cmd, args[0])
	}
	if len(args) > 1 {
		return extraArgument(cmd, args[1])
	}
	return nil
}

// explainMissingCommand adds to cobra's error where a file or a flag of the capturing commands stands without one.
func explainMissingCommand(root *cobra.Command, args []string, err error) error {
	if len(args) == 0 {
		return err
	}
	first := args[0]
	screen, _, _ := root.Find([]string{"screen"}) // the command exists
	name, _, _ := strings.Cut(first, "=")
	switch {
	case isFlag(first) && lookupFlag(screen, name) != nil && lookupFlag(root, name) == nil:
		return fmt.Errorf("%s needs a command before it, as in snapfall screen %s", name, strings.Join(args, " "))
	case isFlag(first):
		return err
	case !looksLikePath(first):
		return explainUnknownCommand(root, first, err)
	case imagefile.HasPictureExtension(first) && exists(first):
		return fmt.Errorf("%q is not a command; to open it, write snapfall edit %s", first, shellWord(first))
	}
	const hint = "%q is not a command; to save a screenshot there, write snapfall screen -o %s"
	return fmt.Errorf(hint, first, shellWord(first))
}

// explainUnknownCommand names the commands that a word may stand for.
func explainUnknownCommand(root *cobra.Command, word string, err error) error {
	if !strings.HasPrefix(err.Error(), "unknown command") {
		return err
	}
	// What other screenshot tools call them.
	ours := map[string][]string{
		"full": {"screen"}, "fullscreen": {"screen"}, "desktop": {"screen"},
		"gui": {"region"}, "area": {"region"}, "select": {"region"},
		"screenshot": {"screen", "region", "window"}, "capture": {"screen", "region", "window"},
		"ocr": {"text"},
	}
	near, known := ours[strings.ToLower(word)]
	if !known {
		near = root.SuggestionsFor(word)
	}
	if len(near) == 0 {
		return err
	}
	return fmt.Errorf("unknown command %q; did you mean %s", word, strings.Join(near, " or "))
}

// explainFlag drops pflag's preamble, which would name a wrong value a second time, and says what may be meant.
func explainFlag(cmd *cobra.Command, err error) error {
	if wrong, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		if wrong.GetFlag().Value.Type() == "bool" {
			return fmt.Errorf("--%s: %q is neither true nor false", wrong.GetFlag().Name, wrong.GetValue())
		}
		return fmt.Errorf("--%s: %w", wrong.GetFlag().Name, wrong.Unwrap())
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	name := plainFlagName(unknown.GetSpecifiedName())
	if (name == "o" || name == "output") && (cmd.Name() == "text" || cmd.Name() == "qr") {
		return fmt.Errorf("%w; %s prints what it finds, so write > FILE", err, cmd.Name())
	}
	near := nearFlags(cmd, name)
	if len(near) == 0 {
		return err
	}
	return fmt.Errorf("%w; did you mean %s", err, strings.Join(near, " or "))
}

// nearFlags returns the flags that begin with name, or are a slip away from it.
func nearFlags(cmd *cobra.Command, name string) []string {
	// What other screenshot tools call them.
	ours := map[string]string{"cursor": "pointer", "clipboard": "copy", "wait": "delay", "file": "output"}[name]
	if cmd.Flags().Lookup(ours) != nil {
		return []string{"--" + ours}
	}
	switched, isNegated := strings.CutPrefix(name, "no-")
	if flag := cmd.Flags().Lookup(switched); isNegated && flag != nil && flag.NoOptDefVal != "" {
		return []string{"--" + switched + "=false"}
	}
	var near []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if !flag.Hidden && (strings.HasPrefix(flag.Name, name) || spelling.Distance(flag.Name, name) == 1) {
			near = append(near, "--"+flag.Name)
		}
	})
	return near
}
