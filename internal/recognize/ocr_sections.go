package recognize

import (
	"image"
	"slices"
)

// trimmed ends a gutter above what follows the columns. Below the last lines that stand side by side, one column may go
// on, but text on both sides is something else. So is a footer, and what is below a divider.
func (g gutter) trimmed(bands [][]word, dividers []image.Rectangle) gutter {
	g.end = g.sectionEnd(bands)
	paired := g.end
	for paired > g.start+2 && !g.isPaired(bands[paired-2], bands[paired-1]) {
		paired--
	}
	if left, right := g.split(bands[paired:g.end]); len(left) > 0 && len(right) > 0 {
		g.end = paired
		return g
	}
	const mostFooterLines = 2
	for i := paired; i < g.end; i++ {
		gap := image.Rect(g.left, boxOf(bands[i-1]).Max.Y, g.right, boxOf(bands[i]).Min.Y)
		crosses := func(divider image.Rectangle) bool {
			return divider.Overlaps(gap) && divider.Min.X < gap.Min.X && divider.Max.X > gap.Max.X
		}
		isFooter := i >= g.end-mostFooterLines && gap.Dy() > 2*bands[i][0].Box.Dy()
		if isFooter || slices.ContainsFunc(dividers, crosses) {
			g.end = i
		}
	}
	return g
}

// sectionEnd returns the first heading that stands over both columns, or else the gutter's end. Such a heading is on
// the left, has nothing beside it, and below it the right column starts level with the left one, or not at all.
func (g gutter) sectionEnd(bands [][]word) int {
	_, right := g.split(bands[g.start:g.end])
	var heights []int
	for _, band := range bands[g.start:g.end] {
		heights = append(heights, band[0].Box.Dy())
	}
	usual := slices.Sorted(slices.Values(heights))[len(heights)/2]
	for i := g.start + 2; i < g.end; i++ {
		heading := boxOf(bands[i])
		isBeside := func(w word) bool { return 2*sharedHeight(w.Box, heading) > -usual }
		isAbove := func(w word) bool { return w.Box.Max.Y < heading.Min.Y }
		isLarge := 4*bands[i][0].Box.Dy() >= 5*usual
		if !isLarge || slices.ContainsFunc(right, isBeside) || !slices.ContainsFunc(right, isAbove) {
			continue
		}
		next := slices.IndexFunc(right, func(w word) bool { return !isAbove(w) })
		if next < 0 || i+1 == g.end || isNear(right[next].baseline, leftmost(bands[i+1]).baseline, 1) {
			return i
		}
	}
	return g.end
}

func leftmost(words []word) word {
	return slices.MinFunc(words, func(a, b word) int { return a.Box.Min.X - b.Box.Min.X })
}

// findDividers returns the long horizontal edges of rules and panels. corner is the place of the first pixel.
func findDividers(grey plane, corner image.Point) []image.Rectangle {
	const (
		minLength = 200
		minStep   = 6
	)
	var dividers []image.Rectangle
	for y := 1; y < grey.height; y++ {
		above := grey.row(y - 1)
		row := grey.row(y)
		for x := 0; x < len(row); x++ {
			left := x
			for x < len(row) && distance(row[x], above[x]) >= minStep {
				x++
			}
			if x-left >= minLength {
				dividers = append(dividers, image.Rect(left, y, x, y+1).Add(corner))
			}
		}
	}
	return dividers
}

// isPaired reports whether a band has text on the other side of the gutter, in itself or just above.
func (g gutter) isPaired(above, band []word) bool {
	box := boxOf(band)
	isClose := func(w word) bool { return 3*sharedHeight(w.Box, box) > -w.Box.Dy() }
	left, right := g.split([][]word{above, band})
	return slices.ContainsFunc(left, isClose) && slices.ContainsFunc(right, isClose)
}
