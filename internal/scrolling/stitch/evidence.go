package stitch

import (
	"cmp"
	"slices"
)

// pair is two frames, with what is known about the region. With a shift of d, row y of after is row y+d of before.
type pair struct {
	before, after *Frame
	// earlier shows the page at another place than before does, and so tells which edges are fixed. It may be nil.
	earlier *Frame
	// rows is the part of the frames that scrolls.
	rows span
	// pointer is the rows that the pointer may change.
	pointer span
}

// evidence counts the edges that speak for and against one shift.
type evidence struct {
	shift int
	// moved edges fit the shift alone. unique counts those of them that occur once in each frame.
	moved, unique int
	// repeated edges fit both the shift and no shift, as in a table of equal rows.
	repeated int
	// missed edges fit neither.
	missed, missedUnique int
	// stayed edges fit only no shift, and are not known to be fixed. stayedBeside counts those in bands that changed.
	stayed, stayedBeside int
	// rows is where the moved edges are, in either frame.
	rows span
}

// fits reports whether the frames allow the shift. Blank and periodic stretches allow many.
func (e evidence) fits() bool {
	return e.missed+e.stayed <= (e.moved+e.repeated)/4+2 && e.missedUnique <= e.unique+e.repeated/16+e.moved/16+2
}

// candidates returns the shifts that equal edges vote for, the best first. Rare edges count most.
func (p pair) candidates() []int {
	const most = 16
	height := p.after.height
	votes := make([]float32, 2*height)
	for band, after := range p.after.index().bands {
		before := p.before.index().bands[band]
		for len(before) > 0 && len(after) > 0 {
			switch {
			case before[0].key < after[0].key:
				before = before[1:]
			case before[0].key > after[0].key:
				after = after[1:]
			default:
				n, m := equalKeys(before), equalKeys(after)
				vote(votes, before[:n], after[:m])
				before, after = before[n:], after[m:]
			}
		}
	}
	var shifts []int
	for i, count := range votes {
		if count > 0 && i != height {
			shifts = append(shifts, i-height)
		}
	}
	slices.SortStableFunc(shifts, func(a, b int) int { return cmp.Compare(votes[b+height], votes[a+height]) })
	return shifts[:min(len(shifts), most)]
}

func vote(votes []float32, before, after []edge) {
	const mostPairs = 64 * 64
	pairs := len(before) * len(after)
	if pairs > mostPairs {
		return
	}
	for _, a := range before {
		for _, b := range after {
			votes[len(votes)/2+a.y-b.y] += 1 / float32(pairs)
		}
	}
}

// weigh checks a shift against every edge in the overlap.
func (p pair) weigh(shift int) evidence {
	e := evidence{shift: shift}
	for band := range p.after.bands {
		stayed, changed := e.stayed, e.moved+e.missed
		p.weighBand(&e, band, p.after, p.before, shift)
		p.weighBand(&e, band, p.before, p.after, -shift)
		if e.moved+e.missed > changed {
			e.stayedBeside += e.stayed - stayed
		}
	}
	return e
}

func (p pair) weighBand(e *evidence, band int, from, to *Frame, shift int) {
	base := band * from.height
	for _, edge := range from.index().bands[band] {
		y, there := edge.y, edge.y+shift
		if there < 1 || there >= from.height || from.isAnimated(band, y) || to.isAnimated(band, there) {
			continue
		}
		moves, stays := to.key(band, there) == edge.key, to.key(band, y) == edge.key
		switch {
		case moves && stays:
			e.repeated++
		case moves:
			e.moved++
			e.rows = e.rows.with(y)
			if from.edges.unique[base+y] && to.index().unique[base+there] {
				e.unique++
			}
		case !p.isPlain(band, y) || !p.isPlain(band, there):
		case stays:
			if !p.isFixed(band, y, edge.key) {
				e.stayed++
			}
		case p.isCovered(band, there, to):
		default:
			e.missed++
			if from.edges.unique[base+y] {
				e.missedUnique++
			}
		}
	}
}

// isPlain reports whether a cell is clear of the bars, the pointer, and the sides where scroll bars are.
func (p pair) isPlain(band, y int) bool {
	return p.rows.holds(y) && !p.pointer.holds(y) && !p.after.isOuter(band)
}

// isOuter reports whether a band is at a side of the frame. A narrow frame has no such bands.
func (f *Frame) isOuter(band int) bool {
	return f.bands > 4 && (band == 0 || (band+1)*bandWidth > f.width-bandWidth)
}

func (p pair) isFixed(band, y int, key uint64) bool {
	return p.earlier != nil && p.earlier.key(band, y) == key
}

// isCovered reports whether a cell is an edge of something fixed, such as a floating button.
func (p pair) isCovered(band, y int, f *Frame) bool {
	return f.isEdge(band, y) && p.before.key(band, y) == p.after.key(band, y) && p.isFixed(band, y, f.key(band, y))
}

// change is how two frames differ at the same places of the screen, outside animations.
type change struct {
	// changed and kept count the plain edges. Those that are known to be fixed are left out.
	changed, kept int
	// keptBeside counts the kept edges in bands that changed.
	keptBeside int
	// rows is where edges changed.
	rows span
	// sides is set if an outer band changed, as when a scroll bar moves.
	sides bool
}

func (p pair) change() change {
	var c change
	for band := range p.after.bands {
		kept, changed := c.kept, c.changed
		for y := 1; y < p.after.height; y++ {
			p.noteChange(&c, band, y)
		}
		if c.changed > changed {
			c.keptBeside += c.kept - kept
		}
	}
	return c
}

func (p pair) noteChange(c *change, band, y int) {
	if !p.before.isEdge(band, y) && !p.after.isEdge(band, y) {
		return
	}
	if p.before.isAnimated(band, y) || p.after.isAnimated(band, y) {
		return
	}
	key := p.after.key(band, y)
	switch same := p.before.key(band, y) == key; {
	case same && p.isPlain(band, y) && !p.isFixed(band, y, key):
		c.kept++
	case same:
	case p.after.isOuter(band):
		c.sides = true
	case p.isPlain(band, y):
		c.changed++
		c.rows = c.rows.with(y)
	}
}

// isLocal reports whether the change is that of a part of a page which stands still.
func (c change) isLocal(height int) bool {
	return c.changed == 0 || c.keptBeside > c.changed || c.kept > c.changed/2 && c.rows.length() < height/3
}
