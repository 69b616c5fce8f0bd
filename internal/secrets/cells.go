package secrets

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"snapfall/internal/recognize"
)

// cell is a run of words without a wide gap: a line of prose, a cell of a table, a label or a field of a form.
type cell struct {
	strip
	box   image.Rectangle
	pitch float64
	// The nearest cells in each direction, or nil. They go by place, since OCR may read a form's labels as one
	// column and its values as another.
	left, right, above, below *cell
	// firstInColumn is set if this may be a heading that is centred over cells which start further left.
	firstInColumn *cell
	// following is the nearest cell further down that is not far to the side, even if the two do not overlap.
	following *cell
}

// reach is how many line heights may lie between a cell and the one above or below it.
const reach = 4

// cellsOf returns the cells of a page, from top to bottom.
func cellsOf(page recognize.Page) []*cell {
	var cells []*cell
	for _, line := range page.Lines {
		words := slices.DeleteFunc(slices.Clone(line.Words), isBlank)
		start := 0
		for i := range words {
			if i+1 == len(words) || isWideGap(words[i].Box, words[i+1].Box, line.Pitch) {
				cells = append(cells, newCell(words[start:i+1], line.Pitch))
				start = i + 1
			}
		}
	}
	slices.SortStableFunc(cells, func(a, b *cell) int { return cmp.Compare(a.box.Min.Y, b.box.Min.Y) })
	forEachNearPair(cells, link)
	forEachNearPair(cells, linkCentredHeading)
	return cells
}

func forEachNearPair(cells []*cell, do func(upper, lower *cell)) {
	for i, c := range cells {
		for _, other := range cells[i+1:] {
			if other.box.Min.Y > c.box.Max.Y+reach*c.height() {
				break
			}
			do(c, other)
		}
	}
}

// linkCentredHeading finds the cell below a heading in a table, which need not overlap it or line up with it.
func linkCentredHeading(heading, lower *cell) {
	isInRows := (heading.left != nil || heading.right != nil) && (lower.left != nil || lower.right != nil)
	isNextRow := lower.box.Min.Y >= heading.box.Max.Y && lower.box.Min.Y <= heading.box.Max.Y+5*heading.height()/2
	if heading.firstInColumn != nil || !isInRows || !isNextRow || count(heading.text, isDigit) > 0 {
		return
	}
	startsInColumn := lower.box.Min.X <= heading.box.Min.X &&
		(heading.left == nil || lower.box.Min.X > heading.left.box.Max.X)
	if startsInColumn && (lower.right == nil || lower.right.box.Min.X > heading.box.Max.X) {
		heading.firstInColumn = lower
		heading.below = lower
		lower.above = heading
	}
}

// isBlank is also true for the border of a table or a field, which OCR reads as a character.
func isBlank(w recognize.Word) bool {
	return w.Box.Empty() || strings.Trim(strings.TrimSpace(w.Text), "|│") == ""
}

func isWideGap(left, right image.Rectangle, pitch float64) bool {
	gap := float64(right.Min.X - left.Max.X)
	return gap > max(1.3*float64(max(left.Dy(), right.Dy())), 2*pitch)
}

func isNarrowGap(left, right image.Rectangle, pitch float64) bool {
	return float64(right.Min.X-left.Max.X) < max(0.2*float64(left.Dy()), 0.7*pitch)
}

func newCell(words []recognize.Word, pitch float64) *cell {
	c := &cell{pitch: pitch}
	var parts []strip
	for i, w := range words {
		if i > 0 && strings.Contains(recognize.Line{Words: words[i-1 : i+1]}.Text(), " ") {
			parts = append(parts, space())
		}
		w.Text = strings.TrimSpace(w.Text)
		placed := &word{Word: w, cell: c}
		if i > 0 && isNarrowGap(words[i-1].Box, w.Box, pitch) {
			placed.doubtLeft = w.Box.Dy()
		}
		if i+1 < len(words) && isNarrowGap(w.Box, words[i+1].Box, pitch) {
			placed.doubtRight = w.Box.Dy()
		}
		parts = append(parts, stripOf(placed))
		c.box = c.box.Union(w.Box)
	}
	c.strip = concat(parts...)
	return c
}

// link makes two cells neighbours, unless they have nearer ones. The lower one does not start above the upper.
func link(upper, lower *cell) {
	shared := min(upper.box.Max.Y, lower.box.Max.Y) - lower.box.Min.Y
	if 2*shared > min(upper.height(), lower.height()) {
		left, right := upper, lower
		if left.box.Min.X > right.box.Min.X {
			left, right = right, left
		}
		if left.box.Max.X > right.box.Max.X || left.box.Min.X == right.box.Min.X {
			return
		}
		if left.right == nil || right.box.Min.X < left.right.box.Min.X {
			left.right = right
		}
		if right.left == nil || left.box.Max.X > right.left.box.Max.X {
			right.left = left
		}
		return
	}
	const farAside = 10
	if lower.box.Max.X > upper.box.Min.X && lower.box.Min.X < upper.box.Max.X+farAside*upper.height() {
		upper.following = cmp.Or(upper.following, lower)
	}
	if upper.box.Min.X < lower.box.Max.X && lower.box.Min.X < upper.box.Max.X {
		upper.below = cmp.Or(upper.below, lower)
		lower.above = upper
	}
}

func (c *cell) height() int { return c.box.Dy() }

// isInColumnWith reports whether two cells line up at the left, at the right or in the middle.
func (c *cell) isInColumnWith(other *cell) bool {
	left := other.box.Min.X - c.box.Min.X
	right := other.box.Max.X - c.box.Max.X
	isUnderHeading := c.firstInColumn != nil && abs(other.box.Min.X-c.firstInColumn.box.Min.X) <= c.height()/2
	return isUnderHeading || abs(left) <= 2*c.height() || abs(right) <= c.height()/2 || abs(left+right) <= c.height()
}

// nextLine returns the cell in which the text of c would go on if it were wrapped, or nil.
func (c *cell) nextLine() *cell {
	next := c.below
	// A terminal goes on at its left edge, also after a line with columns.
	if first := c.rowStart(); c.fillsTerminal() && first.below != nil && first.below.right == nil {
		next = first.below
	}
	if next == nil || next.box.Min.Y-c.box.Max.Y > c.height()*5/4 || next.box.Min.X > c.box.Min.X+4*c.height() {
		return nil
	}
	// Lines that each have a label or a number at their left are rows of their own.
	const longestLabel = 24
	isRow := func(c *cell) bool {
		return c.left != nil && len(c.left.text) <= longestLabel && abs(c.left.box.Max.Y-c.box.Max.Y) <= c.height()/4
	}
	if isRow(c) && isRow(next) && !isScrambled(next.firstWord()) {
		return nil
	}
	return next
}

func (c *cell) rowStart() *cell {
	for c.left != nil && c.left.pitch > 0 {
		c = c.left
	}
	return c
}

// fillsTerminal reports whether a cell ends a monospace row that is about as wide as a terminal.
func (c *cell) fillsTerminal() bool {
	const columns = 76
	return c.pitch > 0 && c.right == nil && float64(c.box.Max.X-c.rowStart().box.Min.X) >= columns*c.pitch
}

// isFull reports whether a cell reaches as far to the right as the lines around it, as one does that was cut off
// at the margin.
func (c *cell) isFull() bool {
	const lines = 3
	margin := c.box.Max.X + 3*c.height()/2
	up, down := c.above, c.below
	for range lines {
		if up != nil && c.isInColumnWith(up) {
			if up.box.Max.X > margin {
				return false
			}
			up = up.above
		}
		if down != nil && c.isInColumnWith(down) {
			if down.box.Max.X > margin {
				return false
			}
			down = down.below
		}
	}
	return true
}

func abs(n int) int { return max(n, -n) }

func (c *cell) hasLabelAtLeft() bool { return c.left != nil && strings.HasSuffix(c.left.text, ":") }
