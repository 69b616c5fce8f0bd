package stitch

import (
	"encoding/binary"
	"slices"
)

// column sums up the edges in one column of pixels, over all pairs of neighbouring views.
type column struct {
	// moved edges have scrolled with the page. fixed ones have not, and lie in fixedRows.
	moved, fixed int
	fixedRows    span
	// fixedInside counts the fixed edges away from the top and bottom, where a scroll bar has its arrows.
	fixedInside int
}

func (c column) scrolls() bool {
	return 16*c.moved > c.fixed
}

// survey looks at each column of pixels, in the rows that scroll. If the shifts are approximate, every edge that is
// not fixed counts as moved.
func (p *page) survey(approximate bool) []column {
	columns := make([]column, p.views[0].bands*bandWidth)
	for i := 1; i < len(p.views); i++ {
		rows := p.scrolledRows(i)
		for band := range p.views[i].bands {
			undecided := func(c column) bool { return c.moved < 16*len(p.views) || !c.scrolls() }
			if !slices.ContainsFunc(columns[band*bandWidth:][:bandWidth], undecided) {
				continue
			}
			for y := max(rows.start, 1); y < rows.end; y++ {
				if p.views[i].isEdge(band, y) {
					p.surveyCell(columns[band*bandWidth:], i, band, y, rows, approximate)
				}
			}
		}
	}
	return columns[:p.width]
}

func (p *page) surveyCell(columns []column, view, band, y int, rows span, approximate bool) {
	before, after := p.views[view-1], p.views[view]
	shift := after.offset - before.offset
	key := after.key(band, y)
	stays := before.key(band, y) == key
	inOverlap := y+shift < p.height
	if stays && (inOverlap && before.key(band, y+shift) == key || y > shift && after.key(band, y-shift) == key) {
		return // The rows repeat.
	}
	here, then := edgeAt(after.Frame, band, y), edgeAt(before.Frame, band, y)
	var there pixelEdges
	if inOverlap {
		there = edgeAt(before.Frame, band, y+shift)
	}
	for x := range bandWidth {
		edge := here.at(x)
		if uint32(edge) == uint32(edge>>32) {
			continue
		}
		fixed, moved := then.at(x) == edge, inOverlap && there.at(x) == edge
		switch {
		case fixed && !moved && !p.hovered[view].holds(y):
			columns[x].fixed++
			if y > rows.start+scrollBarReach/2 && y < rows.end-scrollBarReach/2 {
				columns[x].fixedInside++
			}
			columns[x].fixedRows = columns[x].fixedRows.with(y)
		case !fixed && (moved || approximate):
			columns[x].moved++
		}
	}
}

// pixelEdges is a cell and the one above it.
type pixelEdges struct{ above, below []byte }

func edgeAt(f *Frame, band, y int) pixelEdges {
	return pixelEdges{f.cell(band, y-1), f.cell(band, y)}
}

func (e pixelEdges) at(x int) uint64 {
	return uint64(binary.LittleEndian.Uint32(e.above[4*x:]))<<32 | uint64(binary.LittleEndian.Uint32(e.below[4*x:]))
}

// sideBar returns the columns at one end of inner that hold something fixed and nothing that scrolls. direction is
// 1 for the left end, and -1 for the right. A small thing low on the screen, such as a button, is no side bar.
func (p *page) sideBar(columns []column, inner span, direction int) span {
	outermost := inner.start
	if direction < 0 {
		outermost = inner.end - 1
	}
	var bar, rows span
	x := outermost
	for ; inner.holds(x) && !columns[x].scrolls(); x += direction {
		if columns[x].fixed > 0 {
			bar = bar.with(outermost).with(x)
			rows = rows.union(columns[x].fixedRows)
		}
	}
	if !inner.holds(x) || rows.length() < p.height/4 && rows.start >= p.height/3 {
		return span{}
	}
	return bar
}

// stretchRow returns the row at which a side bar is lengthened: the middle of its longest blank stretch, or its last
// blank row if it is full.
func (p *page) stretchRow(bar, rows span) int {
	first, last := p.views[0], p.views[len(p.views)-1]
	var longest, run span
	final := rows.end - 1
	for y := max(rows.start, 1); y < rows.end; y++ {
		blank := true
		for x := bar.start; x < bar.end && blank; x++ {
			blank = first.pixel(x, y) == first.pixel(x, y-1) && first.pixel(x, y) == last.pixel(x, y)
		}
		if !blank {
			run = span{}
			continue
		}
		run, final = run.with(y), y
		if run.length() > longest.length() {
			longest = run
		}
	}
	if longest.length() < p.height/10 {
		return final
	}
	return (longest.start + longest.end) / 2
}

// isHovered reports whether a column changes in the pointer's row, as when a row of the page lights up.
func (p *page) isHovered(x int) bool {
	y := p.pointer.Y
	changes := func(v view) bool { return v.pixel(x, y) != p.views[0].pixel(x, y) }
	return y > 0 && y < p.height && slices.ContainsFunc(p.views, changes)
}

// missesContent reports whether the page has shown something in a side bar's columns where the bar is lengthened.
func (p *page) missesContent(bar span, stretch int) bool {
	added := span{stretch, stretch + p.length - p.height}
	for view, v := range p.views {
		for band := (bar.start + bandWidth - 1) / bandWidth; band < bar.end/bandWidth; band++ {
			for y := range p.height {
				if added.holds(v.offset+y) && p.has(markMoved, view, band, y) {
					return true
				}
			}
		}
	}
	return false
}
