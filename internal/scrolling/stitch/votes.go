package stitch

// vote lets the views decide each cell on which they differ. Where on the screen they lose shows what is fixed.
// That knowledge settles the close votes in a second round.
func (p *page) vote() {
	p.fringe = make([]bool, len(p.records))
	p.voteOnAll()
	p.findFringe()
	for cell := range p.records {
		p.records[cell].won, p.records[cell].lost = 0, 0
	}
	for _, marks := range p.marks {
		for cell := range marks {
			marks[cell] &= markMoved
		}
	}
	p.voteOnAll()
	p.findFringe()
	p.growHovered()
	p.findHovers()
}

func (p *page) voteOnAll() {
	p.eachRow(span{0, p.length}, func(_ int, seen []sighting) {
		for band := p.bands.start; band < p.bands.end && len(seen) > 1; band++ {
			if p.agreeing(seen, seen[0], band) < len(seen) && p.animated(seen, band) < 2 {
				p.voteOn(seen, band)
			}
		}
	})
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
				total += p.weight(other, band)
			}
		}
		if total > most {
			winner, most = s, total
		}
	}
	loss := markLost
	if p.confirmed(seen, winner, band) {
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

// weight is greater in the middle of the screen, and small at something fixed and under the pointer.
func (p *page) weight(s sighting, band int) int {
	weight := 3*p.height - abs(2*s.y-p.height)
	switch {
	case p.has(markMoved, s.view, band, s.y):
	case p.inBar(s), p.fringe[band*p.height+s.y]:
		return weight / 5
	case p.hovered[s.view].holds(s.y):
		return weight * 3 / 5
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

// edgeStays reports whether a view has an edge that another has at the same place of the screen.
func (p *page) edgeStays(view, other, band, y int) bool {
	v := p.views[view]
	return other >= 0 && other < len(p.views) && v.isEdge(band, y) && v.key(band, y) == p.views[other].key(band, y)
}

// isFixed reports whether a cell of the screen has shown something other than the page time and again.
func (r record) isFixed() bool {
	return r.lost >= 2 && r.isLosing()
}

func (r record) isLosing() bool {
	return r.lost > r.won
}

func (p *page) findFringe() {
	const reach = 4
	clear(p.fringe)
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
