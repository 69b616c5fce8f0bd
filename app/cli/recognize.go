package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"
	"time"
	"unicode"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/recognize"
	"snapfall/internal/spelling"
	"snapfall/internal/store/library"

	"github.com/spf13/cobra"
)

// reading completes a command that finds text in a file or a selected region. find returns it as JSON and as lines.
func reading[T any](c *CLI, cmd *cobra.Command, find func(context.Context, capture.Frame) (T, string, error)) *cobra.Command {
	var copyIt bool
	var delay time.Duration
	cmd.Args = cobra.MaximumNArgs(1)
	cmd.ValidArgsFunction = completePicture
	cmd.Flags().BoolVar(&copyIt, "copy", false, "also put it on the clipboard")
	addFlag(cmd, &delay, "delay", "TIME", "wait before the selector opens", parseDelay)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		picture, err := c.pictureOrRegion(ctx, args, delay)
		if err != nil {
			return err
		}
		value, text, err := find(ctx, picture)
		if ctx.Err() != nil {
			return flow.ErrCancelled
		}
		if err == nil && copyIt && text != "" {
			err = c.copyText(ctx, text, args)
		}
		if text != "" {
			text = c.shown(text) + "\n"
		}
		if err != nil && text == "" && !errors.Is(err, errNoCode) {
			return err
		}
		printing := c.print(value, text)
		return cmp.Or(err, printing)
	}
	return cmd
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

// shown keeps decoded text from steering a terminal. A pipe gets it exactly.
func (c *CLI) shown(text string) string {
	if !c.onTerminal() {
		return text
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
}

func (c *CLI) pictureOrRegion(ctx context.Context, args []string, delay time.Duration) (capture.Frame, error) {
	if len(args) == 1 {
		return c.readPicture(ctx, inputPath(args[0]))
	}
	var file bytes.Buffer
	req := flow.Request{Kind: flow.Region, Source: flow.CLI, Delay: delay, Pointer: new(false), Format: library.PNG, Target: library.Stream{Writer: &file}}
	if err := errorOf(c.Program.TakeAlone(ctx, req)); err != nil {
		return capture.Frame{}, err
	}
	return imagefile.Decode(&file, "the region")
}

type foundText struct {
	Text string `json:"text"`
}

func (c *CLI) text() *cobra.Command {
	var languages string
	cmd := &cobra.Command{
		Use: "text [FILE|-]", Short: "Print the text in a picture, or in a region that you select",
	}
	cmd.Flags().StringVar(&languages, "lang", "", "tesseract's `LANGUAGES`, such as deu+eng, if not those of the settings")
	// Nobody should select a region only to hear that it cannot be read.
	cmd.PreRunE = func(cmd *cobra.Command, args []string) (err error) {
		if len(args) == 0 {
			_, err = recognize.Languages(cmd.Context())
		}
		return err
	}
	return reading(c, cmd, func(ctx context.Context, picture capture.Frame) (foundText, string, error) {
		wanted := c.load().TextLanguages
		if languages != "" {
			isSeparator := func(r rune) bool { return strings.ContainsRune("+,; ", r) }
			wanted = strings.FieldsFunc(spelling.Plain(languages), isSeparator)
		}
		text, err := recognize.Text(ctx, picture, wanted)
		return foundText{text}, text, err
	})
}

var errNoCode = errors.New("there is no QR code in the picture")

func (c *CLI) qr() *cobra.Command {
	cmd := &cobra.Command{Use: "qr [FILE|-]", Short: "Print the QR codes in a picture, or in a region that you select"}
	return reading(c, cmd, func(ctx context.Context, picture capture.Frame) ([]foundText, string, error) {
		codes := recognize.Codes(ctx, picture)
		found := []foundText{}
		for _, text := range codes {
			found = append(found, foundText{text})
		}
		if len(codes) == 0 {
			return found, "", errNoCode
		}
		return found, strings.Join(codes, "\n"), nil
	})
}
