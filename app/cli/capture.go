package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/spelling"

	"github.com/spf13/cobra"
)

// capturing adds the common flags to a command, and runs the request that fill completes.
func (c *CLI) capturing(cmd *cobra.Command, kind flow.Kind, fill func(req *flow.Request, args []string) error) *cobra.Command {
	var opts options
	opts.addTo(cmd, kind)
	if cmd.ValidArgsFunction == nil {
		cmd.ValidArgsFunction = cobra.NoFileCompletions
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		req := flow.Request{Kind: kind, Source: flow.CLI}
		current := c.load()
		if err := c.apply(opts, cmd.Flags(), current, &req); err != nil {
			return usageError{err}
		}
		if err := fill(&req, args); err != nil {
			return err
		}
		err := c.take(cmd.Context(), req, opts.wait)
		if err == nil && kind != flow.Provided {
			c.warnOfNearMisses(cmd.Context(), current.Protected)
		}
		return err
	}
	return cmd
}

func (c *CLI) take(ctx context.Context, req flow.Request, wait bool) error {
	if req.Target != nil {
		return c.report(c.Program.TakeAlone(ctx, req))
	}
	var result error
	if err := c.Program.Send(ctx, req, wait, func(outcome flow.Outcome) { result = c.report(outcome) }); err != nil {
		return c.report(flow.OutcomeOf(err))
	}
	return result
}

func (c *CLI) report(outcome flow.Outcome) error {
	var text string
	if outcome.Path != "" {
		text = outcome.Path + "\n"
	}
	printing := c.print(outcome, text)
	return cmp.Or(errorOf(outcome), printing)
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
		return errors.New(outcome.Error)
	}
}

func (c *CLI) screen() *cobra.Command {
	var display capture.DisplayChoice
	cmd := &cobra.Command{
		Use:   "screen",
		Short: "Take the whole desktop, or one display",
		Args:  cobra.NoArgs,
	}
	addFlag(cmd, &display, "display", "all|pointer|primary|N|NAME", "what to take; N counts from 1",
		settings.ParseDisplay, "all", "pointer", "primary")
	return c.capturing(cmd, flow.Screen, func(req *flow.Request, _ []string) error {
		req.Display = display
		return nil
	})
}

func (c *CLI) region() *cobra.Command {
	var last bool
	cmd := &cobra.Command{
		Use:   "region [GEOMETRY]",
		Short: "Take a region that you select, or a given one",
		Long: `Take a region that you select, or one given in device pixels as WxH+X+Y,
"X,Y WxH" or X,Y,W,H. A minus sign makes a coordinate negative.`,
		Args: oneGeometry,
	}
	cmd.Flags().BoolVar(&last, "last", false, "take the same region as last time")
	return c.capturing(cmd, flow.Region, func(req *flow.Request, args []string) (err error) {
		req.Last = last
		if len(args) == 0 {
			return nil
		} else if last {
			return usage("give a geometry or --last, not both")
		}
		req.Region, err = capture.ParseGeometry(strings.Join(args, " "))
		if err != nil {
			return usageError{err}
		}
		return nil
	})
}

func (c *CLI) window() *cobra.Command {
	var noFrame bool
	cmd := &cobra.Command{
		Use:               "window [active|pointer|ID]",
		Short:             "Take one window, even if it is covered",
		Args:              oneWindow,
		ValidArgsFunction: cobra.FixedCompletions([]string{"active", "pointer"}, cobra.ShellCompDirectiveNoFileComp),
	}
	cmd.Flags().BoolVar(&noFrame, "no-frame", false, "leave out the title bar and the border")
	return c.capturing(cmd, flow.Window, func(req *flow.Request, args []string) (err error) {
		req.NoFrame = noFrame
		req.Window, err = capture.ParseWindowChoice(spelling.Keyword(append(args, "active")[0]))
		if err != nil {
			return usageError{err}
		}
		return nil
	})
}

func (c *CLI) show() *cobra.Command {
	var given flow.Request
	cmd := &cobra.Command{
		Use:               "show FILE|-",
		Short:             "Drop in and save a picture that you provide",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completePicture,
	}
	addFlag(cmd, &given.From, "from", "GEOMETRY", "where on the desktop the picture flies in from", capture.ParseGeometry)
	addFlag(cmd, &given.Insets, "insets", "T,R,B,L", "margins to leave out of the flight and the preview", capture.ParseInsets)
	return c.capturing(cmd, flow.Provided, func(req *flow.Request, args []string) (err error) {
		req.From = given.From
		req.Insets = given.Insets
		req.Picture, err = c.readPicture(cmd.Context(), inputPath(args[0]))
		if err != nil {
			return err
		}
		if size := req.Picture.Rect.Size(); req.Insets.Shrink(req.Picture.Rect).Empty() {
			return usage("the insets %s leave nothing of a picture of %dx%d", req.Insets, size.X, size.Y)
		}
		return nil
	})
}

// readPicture can be interrupted, since its file may be a pipe that says nothing.
func (c *CLI) readPicture(ctx context.Context, path string) (capture.Frame, error) {
	var frame capture.Frame
	read := make(chan error, 1)
	go func() {
		var err error
		frame, err = c.decode(path)
		read <- err
	}()
	select {
	case err := <-read:
		return frame, err
	case <-ctx.Done():
		return capture.Frame{}, flow.ErrCancelled
	}
}

func (c *CLI) decode(path string) (capture.Frame, error) {
	if path == "-" {
		if file, ok := c.In.(*os.File); ok && isTerminal(file) {
			return capture.Frame{}, usage("standard input is a terminal; pipe a picture in, or name a file")
		}
		return imagefile.Decode(c.In, "standard input")
	}
	file, err := os.Open(path)
	if err != nil {
		return capture.Frame{}, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return capture.Frame{}, fmt.Errorf("%s is a folder, not a picture", path)
	}
	return imagefile.Decode(file, path)
}
