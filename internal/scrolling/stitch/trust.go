package stitch

// trust says how likely a cell of a view is to show the page.
type trust int

const (
	covered trust = iota
	underPointer
	doubtful
	trusted
)

func (p *page) trust(s sighting, band int) trust {
	cell := band*p.height + s.y
	if p.isCovered(s, band) {
		return covered
	}
	if p.has(markMoved, s.view, band, s.y) && !p.hovered[s.view].holds(s.y) {
		return trusted
	}
	switch {
	case p.hovered[s.view].holds(s.y) && p.hovers[band]:
		return underPointer
	case p.inBar(s) || p.fringe[cell]:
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
	case p.inBar(s), p.edgeStays(s.view, s.view-1, band, s.y), p.edgeStays(s.view, s.view+1, band, s.y):
		return true
	}
	again := p.has(markOutvoted, s.view-1, band, s.y) || p.has(markOutvoted, s.view+1, band, s.y)
	return again && p.has(markOutvoted, s.view, band, s.y)
}
