package cli

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"

	"github.com/spf13/cobra"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/secrets"
	"snapfall/internal/store/library"
)

// redactOptions are the flags of the redact command.
type redactOptions struct {
	output    string
	format    library.Format
	quality   int
	list      bool
	languages string
}

type findingJSON struct {
	Kind string `json:"kind"`
	rectJSON
}

type redactedJSON struct {
	flow.Outcome
	Findings []findingJSON `json:"findings"`
}

func (c *CLI) redactCommand() *cobra.Command {
	var opts redactOptions
	cmd := &cobra.Command{
		Use:   "redact FILE|-",
		Short: "Black out what looks private in an image",
		Long: "Blacks out email addresses, phone, card and IBAN numbers, IP addresses, keys,\n" +
			"passwords and QR codes. It can miss things: look at the result before you\nshare it.",
		ValidArgsFunction: completePicture,
	}
	cmd.Flags().StringVarP(&opts.output, "output", "o", "", "write the redacted image to `FILE|DIR|-`")
	cmd.Flags().BoolVar(&opts.list, "list", false, "only print the kinds and places; write no image")
	addLanguagesFlag(cmd, &opts.languages)
	addFormatFlags(cmd, &opts.format, &opts.quality)
	setOwnArgsCheck(cmd, func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) == 0:
			return errors.New("redact needs FILE, or - for standard input")
		case len(args) > 1:
			return extraArgument(cmd, args[1])
		case !opts.list && !cmd.Flags().Changed("output"):
			return errors.New("redact needs --output FILE to write the result to, or --list")
		default:
			return nil
		}
	})
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return c.redact(cmd.Context(), inputPath(args[0]), opts)
	}
	return cmd
}

func (c *CLI) redact(ctx context.Context, input string, opts redactOptions) error {
	current := c.loadSettings()
	req := flow.Request{Kind: flow.Provided, Source: flow.CLI, Format: opts.format, Quality: opts.quality}
	if !opts.list {
		if err := c.applyOutput(opts.output, current, &req); err != nil {
			return usageError{err}
		}
	}
	hasMoreFrames := input != "-" && imagefile.HasMoreFrames(input)
	if file, isFile := req.Target.(library.File); isFile && hasMoreFrames && library.SameFile(input, string(file)) {
		const format = "%s has several frames or pages, and only the first would be kept; write to another file"
		return usageErrorf(format, input)
	}
	picture, findings, err := c.findSecrets(ctx, input, languagesOf(opts.languages, current))
	switch {
	case err != nil && opts.list:
		return err
	case err != nil:
		return c.printOutcome(flow.OutcomeOf(err))
	}
	warning := redactionWarning(len(findings), hasMoreFrames, opts)
	if opts.list {
		return c.printFindings(findings, warning)
	}
	blackOut(picture, findings)
	picture.Alpha = picture.Alpha && !picture.Opaque()
	req.Picture = picture
	outcome := c.Program.TakeAlone(ctx, req)
	if outcome.Status != flow.Saved {
		return c.printOutcome(outcome)
	}
	outcome.Warning = warning
	if c.json {
		return c.print(redactedJSON{outcome, findingsJSON(findings)}, "")
	}
	return c.printOutcome(outcome)
}

func (c *CLI) findSecrets(
	ctx context.Context, input string, languages []string,
) (capture.Frame, []secrets.Finding, error) {
	picture, err := c.readPicture(ctx, input)
	if err != nil {
		return capture.Frame{}, nil, err
	}
	findings, err := secrets.Find(ctx, picture, languages)
	if ctx.Err() != nil {
		err = flow.ErrCancelled
	}
	return picture, findings, err
}

// redactionWarning says how much was found, and that there may be more.
func redactionWarning(found int, hasMoreFrames bool, opts redactOptions) string {
	verb := "blacked out"
	if opts.list {
		verb = "found"
	}
	var summary string
	switch found {
	case 0:
		summary = "found nothing to black out"
	case 1:
		summary = verb + " 1 place"
	default:
		summary = fmt.Sprintf("%s %d places", verb, found)
	}
	if hasMoreFrames {
		summary += " in the first frame or page, and left out the others"
	}
	if opts.list && opts.output != "" {
		summary += " (--list writes no image)"
	}
	return summary + "; this can miss things, so check the image before you share it"
}

func (c *CLI) printFindings(findings []secrets.Finding, warning string) error {
	var rows [][]string
	for _, f := range findings {
		rows = append(rows, []string{f.Kind.String(), capture.FormatGeometry(f.Box)})
	}
	err := c.print(findingsJSON(findings), formatTable(rows))
	if err == nil && !c.json {
		c.warn(warning)
	}
	return err
}

func findingsJSON(findings []secrets.Finding) []findingJSON {
	listed := []findingJSON{}
	for _, f := range findings {
		listed = append(listed, findingJSON{f.Kind.String(), rectJSONOf(f.Box)})
	}
	return listed
}

// blackOut paints the findings opaque black. It also clears the colours of fully transparent pixels, in which text
// could survive that neither OCR nor the user sees.
func blackOut(picture capture.Frame, findings []secrets.Finding) {
	for _, found := range findings {
		draw.Draw(picture.NRGBA, found.Box, image.Black, image.Point{}, draw.Src)
	}
	for i := 0; picture.Alpha && i < len(picture.Pix); i += 4 {
		if picture.Pix[i+3] == 0 {
			clear(picture.Pix[i : i+3])
		}
	}
}
