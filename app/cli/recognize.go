package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/recognize"
	"snapfall/internal/spelling"
	"snapfall/internal/store/library"
)

// textFinder finds text in a picture. It returns what to print with --json, and what to print without.
type textFinder func(context.Context, capture.Frame) (value any, text string, err error)

// addRecognition completes a command that finds text in a file or a selected region.
func (c *CLI) addRecognition(cmd *cobra.Command, find textFinder) *cobra.Command {
	var copyToClipboard bool
	var delay time.Duration
	cmd.Args = cobra.MaximumNArgs(1)
	cmd.ValidArgsFunction = completePicture
	cmd.Flags().BoolVar(&copyToClipboard, "copy", false, "also copy it to the clipboard")
	addFlag(cmd, &delay, "delay", "TIME", "wait before the selector opens", parseDelay)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		picture, err := c.readFileOrRegion(ctx, args, delay)
		if err != nil {
			return err
		}
		value, text, err := find(ctx, picture)
		if ctx.Err() != nil {
			return flow.ErrCancelled
		}
		if err == nil && copyToClipboard && text != "" {
			err = c.copyText(ctx, text, args)
		}
		if text != "" {
			text = c.safeForTerminal(text) + "\n"
		}
		if err != nil && text == "" && !errors.Is(err, errNoCode) {
			return err
		}
		printErr := c.print(value, text)
		return cmp.Or(err, printErr)
	}
	return cmd
}

func addLanguagesFlag(cmd *cobra.Command, languages *string) {
	cmd.Flags().StringVar(languages, "lang", "", "OCR `LANGUAGES`, such as deu+eng, if not those of the settings")
}

// languagesOf returns the languages that the value of --lang names, or without one, those of the settings.
func languagesOf(flag string, current settings.Settings) []string {
	if flag == "" {
		return current.TextLanguages
	}
	isSeparator := func(r rune) bool { return strings.ContainsRune("+,; ", r) }
	return strings.FieldsFunc(spelling.Plain(flag), isSeparator)
}

// sourceCopier is a Program that withdraws a copied text when the picture that it was read from is redacted.
type sourceCopier interface {
	CopyTextFrom(ctx context.Context, text, path string) error
}

// copyText copies what has been read from the file that args name, if any.
func (c *CLI) copyText(ctx context.Context, text string, args []string) error {
	copier, ok := c.Program.(sourceCopier)
	if !ok || len(args) == 0 || args[0] == "-" {
		return c.Program.CopyText(ctx, text)
	}
	path, err := filepath.Abs(inputPath(args[0]))
	if err != nil {
		return err
	}
	return copier.CopyTextFrom(ctx, text, path)
}

func (c *CLI) readFileOrRegion(ctx context.Context, args []string, delay time.Duration) (capture.Frame, error) {
	if len(args) == 1 {
		return c.readPicture(ctx, inputPath(args[0]))
	}
	var file bytes.Buffer
	req := flow.Request{
		Kind:    flow.Region,
		Source:  flow.CLI,
		Delay:   delay,
		Pointer: new(false),
		Format:  library.PNG,
		Target:  library.Stream{Writer: &file},
	}
	if err := errorOf(c.Program.TakeAlone(ctx, req)); err != nil {
		return capture.Frame{}, err
	}
	return imagefile.Decode(&file, "the region")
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
