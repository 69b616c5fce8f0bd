package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/spelling"
	"snapfall/internal/store/snapshot"
	"snapfall/internal/system/clock"
)

// Snapshots are the window snapshots, in the resident process or else on disk.
type Snapshots interface {
	ListSnapshots(ctx context.Context) ([]snapshot.Info, error)
	LoadSnapshot(ctx context.Context, id snapshot.ID, reduced bool) (capture.Frame, error)
	RemoveSnapshots(ctx context.Context, ids ...snapshot.ID) error
	Close()
}

// shelf is the snapshots as they are now, beside the windows that are open.
type shelf struct {
	Snapshots
	all  []snapshot.Info
	open capture.Windows
}

func (c *CLI) withShelf(ctx context.Context, use func(shelf) error) error {
	snapshots, err := c.Program.Snapshots()
	if err != nil {
		return err
	}
	defer snapshots.Close()
	all, err := snapshots.ListSnapshots(ctx)
	if err != nil {
		return err
	}
	open, _ := c.Program.Windows(ctx) // without a display, none is open
	return use(shelf{snapshots, all, open})
}

// find takes a snapshot's ID or a window's. An ID that a window has now never means an earlier window.
func (s shelf) find(name string) (snapshot.Info, error) {
	name = spelling.Keyword(name)
	id, isWindow := capture.ParseWindowID(name)
	live, isOpen := s.open.ByID(id)
	for _, info := range s.all {
		if strings.EqualFold(string(info.ID), name) || isWindow && (isOpen && string(info.ID) == live.Token || !isOpen && info.Window == id) {
			return info, nil
		}
	}
	return snapshot.Info{}, snapshot.NotFound(name)
}

func (c *CLI) snapshots() *cobra.Command {
	cmd := &cobra.Command{
		Use: "snapshots", Short: "See what windows showed when you left them",
		Long: "Window snapshots are off until \"snapfall config set snapshots.enabled true\".\n\n" + strings.ReplaceAll(snapshot.Explanation, ". ", ".\n"),
	}
	cmd.AddCommand(
		plain("list", "List the snapshots, newest first", func(ctx context.Context) error { return c.withShelf(ctx, c.listSnapshots) }),
		c.getSnapshot(),
		&cobra.Command{
			Use: "remove ID", Short: "Delete one snapshot", Args: cobra.ExactArgs(1), ValidArgsFunction: cobra.NoFileCompletions,
			RunE: func(cmd *cobra.Command, args []string) error {
				return c.withShelf(cmd.Context(), func(s shelf) error {
					info, err := s.find(args[0])
					if err != nil {
						return err
					}
					return s.RemoveSnapshots(cmd.Context(), info.ID)
				})
			},
		},
		plain("clear", "Delete all snapshots", func(ctx context.Context) error {
			return c.withShelf(ctx, func(s shelf) error { return s.RemoveSnapshots(ctx, snapshot.IDs(s.all)...) })
		}),
	)
	return cmd
}

func (c *CLI) listSnapshots(s shelf) error {
	type snapshotJSON struct {
		snapshot.Info
		Live bool `json:"live"`
	}
	listed := []snapshotJSON{}
	zone := clock.Zone()
	rows := [][]string{{"ID", "WINDOW", "TAKEN", "SIZE", "MODE", "CLASS", "TITLE"}}
	for _, info := range s.all {
		live := slices.ContainsFunc(s.open, func(w capture.Window) bool { return w.Token == string(info.ID) })
		window := map[bool]string{true: info.Window.String(), false: "closed"}[live]
		listed = append(listed, snapshotJSON{info, live})
		taken := info.Taken.In(zone).Format(time.DateTime)
		size := fmt.Sprintf("%dx%d", info.Width, info.Height)
		rows = append(rows, []string{string(info.ID), window, taken, size, string(info.Mode), info.Class, info.Title})
	}
	if current := c.load(); len(listed) == 0 && !current.Snapshots {
		return c.print(listed, "Snapshots are off; see \"snapfall snapshots --help\".\n")
	}
	return c.print(listed, table(rows))
}

func (c *CLI) getSnapshot() *cobra.Command {
	var reduced bool
	cmd := &cobra.Command{Use: "get ID", Short: "Save a snapshot as a screenshot, by its ID or its window's", Args: cobra.ExactArgs(1)}
	cmd.Flags().BoolVar(&reduced, "reduced", false, "at half size")
	return c.capturing(cmd, flow.Provided, func(req *flow.Request, args []string) error {
		return c.withShelf(cmd.Context(), func(s shelf) error {
			info, err := s.find(args[0])
			if err == nil {
				req.Title = info.Title
				req.App = info.Class
				req.Picture, err = s.LoadSnapshot(cmd.Context(), info.ID, reduced)
			}
			return err
		})
	})
}
