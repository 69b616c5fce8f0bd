package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"snapfall/app/flow"
	"snapfall/capture"
)

// requestFiller completes a request from a command's own flags and arguments.
type requestFiller func(req *flow.Request, args []string) error

// addCapture gives a command the common flags, and has it run the request that fill completes.
func (c *CLI) addCapture(cmd *cobra.Command, kind flow.Kind, opts *captureOptions, fill requestFiller) *cobra.Command {
	opts.addFlags(cmd, kind)
	if cmd.ValidArgsFunction == nil {
		cmd.ValidArgsFunction = cobra.NoFileCompletions
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		req := flow.Request{Kind: kind, Source: flow.CLI}
		current := c.loadSettings()
		if err := c.applyOptions(opts, cmd.Flags(), current, &req); err != nil {
			return usageError{err}
		}
		if err := fill(&req, args); err != nil {
			return err
		}
		err := c.runRequest(cmd.Context(), req, opts.wait)
		if err == nil && kind != flow.Provided {
			c.warnOfNearMisses(cmd.Context(), current.Protected)
		}
		return err
	}
	return cmd
}

func (c *CLI) runRequest(ctx context.Context, req flow.Request, wait bool) error {
	if req.Target != nil {
		outcome := c.Program.TakeAlone(ctx, req)
		err := c.printOutcome(outcome)
		if err != nil {
			return err
		}
		return c.openOutput(ctx, req, outcome, wait)
	}
	var result error
	saved := make(chan struct{})
	onSaved := func(outcome flow.Outcome) {
		result = c.printOutcome(outcome)
		close(saved)
	}
	if req.IsStream() {
		var cancel context.CancelFunc
		ctx, cancel = c.stopOnInterrupt(ctx, saved)
		defer cancel()
	}
	if err := c.Program.Send(ctx, req, wait, onSaved); err != nil {
		return c.printOutcome(flow.OutcomeOf(err))
	}
	return result
}

func (c *CLI) printOutcome(outcome flow.Outcome) error {
	var text string
	if result := cmp.Or(outcome.Path, outcome.Color); result != "" {
		text = result + "\n"
	}
	printErr := c.print(outcome, text)
	if outcome.Warning != "" && outcome.Status == flow.Saved && !c.json {
		c.warn(outcome.Warning)
	}
	return cmp.Or(errorOf(outcome), printErr)
}

func errorOf(outcome flow.Outcome) error {
	switch outcome.Status {
	case flow.Saved:
		return nil
	case flow.Cancelled:
		if outcome.Error != "" {
			return fmt.Errorf("%w: %s", flow.ErrCancelled, outcome.Error)
		}
		return flow.ErrCancelled
	default:
		if outcome.Warning != "" {
			return fmt.Errorf("%s; %s", outcome.Error, outcome.Warning)
		}
		return errors.New(outcome.Error)
	}
}

func (c *CLI) showCommand() *cobra.Command {
	var given flow.Request
	cmd := &cobra.Command{
		Use:               "show FILE|-",
		Short:             "Preview and save an image that you provide",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completePicture,
	}
	addFlag(cmd, &given.From, "from", "GEOMETRY", "where on the desktop the image flies in from",
		capture.ParseGeometry)
	addFlag(cmd, &given.Insets, "insets", "T,R,B,L", "margins to leave out of the animation and the preview",
		capture.ParseInsets)
	fill := func(req *flow.Request, args []string) (err error) {
		req.From = given.From
		req.Insets = given.Insets
		req.Picture, err = c.readPicture(cmd.Context(), inputPath(args[0]))
		if err != nil {
			return err
		}
		if req.Insets.Shrink(req.Picture.Rect).Empty() {
			size := req.Picture.Rect.Size()
			return usageErrorf("the insets %s leave nothing of an image of %dx%d", req.Insets, size.X, size.Y)
		}
		return nil
	}
	return c.addCapture(cmd, flow.Provided, new(captureOptions), fill)
}
