package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

// keyPresser is a Program that can have the background process run the command of a key.
type keyPresser interface {
	PressKey(ctx context.Context, key hotkey.Combo) error
}

func (c *CLI) keyCommand() *cobra.Command {
	return &cobra.Command{
		Use:   shortcuts.KeyCommand + " KEY",
		Short: "Run the command that a key has in the settings",
		Long: `Run the command that a key has under [keys] in the settings, as if the key had
been pressed, and exit once it has started. A desktop's own shortcuts run this.`,
		Example:           formatExamples("snapfall key Ctrl+Print"),
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			key, err := settings.ParseKey(args[0])
			if err != nil {
				return usageError{err}
			}
			presser, ok := c.Program.(keyPresser)
			if !ok {
				return errors.New("this program has no keys")
			}
			return presser.PressKey(cmd.Context(), key)
		},
	}
}
