package stitch

import (
	"cmp"
	"slices"
)

// pair is two frames, with what is known about the region. With a shift of d, row y of after is row y+d of before.
type pair struct {
	before, after *Frame
	obstacles     obstacles
	// rows is the part of the frames that scrolls.
	rows span
	// pointer is the rows that the pointer may change.
	pointer span
}

// evidence counts the edges that speak for and against one shift.
type evidence struct {
	shift int
	// moved edges fit the shift alone, perhaps recoloured. unique counts those of them that occur once in each frame.
	moved, unique int
	// repeated edges fit both the shift and no shift, as in a table of equal rows.
	repeated int
	// missed edges fit neither.
	missed, missedUnique int
	missedRows           span
	// excused edges fit neither, where something may cover them.
	excused int
	// stayed edges fit only no shift. stayedBeside counts those in bands that changed.
	stayed, stayedBeside int
	// rows is where the moved edges are, in either frame, and uniqueRows where the unique ones are.
	rows, uniqueRows span
}

// fits reports whether the frames allow the shift. Blank and periodic stretches allow many.
func (e evidence) fits() bool {
	return e.missed+e.stayed <= (e.moved+e.repeated)/4+2 && e.missedUnique <= e.unique+e.repeated/16+e.moved/16+2
}

// mostUnique returns the evidence that has the most unique edges. all must not be empty.
func mostUnique(all []evidence) evidence {
	return slices.MaxFunc(all, func(a, b evidence) int { return a.unique - b.unique })
}

// candidates returns the shifts that equal edges vote for, the best first. Rare edges count most.
func (p pair) candidates(forward bool) []int {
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
	votes[height] = 0
	if forward {
		clear(votes[:height])
	}
	var shifts []int
	fewest := slices.Max(votes) / 16
	for i, count := range votes {
		if count > fewest {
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
		moves = moves || !stays && isRecoloured(band, from, y, to, there)
		switch {
		case moves && stays:
			e.repeated++
		case moves:
			e.moved++
			e.rows = e.rows.with(y)
			if from.edges.unique[base+y] && to.index().unique[base+there] && !p.isTinted(band, y, there) {
				e.unique++
				e.uniqueRows = e.uniqueRows.with(y)
			}
		case stays:
			if p.isPlain(band, y) {
				e.stayed++
			}
		case !p.isPlain(band, y) || !p.isPlain(band, there) || p.mayBeBar(band, there):
			e.excused++
		default:
			e.missed++
			e.missedRows = e.missedRows.with(y)
			if from.edges.unique[base+y] {
				e.missedUnique++
			}
		}
	}
}

// isTinted reports whether two rows may lie under one translucent bar or hover effect. That makes a row unique in a
// table of equal ones.
func (p pair) isTinted(band, y, there int) bool {
	margin := p.after.height / 5
	return p.pointer.holds(y) && p.pointer.holds(there) ||
		max(y, there) < margin || min(y, there) >= p.after.height-margin ||
		p.obstacles.holds(p.after, band, y) && p.obstacles.holds(p.after, band, there)
}

// mayBeBar reports whether a cell is near the top or the bottom, and has not changed.
func (p pair) mayBeBar(band, y int) bool {
	margin := p.after.height / 6
	return (y < margin || y >= p.after.height-margin) && p.before.hash(band, y) == p.after.hash(band, y)
}

// isPlain reports whether a cell is clear of obstacles, the pointer, and the sides where scroll bars are.
func (p pair) isPlain(band, y int) bool {
	return p.rows.holds(y) && !p.pointer.holds(y) && !p.after.isOuter(band) && !p.obstacles.holds(p.after, band, y)
}

// isOuter reports whether a band is at a side of the frame. A narrow frame has no such bands.
func (f *Frame) isOuter(band int) bool {
	return f.bands > 4 && (band == 0 || (band+1)*bandWidth > f.width-bandWidth)
}
