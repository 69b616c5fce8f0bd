package cli

import (
	"context"
	"image"
	"strconv"

	"snapfall/capture"

	"github.com/spf13/cobra"
)

// place is the JSON of a rectangle on the desktop.
type place struct {
	X      int `json:"x"`
	Y      int `json:"y"`
	Width  int `json:"width"`
	Height int `json:"height"`
}

func placeOf(r image.Rectangle) place { return place{r.Min.X, r.Min.Y, r.Dx(), r.Dy()} }

type displayJSON struct {
	Number int    `json:"number"`
	Name   string `json:"name"`
	place
	Primary bool `json:"primary"`
}

func (c *CLI) displays() *cobra.Command {
	return plain("displays", "List the displays, from left to right", func(ctx context.Context) error {
		displays, err := c.Program.Displays(ctx)
		if err != nil {
			return err
		}
		var listed []displayJSON
		var rows [][]string
		for i, d := range displays {
			listed = append(listed, displayJSON{i + 1, d.Name, placeOf(d.Bounds), d.Primary})
			rows = append(rows, []string{strconv.Itoa(i + 1), d.Name, capture.FormatGeometry(d.Bounds), map[bool]string{true: "primary"}[d.Primary]})
		}
		return c.print(listed, table(rows))
	})
}
