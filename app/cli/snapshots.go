package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/spelling"
	"snapfall/internal/store/snapshot"
	"snapfall/internal/system/clock"
)

// Snapshots are the window snapshots, in the background process or else on disk.
type Snapshots interface {
	ListSnapshots(ctx context.Context) ([]snapshot.Info, error)
	LoadSnapshot(ctx context.Context, id snapshot.ID, reduced bool) (capture.Frame, error)
	RemoveSnapshots(ctx context.Context, ids ...snapshot.ID) error
	Close()
}

// snapshotList holds the snapshots that exist now, and the windows that are open.
type snapshotList struct {
	Snapshots
	all  []snapshot.Info
	open capture.Windows
}

func (c *CLI) withSnapshots(ctx context.Context, use func(snapshotList) error) error {
	snapshots, err := c.Program.Snapshots()
	if err != nil {
		return err
	}
	defer snapshots.Close()
	all, err := snapshots.ListSnapshots(ctx)
	if err != nil {
		return err
	}
	if len(all) == 0 && !c.Lacks.Supports(feature.Snapshots) {
		return fmt.Errorf("snapshots: %w", c.Lacks.Refuse(feature.Snapshots))
	}
	open, _ := c.Program.Windows(ctx) // without a display, none is open
	return use(snapshotList{Snapshots: snapshots, all: all, open: open})
}

// find takes a snapshot's ID or a window's. Window IDs are reused, so that of an open
// window never finds the snapshot of an earlier one.
func (s snapshotList) find(name string) (snapshot.Info, error) {
	name = spelling.Keyword(name)
	id, isWindow := capture.ParseWindowID(name)
	live, isOpen := s.open.ByID(id)
	isOfWindow := func(info snapshot.Info) bool {
		if isOpen {
			return string(info.ID) == live.Token
		}
		return info.Window == id
	}
	for _, info := range s.all {
		if strings.EqualFold(string(info.ID), name) || isWindow && isOfWindow(info) {
			return info, nil
		}
	}
	return snapshot.Info{}, snapshot.NotFound(name)
}

func (c *CLI) snapshotsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "snapshots",
		Short: "See what windows showed when you left them",
		Long: "Window snapshots are off until \"snapfall config set snapshots.enabled true\".\n\n" +
			strings.ReplaceAll(snapshot.Explanation, ". ", ".\n"),
	}
	cmd.AddCommand(
		simpleCommand("list", "List the snapshots, newest first", func(ctx context.Context) error {
			return c.withSnapshots(ctx, c.listSnapshots)
		}),
		c.getSnapshotCommand(),
		c.removeSnapshotCommand(),
		simpleCommand("clear", "Delete all snapshots", func(ctx context.Context) error {
			return c.withSnapshots(ctx, func(s snapshotList) error {
				return s.RemoveSnapshots(ctx, snapshot.IDs(s.all)...)
			})
		}),
	)
	return cmd
}

func (c *CLI) listSnapshots(s snapshotList) error {
	type snapshotJSON struct {
		snapshot.Info
		Live bool `json:"live"`
	}
	listed := []snapshotJSON{}
	zone := clock.Zone()
	rows := [][]string{{"ID", "WINDOW", "TAKEN", "SIZE", "MODE", "CLASS", "TITLE"}}
	for _, info := range s.all {
		live := slices.ContainsFunc(s.open, func(w capture.Window) bool { return w.Token == string(info.ID) })
		window := "closed"
		if live {
			window = info.Window.String()
		}
		listed = append(listed, snapshotJSON{info, live})
		taken := info.Taken.In(zone).Format(time.DateTime)
		size := fmt.Sprintf("%dx%d", info.Width, info.Height)
		rows = append(rows, []string{string(info.ID), window, taken, size, string(info.Mode), info.Class, info.Title})
	}
	current := c.loadSettings()
	if len(listed) == 0 && !current.Snapshots {
		return c.print(listed, "Snapshots are off; see \"snapfall snapshots --help\".\n")
	}
	return c.print(listed, formatTable(rows))
}

func (c *CLI) getSnapshotCommand() *cobra.Command {
	var reduced bool
	cmd := &cobra.Command{
		Use:   "get ID",
		Short: "Save a snapshot as a screenshot, by its ID or its window's",
		Args:  cobra.ExactArgs(1),
	}
	cmd.Flags().BoolVar(&reduced, "reduced", false, "at half size")
	return c.addCapture(cmd, flow.Provided, new(captureOptions), func(req *flow.Request, args []string) error {
		return c.withSnapshots(cmd.Context(), func(s snapshotList) error {
			info, err := s.find(args[0])
			if err != nil {
				return err
			}
			req.Title = info.Title
			req.App = info.Class
			req.Picture, err = s.LoadSnapshot(cmd.Context(), info.ID, reduced)
			return err
		})
	})
}

func (c *CLI) removeSnapshotCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "remove ID",
		Short:             "Delete one snapshot",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			return c.withSnapshots(cmd.Context(), func(s snapshotList) error {
				info, err := s.find(args[0])
				if err != nil {
					return err
				}
				return s.RemoveSnapshots(cmd.Context(), info.ID)
			})
		},
	}
}
