package cli

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"snapfall/app/internal/actions"
	"snapfall/app/service"
	"snapfall/capture"
	"snapfall/internal/recognize"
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

type textJSON struct {
	Text string `json:"text"`
}

func (c *CLI) textCommand() *cobra.Command {
	var languages string
	cmd := &cobra.Command{
		Use:   "text [FILE|-]",
		Short: "Print the text in an image or a region that you select (OCR)",
	}
	addLanguagesFlag(cmd, &languages)
	layout := cmd.Flags().Bool("layout", false, "keep indentation and the columns of tables, with spaces")
	// Check that text can be read before the user is asked to select a region.
	cmd.PreRunE = func(cmd *cobra.Command, args []string) (err error) {
		if len(args) == 0 {
			_, err = recognize.Languages(cmd.Context())
		}
		return err
	}
	return c.addRecognition(cmd, func(ctx context.Context, picture capture.Frame) (any, string, error) {
		page, err := recognize.Read(ctx, picture, languagesOf(languages, c.loadSettings()))
		text := page.Text()
		if *layout {
			text = page.Layout()
		}
		return textJSON{text}, text, err
	})
}

var errNoCode = errors.New("there is no QR code in the image")

func (c *CLI) qrCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "qr [FILE|-]",
		Short: "Print the QR codes in an image or a region that you select",
	}
	return c.addRecognition(cmd, func(ctx context.Context, picture capture.Frame) (any, string, error) {
		codes := recognize.Codes(ctx, picture)
		found := []textJSON{}
		for _, text := range codes {
			found = append(found, textJSON{text})
		}
		if len(codes) == 0 {
			return found, "", errNoCode
		}
		return found, strings.Join(codes, "\n"), nil
	})
}
