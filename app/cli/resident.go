package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"
	"time"

	"snapfall/app/service"
	"snapfall/internal/system/clock"

	"github.com/spf13/cobra"
)

// running is the JSON of the commands that start and end the resident process.
type running struct {
	Running bool `json:"running"`
}

func (c *CLI) reside(ctx context.Context, background bool) error {
	c.load()
	err := c.Program.Reside(ctx, background)
	if errors.Is(err, service.ErrRunning) {
		return c.print(running{true}, "Snapfall is already running.\n")
	}
	return err
}

func (c *CLI) quit() *cobra.Command {
	return plain("quit", "End the resident process once all is saved", func(ctx context.Context) error {
		err := c.Program.Quit(ctx)
		if errors.Is(err, service.ErrNotRunning) {
			return c.print(running{false}, "Snapfall is not running.\n")
		} else if err != nil {
			return err
		}
		return c.print(running{false}, "")
	})
}

func (c *CLI) status() *cobra.Command {
	return plain("status", "Print the state of the resident process, or exit 1", func(ctx context.Context) error {
		status, err := c.Program.Status(ctx)
		if err != nil {
			if errors.Is(err, service.ErrNotRunning) {
				_ = c.print(running{false}, "") // the error that follows matters more
			}
			return err
		}
		return c.print(struct {
			running
			service.Status
		}{running{true}, status}, describe(status))
	})
}

// plain returns a command that takes no arguments.
func plain(name, help string, run func(ctx context.Context) error) *cobra.Command {
	return &cobra.Command{
		Use: name, Short: help, Args: cobra.NoArgs, ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error { return run(cmd.Context()) },
	}
}

func describe(s service.Status) string {
	var rows [][]string
	for _, b := range s.Hotkeys {
		key := b.Label()
		if b.Problem != "" {
			key += " (" + b.Problem + ")"
		}
		rows = append(rows, []string{"Hotkey for " + string(b.Action) + ":", key})
	}
	rows = append(rows,
		[]string{"Folder:", s.Folder},
		[]string{"Waiting to be saved:", fmt.Sprintf("%d (%d MB)", s.Unsaved.Shots, s.Unsaved.Bytes/1e6)},
		[]string{"Snapshots:", describeSnapshots(s.Snapshots)},
		[]string{"Log:", s.Log})
	for _, problem := range s.Problems {
		rows = append(rows, []string{"Problem:", problem})
	}
	text := fmt.Sprintf("Snapfall %s is running as process %d.\n\n%s", s.Version, s.PID, table(rows))

	rows = nil
	zone := clock.Zone()
	for _, r := range s.Recent {
		at := r.Time.In(zone).Format(time.TimeOnly)
		rows = append(rows, []string{"", at, string(r.Kind), string(r.Source), string(r.Status), r.Path + r.Error})
	}
	if len(rows) > 0 {
		text += "\nRecent requests:\n" + table(rows)
	}
	return text
}

func describeSnapshots(s service.SnapshotStatus) string {
	if !s.Enabled {
		return "off"
	}
	return fmt.Sprintf("%d; cache %d (%d of %d MB), disk %d (%d MB), queue %d, dropped %d",
		s.Count, s.MemoryCount, s.MemoryBytes/1e6, s.MemoryLimit/1e6, s.DiskCount, s.DiskBytes/1e6, s.Queued, s.Dropped)
}

func table(rows [][]string) string {
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for i := range row {
			row[i] = printable(row[i])
		}
		fmt.Fprintln(columns, strings.TrimRight(strings.Join(row, "\t"), "\t"))
	}
	_ = columns.Flush() // cannot fail in memory
	return text.String()
}
