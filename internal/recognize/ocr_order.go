package recognize

import (
	"image"
	"math"
	"slices"
)

// blocksOf puts words in reading order, as blocks of rows. It parts columns at the gaps that run down between them,
// and leaves tables whole.
func blocksOf(words []word, dividers []image.Rectangle) [][][]word {
	if len(words) == 0 {
		return nil
	}
	bands := bandsOf(words)
	found, ok := columnGutter(bands)
	if !ok {
		return [][][]word{rowsOf(words)}
	}
	found = found.trimmed(bands, dividers)
	first, second := found.split(bands[found.start:found.end])
	if isMostlyRightToLeft(second) {
		first, second = second, first
	}
	above := slices.Concat(bands[:found.start]...)
	below := slices.Concat(bands[found.end:]...)
	var blocks [][][]word
	for _, part := range [][]word{above, first, second, below} {
		blocks = append(blocks, blocksOf(part, dividers)...)
	}
	return blocks
}

func isMostlyRightToLeft(words []word) bool {
	count := 0
	for _, w := range words {
		if w.RunsRightToLeft() {
			count++
		}
	}
	return 2*count > len(words)
}

// bandsOf parts words at the gaps that run across all of them.
func bandsOf(words []word) [][]word {
	// The boxes of lines may overlap, but not their middle halves.
	top := func(w word) int { return w.Box.Min.Y + w.Box.Dy()/4 }
	sorted := slices.Clone(words)
	slices.SortStableFunc(sorted, func(a, b word) int { return top(a) - top(b) })
	var bands [][]word
	reach := math.MinInt
	for _, w := range sorted {
		if top(w) >= reach {
			bands = append(bands, nil)
		}
		bands[len(bands)-1] = append(bands[len(bands)-1], w)
		reach = max(reach, w.Box.Max.Y-w.Box.Dy()/4)
	}
	return bands
}

// rowsOf groups words into rows from the top, each from the left. The words of a strip keep their order.
func rowsOf(words []word) [][]word {
	sorted := slices.Clone(words)
	slices.SortStableFunc(sorted, func(a, b word) int { return a.baseline - b.baseline })
	var rows [][]word
	var tallest image.Rectangle
	for _, w := range sorted {
		isLevel := 2*sharedHeight(tallest, w.Box) > min(tallest.Dy(), w.Box.Dy())
		if len(rows) == 0 || !isLevel || overlapsAny(w, rows[len(rows)-1]) {
			rows = append(rows, nil)
			tallest = w.Box
		}
		if w.Box.Dy() > tallest.Dy() {
			tallest = w.Box
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], w)
	}
	for _, row := range rows {
		slices.SortStableFunc(row, func(a, b word) int { return a.stripLeft - b.stripLeft })
		if isMostlyRightToLeft(row) {
			slices.SortStableFunc(row, func(a, b word) int { return b.stripLeft - a.stripLeft })
		}
	}
	return rows
}

// overlapsAny reports whether a word stands below a word of a row.
func overlapsAny(w word, row []word) bool {
	return slices.ContainsFunc(row, func(other word) bool {
		return other.baseline != w.baseline && -2*gapBetween(w.Box, other.Box) > w.Box.Dy()
	})
}

func boxOf(words []word) image.Rectangle {
	var box image.Rectangle
	for _, w := range words {
		box = box.Union(w.Box)
	}
	return box
}
