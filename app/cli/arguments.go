package cli

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snapfall/internal/spelling"
)

// normalizeArguments rewrites what pflag would refuse, though its meaning is clear: an argument that starts with
// a minus sign, as in "-10,-10 800x600", a flag with one dash or a typographic one, and a switch followed by yes or no.
// It puts the command first, then the flags, and then the other arguments after "--".
func normalizeArguments(root *cobra.Command, args []string) []string {
	cmd, rest, err := root.Find(args)
	if err != nil || cmd == root || cmd.HasSubCommands() {
		// Never nil, which would make cobra read the arguments of the process.
		return append([]string{}, args...)
	}
	cmd.InitDefaultHelpFlag()
	flags := strings.Fields(cmd.CommandPath())[1:]
	positional := []string{"--"}
	for len(rest) > 0 {
		word := normalizeDashes(cmd, rest[0])
		rest = rest[1:]
		switch {
		case word == "--":
			positional = append(positional, rest...)
			rest = nil
		case !isFlag(word):
			positional = append(positional, word)
		default:
			var words []string
			words, rest = flagWithValue(cmd, word, rest)
			if len(words) == 1 && needsValue(cmd, word) {
				// Left last, so that pflag says that the value is missing.
				return append(flags, word)
			}
			flags = append(flags, words...)
		}
	}
	return slices.Concat(flags, positional)
}

// isFlag is false for "-", and for a dash before a number or sign.
func isFlag(word string) bool { return regexp.MustCompile(`^-[-A-Za-z?]`).MatchString(word) }

func normalizeFlagName(name string) string {
	return strings.ReplaceAll(strings.ToLower(name), "_", "-")
}

// lookupFlag returns the flag that a word such as -o or --delay names, or nil.
func lookupFlag(cmd *cobra.Command, word string) *pflag.Flag {
	if name, long := strings.CutPrefix(word, "--"); long {
		return cmd.Flags().Lookup(name)
	}
	if len(word) == 2 {
		return cmd.Flags().ShorthandLookup(word[1:])
	}
	return nil
}

func needsValue(cmd *cobra.Command, word string) bool {
	flag := lookupFlag(cmd, word)
	return flag != nil && flag.NoOptDefVal == ""
}

// normalizeDashes turns -delay, and the —delay and –o of a web page, into the flags that they mean.
func normalizeDashes(cmd *cobra.Command, word string) string {
	rest := strings.TrimLeft(word, "-–—−")
	// -output is -o with the value "utput". A value of config set may be anything.
	isLiteral := strings.HasPrefix(word, "--") || strings.HasPrefix(word, "-o") || cmd.Name() == "set"
	if rest == word || isLiteral || exists(word) {
		return word
	}
	name, _, _ := strings.Cut(rest, "=")
	for _, dashes := range []string{"--", "-"} {
		if lookupFlag(cmd, dashes+name) != nil {
			return dashes + rest
		}
	}
	return word
}

// flagWithValue returns a flag with the value that belongs to it, and the arguments that are left.
func flagWithValue(cmd *cobra.Command, word string, after []string) (words, rest []string) {
	name, value, attached := strings.Cut(word, "=")
	flag := lookupFlag(cmd, name)
	switch {
	case flag == nil:
		return []string{word}, after
	case attached && flag.Value.Type() == "bool":
		return []string{name + "=" + normalizeBool(value)}, after
	case attached || len(after) == 0:
		return []string{word}, after
	case needsValue(cmd, word):
		return []string{word, after[0]}, after[1:]
	}
	// Where a file or a value is expected, "no" may be just that.
	state := normalizeBool(after[0])
	takesText := strings.Contains(cmd.Use, "FILE") || strings.Contains(cmd.Use, "KEY")
	if !takesText && (state == "true" || state == "false") {
		return []string{word + "=" + state}, after[1:]
	}
	return []string{word}, after
}

// normalizeBool returns "true" or "false" for a word that means one of them, and any other as it is.
func normalizeBool(word string) string {
	switch strings.ToLower(spelling.Keyword(word)) {
	case "true", "yes", "on":
		return "true"
	case "false", "no", "off":
		return "false"
	}
	return word
}
