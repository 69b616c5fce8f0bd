package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snapfall/app/internal/kinds"
	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/spelling"
)

// ownArgsCheck is the key of an annotation on the commands that explainArguments leaves alone.
const ownArgsCheck = "own-args-check"

// setOwnArgsCheck gives a command a check of its arguments whose errors need no more explaining.
func setOwnArgsCheck(cmd *cobra.Command, check cobra.PositionalArgs) {
	cmd.Args = check
	cmd.Annotations = map[string]string{ownArgsCheck: "true"}
}

// explainArguments makes each command below parent say in its own terms that an argument is missing or too many.
func explainArguments(parent *cobra.Command) {
	for _, cmd := range parent.Commands() {
		explainArguments(cmd)
		check := cmd.Args
		if check == nil || cmd.HasSubCommands() || cmd.Annotations[ownArgsCheck] != "" {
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
	_, err := capture.ParseGeometry(arg)
	isGeometry := err == nil
	_, isNumber := wholeNumber(arg)
	isDisplay := isNumber || slices.Contains(displayKeywords(), arg)
	isScreen := cmd.Name() == string(kinds.Screen)
	spaced := slices.IndexFunc(spacedFlags(), cmd.Flags().Changed)
	switch {
	case arg == "help":
		return fmt.Errorf("%w; for help, write --help", extra)
	case spaced >= 0 && !isGeometry && !looksLikePath(arg):
		return fmt.Errorf("%w; if it belongs to --%s, put the whole value in quotes", extra, spacedFlags()[spaced])
	case isScreen && isGeometry:
		return fmt.Errorf("%w; to capture that area, write snapfall region %s", extra, shellWord(arg))
	case isScreen && isDisplay:
		return fmt.Errorf("%w; to capture that monitor, write --display %s", extra, arg)
	// After a pattern such as *.png, that advice would overwrite the second image.
	case cmd.Flags().Lookup("output") != nil && !readsExistingFile(cmd, arg):
		return fmt.Errorf("%w; to save the image there, write -o %s", extra, shellWord(arg))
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
	hasExtension := strings.ContainsFunc(strings.ToLower(filepath.Ext(arg)), isLetter)
	return hasExtension || slices.Contains([]string{"-", ".", "..", "~"}, arg) || strings.ContainsAny(arg, `/\`)
}

// explainMissingCommand adds to cobra's error where a file or a flag of the capturing commands stands without one.
func explainMissingCommand(root *cobra.Command, args []string, err error) error {
	if len(args) == 0 {
		return err
	}
	first := args[0]
	screen, _, _ := root.Find([]string{string(kinds.Screen)}) // the command exists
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
	aliases := map[string][]string{
		"full":       {"screen"},
		"fullscreen": {"screen"},
		"desktop":    {"screen"},
		"gui":        {"region"},
		"area":       {"region"},
		"select":     {"region"},
		"screenshot": kindNames(),
		"capture":    kindNames(),
		"ocr":        {"text"},
	}
	similar, known := aliases[strings.ToLower(word)]
	if !known {
		similar = root.SuggestionsFor(word)
	}
	if len(similar) == 0 {
		return err
	}
	return fmt.Errorf("unknown command %q; did you mean %s", word, strings.Join(similar, " or "))
}

// explainFlag drops pflag's preamble, which would name an invalid value a second time, and says what may be meant.
func explainFlag(cmd *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		if invalid.GetFlag().Value.Type() == "bool" {
			return fmt.Errorf("--%s: %q is neither true nor false", invalid.GetFlag().Name, invalid.GetValue())
		}
		return fmt.Errorf("--%s: %w", invalid.GetFlag().Name, invalid.Unwrap())
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	name := normalizeFlagName(unknown.GetSpecifiedName())
	if (name == "o" || name == "output") && (cmd.Name() == "text" || cmd.Name() == "qr") {
		return fmt.Errorf("%w; %s prints what it finds, so write > FILE", err, cmd.Name())
	}
	similar := similarFlags(cmd, name)
	if len(similar) == 0 {
		return err
	}
	return fmt.Errorf("%w; did you mean %s", err, strings.Join(similar, " or "))
}

// similarFlags returns the flags that begin with name, or differ from it by one typing mistake.
func similarFlags(cmd *cobra.Command, name string) []string {
	// What other screenshot tools call them.
	aliases := map[string]string{"cursor": "pointer", "clipboard": "copy", "wait": "delay", "file": "output"}
	if cmd.Flags().Lookup(aliases[name]) != nil {
		return []string{"--" + aliases[name]}
	}
	positive, isNegated := strings.CutPrefix(name, "no-")
	if flag := cmd.Flags().Lookup(positive); isNegated && flag != nil && flag.NoOptDefVal != "" {
		return []string{"--" + positive + "=false"}
	}
	var similar []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if !flag.Hidden && (strings.HasPrefix(flag.Name, name) || spelling.Distance(flag.Name, name) == 1) {
			similar = append(similar, "--"+flag.Name)
		}
	})
	return similar
}

func readsExistingFile(cmd *cobra.Command, arg string) bool {
	_, err := os.Stat(arg)
	return err == nil && strings.Contains(cmd.Use, "FILE")
}
