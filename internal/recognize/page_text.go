package recognize

import (
	"slices"
	"strings"
)

// Text returns the lines in reading order, with single spaces, and a blank line where the picture has a gap or a new
// column. Like Layout and CopyText, it also serves a page that holds only some of the lines and words that were read.
func (p Page) Text() string { return p.joinBlocks(plainText) }

// CopyText is Text, but keeps the layout of what is in a monospace font.
func (p Page) CopyText() string {
	return p.joinBlocks(func(lines []Line) string {
		var parts []string
		for len(lines) > 0 {
			n := sameFontCount(lines)
			if lines[0].Pitch > 0 {
				parts = append(parts, Page{lines[:n]}.Layout())
			} else {
				parts = append(parts, plainText(lines[:n]))
			}
			if n < len(lines) && hasGap(lines[n-1], lines[n], 0) {
				parts = append(parts, "")
			}
			lines = lines[n:]
		}
		return strings.Join(parts, "\n")
	})
}

// sameFontCount returns how many lines at the start are all monospace, or all not. A line within monospace text counts
// as that, since it may only have been too short to tell.
func sameFontCount(lines []Line) int {
	n := 1
	for n < len(lines) {
		isEnclosed := lines[0].Pitch > 0 && n+1 < len(lines) && lines[n+1].Pitch > 0 &&
			!hasGap(lines[n-1], lines[n], 0)
		if (lines[n].Pitch > 0) != (lines[0].Pitch > 0) && !isEnclosed {
			break
		}
		n++
	}
	return n
}

func (p Page) joinBlocks(textOf func([]Line) string) string {
	var texts []string
	for _, block := range splitWhere(p.Lines, func(upper, lower Line) bool { return upper.Block != lower.Block }) {
		texts = append(texts, textOf(block))
	}
	return strings.Join(texts, "\n\n")
}

func plainText(lines []Line) string {
	var text strings.Builder
	spacing := lineSpacing(lines)
	for i, line := range lines {
		if i > 0 {
			text.WriteByte('\n')
			if hasGap(lines[i-1], line, spacing) {
				text.WriteByte('\n')
			}
		}
		text.WriteString(line.Text())
	}
	return text.String()
}

// hasGap reports whether two lines are clearly further apart than is usual. spacing is zero if that is not known.
func hasGap(upper, lower Line, spacing int) bool {
	height := max(upper.Box().Dy(), lower.Box().Dy())
	if spacing == 0 {
		spacing = height * 4 / 3
	}
	return 2*(lower.Box().Max.Y-upper.Box().Max.Y) > 3*max(spacing, height)
}

// lineSpacing returns the usual step from one line to the next, or zero.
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
	return steps[(len(steps)-1)/3]
}
