package cli

import (
	"context"
	"errors"
	"path/filepath"

	"github.com/spf13/cobra"

	"snapfall/app/internal/actions"
	"snapfall/app/service"
)

// pictureCommands returns the commands that act on a picture.
func (c *CLI) pictureCommands() []*cobra.Command {
	commands := []*cobra.Command{c.textCommand(), c.qrCommand(), c.redactCommand()}
	for _, row := range actions.Commands() {
		commands = append(commands, c.actionCommand(row))
	}
	return commands
}

// actionCommand returns a command that has the background process act on a file, on the clipboard's picture,
// or else on the last screenshot.
func (c *CLI) actionCommand(row actions.Command) *cobra.Command {
	view := service.View(row.Request)
	name := "snapfall " + row.Name
	cmd := &cobra.Command{
		Use:               row.Name + " [FILE|-]",
		Short:             row.Summary,
		Example:           formatExamples(name, name+" shot.png", name+" --clipboard"),
		ValidArgsFunction: completePicture,
	}
	fromClipboard := cmd.Flags().Bool("clipboard", false, "take the image, or the image file, that you have copied")
	setOwnArgsCheck(cmd, func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) > 1:
			return extraArgument(cmd, args[1])
		case *fromClipboard && len(args) > 0:
			return errors.New("give a file or --clipboard, not both")
		default:
			return nil
		}
	})
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return c.Program.Open(cmd.Context(), service.Opening{View: view, Clipboard: *fromClipboard})
		}
		return c.openFile(cmd.Context(), view, args[0])
	}
	return cmd
}

// openFile opens a window on the picture that an argument names.
func (c *CLI) openFile(ctx context.Context, view service.View, arg string) error {
	picture, err := c.readPicture(ctx, inputPath(arg))
	if err != nil {
		return err
	}
	opening := service.Opening{View: view, Picture: picture}
	if arg != "-" {
		path, err := filepath.Abs(inputPath(arg))
		if err != nil {
			return err
		}
		opening.Path = []byte(path)
	}
	return c.Program.Open(ctx, opening)
}
