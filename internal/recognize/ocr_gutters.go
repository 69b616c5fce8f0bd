package recognize

import (
	"cmp"
	"slices"
)

// gutter is a gap from left to right that runs down through the bands from start up to end.
type gutter struct{ left, right, start, end int }

func (g gutter) split(bands [][]word) (left, right []word) {
	for _, band := range bands {
		for _, w := range band {
			if w.Box.Max.X <= g.left {
				left = append(left, w)
			} else {
				right = append(right, w)
			}
		}
	}
	return left, right
}

// columnGutter returns the longest gutter that has columns on its sides.
func columnGutter(bands [][]word) (gutter, bool) {
	gutters := guttersIn(bands)
	length := func(g gutter) int { return bands[g.end-1][0].baseline - bands[g.start][0].baseline }
	slices.SortStableFunc(gutters, func(a, b gutter) int {
		return cmp.Or(length(b)-length(a), (b.right-b.left)-(a.right-a.left))
	})
	var inTables []gutter
	for _, g := range gutters {
		if slices.ContainsFunc(inTables, g.isPartOf) {
			continue
		}
		left, right := g.split(bands[g.start:g.end])
		if areColumns(rowsOf(left), rowsOf(right), g.right-g.left) {
			return g.withoutFooter(bands), true
		}
		inTables = append(inTables, g)
	}
	return gutter{}, false
}

func (g gutter) isPartOf(longer gutter) bool {
	return longer.start <= g.start && g.end <= longer.end && longer.left < g.right && g.left < longer.right
}

// guttersIn follows the gaps in each band downward, for as long as they stay wider than a space.
func guttersIn(bands [][]word) []gutter {
	const far = 1 << 28
	var ended, open []gutter
	for i, band := range bands {
		var next []gutter
		for _, g := range append(open, gutter{left: -far, right: far, start: i}) {
			parts := g.without(band)
			if len(parts) == 0 {
				ended = append(ended, g)
			}
			for _, part := range parts {
				part.end = i + 1
				// Of two in the same place, the one that started first stays.
				isSame := func(other gutter) bool { return other.left == part.left && other.right == part.right }
				if !slices.ContainsFunc(next, isSame) {
					next = append(next, part)
				}
			}
		}
		open = next
	}
	isMargin := func(g gutter) bool { return g.left == -far || g.right == far }
	return slices.DeleteFunc(append(ended, open...), isMargin)
}

// without returns the parts of a gutter that the words of a band leave free.
func (g gutter) without(band []word) []gutter {
	parts := []gutter{g}
	for _, w := range band {
		narrowest := max(1, w.Box.Dy()*4/5)
		for i := len(parts) - 1; i >= 0; i-- {
			part := parts[i]
			if w.Box.Min.X >= part.right || w.Box.Max.X <= part.left {
				continue
			}
			sides := []gutter{part, part}
			sides[0].right = w.Box.Min.X
			sides[1].left = w.Box.Max.X
			sides = slices.DeleteFunc(sides, func(side gutter) bool { return side.right-side.left < narrowest })
			parts = slices.Replace(parts, i, i+1, sides...)
		}
	}
	return parts
}

// withoutFooter ends a gutter above what stands apart at the bottom left, which belongs after both columns.
func (g gutter) withoutFooter(bands [][]word) gutter {
	const mostFooterLines = 2
	last := g.end - 1
	for i := last; i > max(g.start, last-mostFooterLines); i-- {
		if _, right := g.split(bands[i : i+1]); len(right) > 0 {
			break
		}
		box := boxOf(bands[i])
		if box.Min.Y-boxOf(bands[i-1]).Max.Y > 2*bands[i][0].Box.Dy() {
			g.end = i
		}
	}
	return g
}
