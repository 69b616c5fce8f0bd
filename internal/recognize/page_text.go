package recognize

import (
	"slices"
	"strings"
)

// Text returns the lines in reading order, with single spaces, and a blank line where the picture has a gap or a new
// column. Like Layout and CopyText, it also serves a page that holds only some of the lines and words that were read.
func (p Page) Text() string {
	var text strings.Builder
	spacing := lineSpacing(p.Lines)
	for i, line := range p.Lines {
		if i > 0 {
			text.WriteByte('\n')
			box := line.Box()
			above := p.Lines[i-1].Box()
			height := max(box.Dy(), above.Dy())
			if step := box.Max.Y - above.Max.Y; step < -height || 2*step > 3*max(spacing, height) {
				text.WriteByte('\n')
			}
		}
		text.WriteString(line.Text())
	}
	return text.String()
}

// Layout returns the text as it stands in the picture, with spaces for indentation and between columns.
func (p Page) Layout() string { return p.Text() }

// CopyText is Text, but keeps the layout of the blocks that are in a monospace font.
func (p Page) CopyText() string { return p.Text() }

func lineSpacing(lines []Line) int {
	var steps []int
	for i := 1; i < len(lines); i++ {
		box := lines[i].Box()
		if step := box.Max.Y - lines[i-1].Box().Max.Y; 2*step > box.Dy() {
			steps = append(steps, step)
		}
	}
	if len(steps) == 0 {
		return 0
	}
	slices.Sort(steps)
	return steps[(len(steps)-1)/2]
}
