package cli

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"snapfall/app/flow"
	"snapfall/internal/store/library"
)

func (c *CLI) pickCommand() *cobra.Command {
	var delay time.Duration
	pick := func(ctx context.Context) error { return c.pickColor(ctx, delay) }
	cmd := simpleCommand("pick", "Print and copy the colour that you click", pick)
	cmd.Example = formatExamples("snapfall pick", "snapfall pick --delay 3 --json")
	addFlag(cmd, &delay, "delay", "TIME", "wait before the screen is frozen", parseDelay)
	return cmd
}

// pickColor prints the colour even if it cannot be copied.
func (c *CLI) pickColor(ctx context.Context, delay time.Duration) error {
	outcome := c.Program.TakeAlone(ctx, flow.Request{
		Kind:     flow.Region,
		Source:   flow.CLI,
		Delay:    delay,
		Selector: flow.SelectorOptions{Color: true},
		Pointer:  new(false),
		Target:   library.Nowhere{},
	})
	if outcome.Status != flow.Saved {
		return c.printOutcome(outcome)
	}
	copyErr := c.Program.CopyText(ctx, outcome.Color)
	if copyErr != nil {
		copyErr = fmt.Errorf("cannot copy the colour: %w", copyErr)
	}
	outcome.Copied = copyErr == nil
	return cmp.Or(c.printOutcome(outcome), copyErr)
}
