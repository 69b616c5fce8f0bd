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
		if part, ok := g.betweenColumns(bands); ok {
			return part, true
		}
		inTables = append(inTables, g)
	}
	return gutter{}, false
}

// betweenColumns returns the gutter if it has columns on its sides. Otherwise it tries the parts above and below a
// large gap, since the gutter may run on into a table.
func (g gutter) betweenColumns(bands [][]word) (gutter, bool) {
	left, right := g.split(bands[g.start:g.end])
	if areColumns(rowsOf(left), rowsOf(right), g.right-g.left) {
		return g, true
	}
	upper := g
	lower := g
	upper.end = largestGap(bands, g.start, g.end)
	lower.start = upper.end
	if upper.end == g.start {
		return gutter{}, false
	}
	if part, ok := upper.betweenColumns(bands); ok {
		return part, true
	}
	return lower.betweenColumns(bands)
}

// largestGap returns the band below the largest gap, or start if none is clearly larger than the usual one.
func largestGap(bands [][]word, start, end int) int {
	var gaps []int
	for i := start + 1; i < end; i++ {
		gaps = append(gaps, boxOf(bands[i]).Min.Y-boxOf(bands[i-1]).Max.Y)
	}
	if len(gaps) < 2 {
		return start
	}
	largest := slices.Max(gaps)
	if usual := slices.Sorted(slices.Values(gaps))[len(gaps)/2]; largest < usual+bands[start][0].Box.Dy() {
		return start
	}
	return start + 1 + slices.Index(gaps, largest)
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
			if w.Box.Min.X >= part.right || w.Box.Max.X+w.spaceAfter <= part.left {
				continue
			}
			sides := []gutter{part, part}
			sides[0].right = w.Box.Min.X
			sides[1].left = w.Box.Max.X + w.spaceAfter
			sides = slices.DeleteFunc(sides, func(side gutter) bool { return side.right-side.left < narrowest })
			parts = slices.Replace(parts, i, i+1, sides...)
		}
	}
	return parts
}
