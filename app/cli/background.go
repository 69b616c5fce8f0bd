package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"snapfall/app/service"
	"snapfall/internal/system/clock"
)

// runningJSON is the JSON of the commands that start and end the background process.
type runningJSON struct {
	Running bool `json:"running"`
}

type statusJSON struct {
	runningJSON
	service.Status
}

func (c *CLI) runBackground(ctx context.Context, background bool) error {
	c.loadSettings() // for its warnings
	err := c.Program.Reside(ctx, background)
	if errors.Is(err, service.ErrRunning) {
		return c.print(runningJSON{true}, "Snapfall is already running.\n")
	}
	return err
}

func (c *CLI) quitCommand() *cobra.Command {
	return simpleCommand("quit", "Quit the background process once all is saved", func(ctx context.Context) error {
		err := c.Program.Quit(ctx)
		if errors.Is(err, service.ErrNotRunning) {
			return c.print(runningJSON{false}, "Snapfall is not running.\n")
		}
		if err != nil {
			return err
		}
		return c.print(runningJSON{false}, "")
	})
}

func (c *CLI) statusCommand() *cobra.Command {
	const summary = "Print the state of the background process, or exit 1"
	return simpleCommand("status", summary, func(ctx context.Context) error {
		status, err := c.Program.Status(ctx)
		if err != nil {
			if errors.Is(err, service.ErrNotRunning) {
				_ = c.print(runningJSON{false}, "") // the error that follows matters more
			}
			return err
		}
		return c.print(statusJSON{runningJSON{true}, status}, describeStatus(status))
	})
}

func describeStatus(s service.Status) string {
	var rows [][]string
	for _, b := range s.Hotkeys {
		key := b.Label()
		if b.Problem != "" {
			key += " (" + b.Problem + ")"
		}
		rows = append(rows, []string{"Shortcut for " + string(b.Action) + ":", key})
	}
	rows = append(rows,
		[]string{"Folder:", s.Folder},
		[]string{"Waiting to be saved:", fmt.Sprintf("%d (%d MB)", s.Unsaved.Shots, s.Unsaved.Bytes/1e6)},
		[]string{"Snapshots:", describeSnapshots(s.Snapshots)},
		[]string{"Search:", describeSearch(s.Search)},
		[]string{"Log:", s.Log})
	for _, problem := range s.Problems {
		rows = append(rows, []string{"Problem:", problem})
	}
	text := fmt.Sprintf("Snapfall %s is running as process %d.\n\n%s", s.Version, s.PID, formatTable(rows))

	rows = nil
	zone := clock.Zone()
	for _, r := range s.Recent {
		at := r.Time.In(zone).Format(time.TimeOnly)
		rows = append(rows, []string{"", at, string(r.Kind), string(r.Source), string(r.Status), r.Path + r.Error})
	}
	if len(rows) > 0 {
		text += "\nRecent requests:\n" + formatTable(rows)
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
