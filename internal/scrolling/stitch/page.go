package stitch

import (
	"image"
	"slices"
)

// mark is what is known about one cell of one view.
type mark uint8

const (
	// markMoved is on an edge that has scrolled with the page.
	markMoved mark = 1 << iota
	// markLost is on a cell whose place on the page looks different in views with more weight.
	markLost
	// markOutvoted is on a lost cell if at least two views agree against it.
	markOutvoted
)

// sighting is a row of the page in one view.
type sighting struct{ view, y int }

// record sums up one cell of the screen over all views.
type record struct {
	won, lost int
	// moved is the views from the first to the last in which it scrolled.
	moved span
}

// page compares the views of each cell of the page. Its first view has offset 0.
type page struct {
	views         []view
	width, height int
	length        int
	// bands is those that hold the columns which scroll.
	bands   span
	pointer image.Point
	marks   [][]mark
	records []record
	// scrolled has the rows of each view from the first moved edge to the last.
	scrolled []span
	// hovered has the rows of each view that the pointer may have changed.
	hovered []span
	// hovers marks the bands in which it has changed something.
	hovers []bool
	// fringe marks the cells of the screen that are next to something fixed.
	fringe []bool
}

func newPage(views []view, pointer image.Point) *page {
	first := views[0]
	p := &page{
		width:    first.width,
		height:   first.height,
		length:   views[len(views)-1].offset - first.offset + first.height,
		bands:    span{0, first.bands},
		pointer:  pointer,
		records:  make([]record, len(first.hashes)),
		scrolled: make([]span, len(views)),
	}
	for _, v := range views {
		v.offset -= first.offset
		p.views = append(p.views, v)
		p.marks = append(p.marks, make([]mark, len(first.hashes)))
		p.hovered = append(p.hovered, pointerRows(pointer, p.height))
	}
	return p
}

func (p *page) has(m mark, view, band, y int) bool {
	return view >= 0 && view < len(p.views) && p.marks[view][band*p.height+y]&m != 0
}

func (p *page) hash(s sighting, band int) uint64 {
	return p.views[s.view].hash(band, s.y)
}

// apart is how far two views must be apart to confirm each other. In nearer ones, a bar can cover the same row.
func (p *page) apart() int {
	return min(p.height/6, p.length-p.height)
}

// markMoves marks the edges that have moved with the page between each view and the nearest that are apart from it.
func (p *page) markMoves() {
	paired := make([]bool, len(p.views))
	for i := 1; i < len(p.views); i++ {
		before := i - 1
		for before >= 0 && p.views[i].offset-p.views[before].offset < p.apart() {
			before--
		}
		if before >= 0 {
			paired[before] = true
			p.markMovesBetween(before, i)
		}
	}
	for i := range p.views {
		after := i + 1
		for after < len(p.views) && p.views[after].offset-p.views[i].offset < p.apart() {
			after++
		}
		if after < len(p.views) && !paired[i] {
			p.markMovesBetween(i, after)
		}
	}
}

// extendScrolled lets the neighbours stand in for the top of the first views and the bottom of the last, which no
// view confirms. A view that has moved less than most do is blank there, and has no larger bars than they.
func (p *page) extendScrolled() {
	var starts, ends []int
	for _, rows := range p.scrolled {
		if rows.length() > p.height/2 {
			starts, ends = append(starts, rows.start), append(ends, rows.end)
		}
	}
	usual := p.allScrolled()
	if len(starts) > 0 {
		slices.Sort(starts)
		slices.Sort(ends)
		usual = span{starts[len(starts)/2], ends[len(ends)/2]}
	}
	for i, rows := range p.scrolled {
		if rows.length() <= p.height/2 {
			p.scrolled[i] = rows.union(usual)
		}
	}
	last := len(p.views) - 1
	for i := 1; i <= last; i++ {
		if p.views[last].offset-p.views[i].offset < p.apart() {
			p.scrolled[i].end = max(p.scrolled[i].end, p.scrolled[i-1].end)
		}
		if p.views[last-i].offset < p.apart() {
			p.scrolled[last-i].start = min(p.scrolled[last-i].start, p.scrolled[last-i+1].start)
		}
	}
}

func (p *page) markMovesBetween(i, j int) {
	before, after := p.views[i], p.views[j]
	shift := after.offset - before.offset
	for band := p.bands.start; band < p.bands.end; band++ {
		for y := 1; y+shift < p.height; y++ {
			key := after.key(band, y)
			moved := after.isEdge(band, y) && before.key(band, y+shift) == key
			if moved && before.key(band, y) != key && after.key(band, y+shift) != key {
				p.markMove(i, band, y+shift)
				p.markMove(j, band, y)
			}
		}
	}
}

func (p *page) markMove(view, band, y int) {
	cell := band*p.height + y
	p.marks[view][cell] |= markMoved
	p.records[cell].moved = p.records[cell].moved.with(view)
	p.scrolled[view] = p.scrolled[view].with(y)
}

// eachRow calls visit with the sightings of each of some rows of the page, in the order of the views.
func (p *page) eachRow(rows span, visit func(row int, seen []sighting)) {
	var seen []sighting
	first, _ := findView(p.views, rows.start-p.height)
	for row := rows.start; row < rows.end; row++ {
		for p.views[first].offset+p.height <= row {
			first++
		}
		seen = seen[:0]
		for i := first; i < len(p.views) && p.views[i].offset <= row; i++ {
			seen = append(seen, sighting{i, row - p.views[i].offset})
		}
		visit(row, seen)
	}
}

// agreeing counts the sightings that show the same as s.
func (p *page) agreeing(seen []sighting, s sighting, band int) int {
	count := 0
	for _, other := range seen {
		if p.hash(other, band) == p.hash(s, band) {
			count++
		}
	}
	return count
}

// confirmed reports whether a view that is apart from s shows the same.
func (p *page) confirmed(seen []sighting, s sighting, band int) bool {
	return slices.ContainsFunc(seen, func(other sighting) bool {
		return other != s && abs(other.y-s.y) >= p.apart() && p.hash(other, band) == p.hash(s, band)
	})
}

// allScrolled returns the rows of the screen in which anything has scrolled, and the middle half.
func (p *page) allScrolled() span {
	rows := p.middleHalf()
	for _, scrolled := range p.scrolled {
		rows = rows.union(scrolled)
	}
	return rows
}

// scrolledRows returns the rows of a view that lie between its bars.
func (p *page) scrolledRows(view int) span {
	return p.scrolled[view].union(p.middleHalf())
}

// middleHalf returns the rows of the screen that are taken to scroll on any page.
func (p *page) middleHalf() span { return span{p.height / 4, p.height - p.height/4} }
