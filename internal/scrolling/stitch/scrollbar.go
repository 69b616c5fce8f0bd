package stitch

import "slices"

const (
	// scrollBarReach is how far from a side of the region a scroll bar is looked for.
	scrollBarReach = 56
	widestThumb    = 36
	shortestThumb  = 8
)

// scrollBar is a scroll bar at one side of the region. The zero value is none.
type scrollBar struct {
	// columns holds the thumb and the track. inside is the column of the page next to them.
	columns span
	inside  int
	// rows is where it lies on the screen.
	rows span
	// cropped is set if its columns are cut off the picture. Otherwise the page's margin is drawn over it.
	cropped bool
}

// side counts columns from one side of the region inwards.
type side struct {
	width int
	right bool
}

func (s side) column(depth int) int {
	if s.right {
		return s.width - 1 - depth
	}
	return depth
}

func (s side) columns(depths span) span {
	return span{}.with(s.column(depths.start)).with(s.column(depths.end - 1))
}

// findScrollBar looks for a thumb: something narrow near a side that neither scrolls with the page nor stays.
func (p *page) findScrollBar(at side, columns []column) scrollBar {
	if p.width < 2*scrollBarReach {
		return scrollBar{}
	}
	thumb := p.findThumb(at)
	if !p.isThumb(at, thumb, columns) {
		return scrollBar{}
	}
	depths, hasTrack := p.track(at, thumb, columns)
	bar := scrollBar{columns: at.columns(depths), inside: at.column(depths.end)}
	if hasTrack {
		bar.rows = p.trackRows(at.column(depths.end-1), at.column(thumb.start+thumb.length()/2))
		bar.cropped = bar.rows.length() >= p.height-4
	} else {
		bar.rows = p.thumbRows(bar.columns)
		bar.cropped = p.hidesDetail(bar)
	}
	if bar.cropped {
		bar.columns = at.columns(span{0, depths.end})
	}
	return bar
}

// findThumb returns the depths at which most pairs of views differ over a narrow, upright strip.
func (p *page) findThumb(at side) span {
	var pairs [scrollBarReach]int
	for i := 1; i < len(p.views); i++ {
		for depth, found := range p.narrowStrips(at, p.views[i-1], p.views[i]) {
			if found {
				pairs[depth]++
			}
		}
	}
	most := slices.Max(pairs[:])
	if most == 0 || 3*most < len(p.views)-1 {
		return span{}
	}
	var thumb span
	for depth, count := range pairs {
		if 2*count > most {
			thumb = thumb.with(depth)
		}
	}
	return thumb
}

func (p *page) narrowStrips(at side, before, after view) [scrollBarReach]bool {
	var found [scrollBarReach]bool
	// A run may skip single rows, as a stippled thumb does.
	var runs [scrollBarReach]span
	shift := after.offset - before.offset
	for y := 0; y+shift < p.height; y++ {
		var differing span
		for depth := range scrollBarReach {
			x := at.column(depth)
			same := before.hash(x/bandWidth, y+shift) == after.hash(x/bandWidth, y)
			if same || before.pixel(x, y+shift) == after.pixel(x, y) {
				continue
			}
			differing = differing.with(depth)
			if y > runs[depth].end+1 {
				runs[depth] = span{}
			}
			runs[depth] = runs[depth].with(y)
		}
		beyond := at.column(scrollBarReach+bandWidth) / bandWidth
		wide := differing.end == scrollBarReach || before.hash(beyond, y+shift) != after.hash(beyond, y)
		if wide || differing.length() > widestThumb {
			clear(runs[:])
		}
		for depth := differing.start; depth < differing.end; depth++ {
			found[depth] = found[depth] || runs[depth].length() >= shortestThumb
		}
	}
	return found
}

// isThumb tells a thumb from a fixed tab and from the text of a side bar.
func (p *page) isThumb(at side, depths span, columns []column) bool {
	if depths.length() < 2 || depths.length() > widestThumb || depths.start > scrollBarReach/2 {
		return false
	}
	fixed := 0
	for depth := depths.start; depth < depths.end; depth++ {
		fixed += columns[at.column(depth)].fixedInside
	}
	rows := span{0, p.height}
	if 4*fixed > 3*depths.length()*(len(p.views)-1) { // A thumb with a pattern has fixed edges too.
		rows = p.middleHalf()
	}
	x := at.column(depths.start + depths.length()/2)
	first, last := p.views[0], p.views[len(p.views)-1]
	for y := rows.start; y < rows.end; y++ {
		if first.pixel(x, y) != last.pixel(x, y) {
			return true
		}
	}
	return false
}

// track returns the depths of the thumb with the track around it, and whether there is a track. A thumb that floats
// over the page has none.
func (p *page) track(at side, thumb span, columns []column) (span, bool) {
	end := thumb.end
	for end < min(thumb.end+thumb.start+2, scrollBarReach) && columns[at.column(end)].moved <= 2*len(p.views) {
		end++
	}
	for ; end >= thumb.end; end-- {
		if p.isBorder(at.column(end-1), at.column(end), end == thumb.end) {
			return span{max(thumb.start-(end-thumb.end), 0), end}, true
		}
	}
	return span{max(thumb.start-1, 0), thumb.end + 1}, false
}

// isBorder reports whether two columns differ in nearly all rows that scroll, or in all of them.
func (p *page) isBorder(outer, inner int, all bool) bool {
	rows := p.allScrolled()
	differing := 0
	for _, v := range [...]view{p.views[0], p.views[len(p.views)-1]} {
		for y := rows.start; y < rows.end; y++ {
			if v.pixel(outer, y) != v.pixel(inner, y) {
				differing++
			}
		}
	}
	return differing == 2*rows.length() || !all && differing > rows.length()*3/2
}

// trackRows follows a track from the middle of the screen to its ends.
func (p *page) trackRows(border, centre int) span {
	rows := p.allScrolled()
	first, last := p.views[0], p.views[len(p.views)-1]
	colours := [...]uint32{first.pixel(border, rows.end-1), last.pixel(border, rows.start)}
	inTrack := func(y int) bool {
		return slices.Contains(colours[:], first.pixel(border, y)) || first.pixel(centre, y) != last.pixel(centre, y)
	}
	for rows.start > 0 && inTrack(rows.start-1) {
		rows.start--
	}
	for rows.end < p.height && inTrack(rows.end) {
		rows.end++
	}
	return rows
}

// thumbRows returns the rows that scroll, and those of the bars over which the thumb has passed.
func (p *page) thumbRows(columns span) span {
	rows := p.allScrolled()
	first, last := p.views[0], p.views[len(p.views)-1]
	for y := range p.height {
		for x := columns.start; x < columns.end; x++ {
			if first.pixel(x, y) != last.pixel(x, y) {
				rows = rows.with(y)
			}
		}
	}
	return rows
}

// hidesDetail reports whether the page has more than a margin beneath a floating thumb. A margin shows, at the
// thumb's sides, the colour of the column inside.
func (p *page) hidesDetail(bar scrollBar) bool {
	for i, v := range p.views {
		for y := p.scrolled[i].start; y < p.scrolled[i].end; y++ {
			margin := v.pixel(bar.inside, y)
			if v.pixel(bar.columns.start, y) != margin && v.pixel(bar.columns.end-1, y) != margin {
				return true
			}
		}
	}
	return false
}
