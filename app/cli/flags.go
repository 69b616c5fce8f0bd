package cli

import "github.com/spf13/cobra"

// parsedFlag is a flag that is checked as it is read.
type parsedFlag[T any] struct {
	target      *T
	placeholder string
	parse       func(string) (T, error)
}

func (f parsedFlag[T]) Type() string { return f.placeholder }

// String is empty, so that help shows no default: the default comes from the settings.
func (parsedFlag[T]) String() string { return "" }

func (f parsedFlag[T]) Set(text string) (err error) {
	*f.target, err = f.parse(text)
	return err
}

// addFlag adds a flag whose value parse reads into target. The help shows placeholder for the value.
func addFlag[T any](
	cmd *cobra.Command, target *T, name, placeholder, help string, parse func(string) (T, error), completions ...string,
) {
	cmd.Flags().Var(parsedFlag[T]{target: target, placeholder: placeholder, parse: parse}, name, help)
	complete := cobra.FixedCompletions(completions, cobra.ShellCompDirectiveNoFileComp)
	_ = cmd.RegisterFlagCompletionFunc(name, complete) // it fails only for an unknown flag
}
