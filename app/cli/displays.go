package cli

import (
	"context"
	"image"
	"strconv"

	"github.com/spf13/cobra"

	"snapfall/capture"
)

// rectJSON is the JSON of a rectangle on the desktop.
type rectJSON struct {
	X      int `json:"x"`
	Y      int `json:"y"`
	Width  int `json:"width"`
	Height int `json:"height"`
}

func rectJSONOf(r image.Rectangle) rectJSON {
	return rectJSON{X: r.Min.X, Y: r.Min.Y, Width: r.Dx(), Height: r.Dy()}
}

type displayJSON struct {
	Number int    `json:"number"`
	Name   string `json:"name"`
	rectJSON
	Primary bool `json:"primary"`
}

func (c *CLI) displaysCommand() *cobra.Command {
	return simpleCommand("displays", "List the monitors, from left to right", func(ctx context.Context) error {
		displays, err := c.Program.Displays(ctx)
		if err != nil {
			return err
		}
		var listed []displayJSON
		var rows [][]string
		for i, d := range displays {
			listed = append(listed, displayJSON{
				Number:   i + 1,
				Name:     d.Name,
				rectJSON: rectJSONOf(d.Bounds),
				Primary:  d.Primary,
			})
			var note string
			if d.Primary {
				note = "primary"
			}
			rows = append(rows, []string{strconv.Itoa(i + 1), d.Name, capture.FormatGeometry(d.Bounds), note})
		}
		return c.print(listed, formatTable(rows))
	})
}
