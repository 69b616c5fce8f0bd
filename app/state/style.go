package state

import (
	"fmt"
	"image/color"

	"snapfall/internal/annotate"
)

type style struct {
	Ink    string `json:"ink"`
	Marker string `json:"marker"`
	Width  int    `json:"width"`
}

const hexColor = "#%02x%02x%02x"

// Style returns what the editor drew with last. What is missing or damaged is zero.
func (d Dir) Style() annotate.Style {
	parse := func(text string) color.NRGBA {
		c := color.NRGBA{A: 0xff}
		if _, err := fmt.Sscanf(text, hexColor, &c.R, &c.G, &c.B); err != nil {
			return color.NRGBA{}
		}
		return c
	}
	kept := d.recall().Style
	return annotate.Style{Ink: parse(kept.Ink), Marker: parse(kept.Marker), Width: kept.Width}
}

// RememberStyle stores the style for Style.
func (d Dir) RememberStyle(s annotate.Style) {
	format := func(c color.NRGBA) string { return fmt.Sprintf(hexColor, c.R, c.G, c.B) }
	d.change(func(m *memory) { m.Style = style{format(s.Ink), format(s.Marker), s.Width} })
}
