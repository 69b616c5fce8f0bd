package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"snapfall/app/flow"
	"snapfall/capture"
)

// stopper is a Program that can end the recording or scrolling screenshot under way.
type stopper interface {
	Stop(ctx context.Context) (flow.Outcome, error)
}

func (c *CLI) scrollCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "scroll [GEOMETRY]",
		Short: "Capture a long image of what scrolls in a region",
		Long: `Capture a long image of what scrolls in a region, from where it stands to its
end. Without a geometry, you select the region or a window. Esc ends the
capture and saves it. Moving the pointer lets you scroll on by hand, or with
--output also ends the capture.`,
		Example: formatExamples(
			"snapfall scroll",
			"snapfall scroll 1200x800+40+120 -o page.png",
			"snapfall scroll --manual --horizontal",
		),
	}
	setOwnArgsCheck(cmd, checkGeometryArgs)
	var options flow.ScrollOptions
	cmd.Flags().BoolVar(&options.Manual, "manual", false, "follow your own scrolling, in either direction")
	cmd.Flags().BoolVar(&options.Horizontal, "horizontal", false, "scroll to the right, and not down")
	addFlag(cmd, &options.MaxLength, "max-length", "PIXELS", "end the image at this length", parseLength)
	fill := func(req *flow.Request, args []string) error {
		req.Scroll = &options
		if req.Pointer != nil && *req.Pointer {
			return usageErrorf("a scrolling screenshot cannot include the pointer")
		}
		return setGeometry(req, args)
	}
	c.addCapture(cmd, flow.Region, new(captureOptions), fill)
	cmd.Flags().Lookup("pointer").Hidden = true
	return cmd
}

// setGeometry reads a region that the shell may have split. Without one, the selector opens.
func setGeometry(req *flow.Request, args []string) (err error) {
	if len(args) == 0 {
		return nil
	}
	req.Region, err = capture.ParseGeometry(strings.Join(args, " "))
	if err != nil {
		return usageError{err}
	}
	return nil
}

func parseLength(text string) (int, error) {
	pixels, ok := wholeNumber(text, "px")
	if !ok || pixels < 1 {
		return 0, fmt.Errorf("%q is not a length in pixels, such as 10000", text)
	}
	return pixels, nil
}

func (c *CLI) stopCommand() *cobra.Command {
	const help = "End the recording or scrolling screenshot, and print its path"
	cmd := simpleCommand("stop", help, func(ctx context.Context) error {
		outcome, err := c.stopStream(ctx)
		if err != nil {
			outcome = flow.OutcomeOf(err)
		}
		return c.printOutcome(outcome)
	})
	cmd.Example = formatExamples("snapfall stop")
	return cmd
}

func (c *CLI) stopStream(ctx context.Context) (flow.Outcome, error) {
	program, ok := c.Program.(stopper)
	if !ok {
		return flow.Outcome{}, errors.New("this program can neither record nor scroll")
	}
	return program.Stop(ctx)
}

// stopOnInterrupt returns the context for a stream in the background process. An interrupt ends that stream as the
// stop command does, and the context only if the outcome is not to be had, so that the path is still printed.
func (c *CLI) stopOnInterrupt(ctx context.Context, saved <-chan struct{}) (context.Context, context.CancelFunc) {
	detached, cancel := context.WithCancel(context.WithoutCancel(ctx))
	go func() {
		defer cancel()
		select {
		case <-ctx.Done():
		case <-detached.Done():
			return
		}
		select {
		case <-saved:
			return // what is under way now is another's
		default:
		}
		if _, err := c.stopStream(detached); err == nil {
			select {
			case <-saved:
			case <-detached.Done():
			}
		}
	}()
	return detached, cancel
}
