package cli

import (
	"context"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"snapfall/capture"
)

type windowJSON struct {
	ID    capture.WindowID `json:"id"`
	Title string           `json:"title"`
	Class string           `json:"class"`
	rectJSON
	Display   int                 `json:"display"`
	Kind      capture.WindowKind  `json:"kind"`
	State     capture.WindowState `json:"state"`
	Z         int                 `json:"z"`
	Active    bool                `json:"active"`
	Protected bool                `json:"protected"`
}

func (c *CLI) windowsCommand() *cobra.Command {
	return simpleCommand("windows", "List the windows, from bottom to top", func(ctx context.Context) error {
		displays, err := c.Program.Displays(ctx)
		if err != nil {
			return err
		}
		windows, err := c.Program.Windows(ctx)
		if err != nil {
			return err
		}
		current := c.loadSettings()
		c.warn(windows.NearMisses(current.Protected)...)
		listed := []windowJSON{}
		rows := [][]string{{"Z", "ID", "GEOMETRY", "DISPLAY", "STATE", "CLASS", "TITLE"}}
		for _, w := range windows {
			center := w.Bounds.Min.Add(w.Bounds.Size().Div(2))
			display := 1 + slices.Index(displays, displays.At(center))
			protected := current.ProtectedUnknown || windows.Protects(w, current.Protected)
			item, row := describeWindow(w, display, protected)
			listed = append(listed, item)
			rows = append(rows, row)
		}
		return c.print(listed, formatTable(rows))
	})
}

// describeWindow returns a window as JSON and as a row of the table. Both leave out a protected window's title.
func describeWindow(w capture.Window, display int, protected bool) (windowJSON, []string) {
	item := windowJSON{
		ID:        w.ID,
		Title:     w.Title,
		Class:     w.Class,
		rectJSON:  rectJSONOf(w.Bounds),
		Display:   display,
		Kind:      w.Kind,
		State:     w.State,
		Z:         w.Z,
		Active:    w.Active,
		Protected: protected,
	}
	title := w.Title
	if protected {
		item.Title = ""
		title = "(protected)"
	}
	geometry := capture.FormatGeometry(w.Bounds)
	row := []string{strconv.Itoa(w.Z), w.ID.String(), geometry, strconv.Itoa(display), string(w.State), w.Class, title}
	return item, row
}

// warnOfNearMisses warns of each protected name that almost matches an open window, and so does not protect it.
func (c *CLI) warnOfNearMisses(ctx context.Context, protected []string) {
	if len(protected) == 0 {
		return
	}
	windows, _ := c.Program.Windows(ctx) // without a display, none is open
	c.warn(windows.NearMisses(protected)...)
}
