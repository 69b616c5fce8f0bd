package stitch

import "image"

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

// markMoves marks the edges that have moved with the page between neighbouring views.
func (p *page) markMoves() {
	for i := 1; i < len(p.views); i++ {
		before, after := p.views[i-1], p.views[i]
		shift := after.offset - before.offset
		for band := p.bands.start; band < p.bands.end; band++ {
			for y := 1; y+shift < p.height; y++ {
				key := after.key(band, y)
				moved := after.isEdge(band, y) && before.key(band, y+shift) == key
				if moved && before.key(band, y) != key && after.key(band, y+shift) != key {
					p.markMove(i-1, band, y+shift)
					p.markMove(i, band, y)
				}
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
	first := 0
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

// vote lets the views decide each cell on which they differ. Where on the screen they lose shows what is fixed.
func (p *page) vote() {
	p.eachRow(span{0, p.length}, func(_ int, seen []sighting) {
		for band := p.bands.start; band < p.bands.end && len(seen) > 1; band++ {
			if p.agreeing(seen, seen[0], band) < len(seen) && p.animated(seen, band) < 2 {
				p.voteOn(seen, band)
			}
		}
	})
	p.growHovered()
	p.findFringe()
}

func (p *page) animated(seen []sighting, band int) int {
	count := 0
	for _, s := range seen {
		if p.views[s.view].isAnimated(band, s.y) {
			count++
		}
	}
	return count
}

func (p *page) voteOn(seen []sighting, band int) {
	var winner sighting
	most := 0
	for _, s := range seen {
		total := 0
		for _, other := range seen {
			if p.hash(other, band) == p.hash(s, band) {
				total += p.weight(other)
			}
		}
		if total > most {
			winner, most = s, total
		}
	}
	loss := markLost
	if p.agreeing(seen, winner, band) > 1 {
		loss |= markOutvoted
	}
	for _, s := range seen {
		cell := band*p.height + s.y
		if p.hash(s, band) == p.hash(winner, band) {
			p.records[cell].won++
			continue
		}
		p.marks[s.view][cell] |= loss
		if loss&markOutvoted != 0 || p.stays(s.view, band, s.y) {
			p.records[cell].lost++
		}
	}
}

// weight is greater in the middle of the screen, and small in a bar and under the pointer.
func (p *page) weight(s sighting) int {
	weight := 3*p.height - abs(2*s.y-p.height)
	if p.inBar(s) || p.hovered[s.view].holds(s.y) {
		return weight / 3
	}
	return weight
}

// inBar reports whether a row lies near the top or bottom, and nothing has scrolled between it and there, both in
// its view and in one of the neighbours.
func (p *page) inBar(s sighting) bool {
	if s.y >= p.height/3 && s.y < p.height-p.height/3 {
		return false
	}
	outside := func(view int) bool {
		if view < 0 || view >= len(p.views) || p.scrolled[view].length() == 0 {
			return true
		}
		if s.y < p.height/2 {
			return s.y < p.scrolled[view].start
		}
		return s.y >= p.scrolled[view].end
	}
	return outside(s.view) && (outside(s.view-1) || outside(s.view+1))
}

// stays reports whether a neighbouring view shows the same at the same place of the screen.
func (p *page) stays(view, band, y int) bool {
	hash := p.views[view].hash(band, y)
	return view > 0 && p.views[view-1].hash(band, y) == hash ||
		view+1 < len(p.views) && p.views[view+1].hash(band, y) == hash
}

// growHovered widens the rows around the pointer over a larger hover effect or tooltip.
func (p *page) growHovered() {
	const gap = 12
	if p.pointer == (image.Point{}) {
		return
	}
	lost := func(view, y int) bool {
		middle := p.pointer.X / bandWidth
		for band := max(middle-2, p.bands.start); band < min(middle+3, p.bands.end); band++ {
			if y >= 0 && y < p.height && p.has(markLost, view, band, y) && !p.has(markMoved, view, band, y) {
				return true
			}
		}
		return false
	}
	for view := range p.views {
		rows := &p.hovered[view]
		for y := rows.start; y > rows.start-gap && y > p.pointer.Y-p.height/4; y-- {
			if lost(view, y) {
				rows.start = y
			}
		}
		for y := rows.end; y < rows.end+gap && y < p.pointer.Y+p.height/4; y++ {
			if lost(view, y) {
				rows.end = y + 1
			}
		}
	}
}

// isFixed reports whether a cell of the screen has shown something other than the page time and again.
func (r record) isFixed() bool {
	return r.lost >= 2 && r.lost > r.won
}

func (p *page) findFringe() {
	const reach = 8
	p.fringe = make([]bool, len(p.records))
	for cell, r := range p.records {
		if !r.isFixed() || r.moved.length() > 0 {
			continue
		}
		band, y := cell/p.height, cell%p.height
		for b := max(band-1, p.bands.start); b < min(band+2, p.bands.end); b++ {
			for row := max(y-reach, 0); row < min(y+reach+1, p.height); row++ {
				p.fringe[b*p.height+row] = true
			}
		}
	}
}

// trust says how likely a cell of a view is to show the page.
type trust int

const (
	covered trust = iota
	doubtful
	trusted
)

func (p *page) trust(s sighting, band int) trust {
	cell := band*p.height + s.y
	if p.isCovered(s, band) {
		return covered
	}
	if p.hovered[s.view].holds(s.y) || p.fringe[cell] && !p.has(markMoved, s.view, band, s.y) {
		return doubtful
	}
	return trusted
}

func (p *page) isCovered(s sighting, band int) bool {
	r := p.records[band*p.height+s.y]
	switch {
	case r.isFixed() && !r.moved.holds(s.view):
		return true
	case !p.has(markLost, s.view, band, s.y) || p.has(markMoved, s.view, band, s.y):
		return false
	case p.inBar(s), p.views[s.view].isEdge(band, s.y) && p.stays(s.view, band, s.y):
		return true
	}
	again := p.has(markOutvoted, s.view-1, band, s.y) || p.has(markOutvoted, s.view+1, band, s.y)
	return again && p.has(markOutvoted, s.view, band, s.y)
}
