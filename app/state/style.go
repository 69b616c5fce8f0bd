package state

import (
	"fmt"
	"image/color"

	"snapfall/internal/annotate"
)

type savedStyle struct {
	Ink      string                  `json:"ink"`
	Marker   string                  `json:"marker"`
	Width    int                     `json:"width"`
	Variants annotate.ChosenVariants `json:"variants,omitzero"`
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
	saved := d.load().Style
	return annotate.Style{
		Ink:      parse(saved.Ink),
		Marker:   parse(saved.Marker),
		Width:    saved.Width,
		Variants: saved.Variants,
	}
}

// RememberStyle stores the style for Style.
func (d Dir) RememberStyle(s annotate.Style) {
	format := func(c color.NRGBA) string { return fmt.Sprintf(hexColor, c.R, c.G, c.B) }
	saved := savedStyle{Ink: format(s.Ink), Marker: format(s.Marker), Width: s.Width, Variants: s.Variants}
	d.update(func(m *memory) { m.Style = saved })
}
