package stitch

import "math/bits"

// The sections of a page may share a picture or a layout. After a jump from one to another, that fits pixel for pixel
// and outvotes the text beside it. What gives it away is other writing at the same place: a hover effect changes the
// colours of letters but not their outline, and a picture that loads takes the place of something blank.

// shortLine is the number of edges in a few words.
const shortLine = 48

// outline has a bit for each pixel of a cell that differs from the one above it.
func (f *Frame) outline(band, y int) uint32 {
	if !f.isEdge(band, y) {
		return 0
	}
	var mask uint32
	cell, above := f.cell(band, y), f.cell(band, y-1)
	for i := range bandWidth {
		if [4]byte(cell[4*i:]) != [4]byte(above[4*i:]) {
			mask |= 1 << i
		}
	}
	return mask
}

// isWriting reports whether an outline is neither blank, nor that of a rule or a photograph.
func isWriting(outline uint32) bool {
	strokes := bits.OnesCount32(outline &^ (outline << 1))
	return strokes >= 2 && bits.OnesCount32(outline) <= bandWidth*3/4
}

// isRecoloured reports whether two cells have the same writing on different backgrounds, as with a hover effect.
func isRecoloured(band int, a *Frame, y int, b *Frame, there int) bool {
	cell, other := a.cell(band, y), b.cell(band, there)
	differs := func(i int) bool { return [4]byte(cell[4*i:]) != [4]byte(other[4*i:]) }
	if !differs(0) || !differs(bandWidth/2) {
		return false
	}
	// The faintest pixel of a letter may be rounded away on one background.
	outline := a.outline(band, y)
	if !isWriting(outline) || bits.OnesCount32(outline^b.outline(band, there)) > 1 {
		return false
	}
	kept := 0
	for i := range bandWidth {
		if outline&(1<<i) == 0 && !differs(i) {
			kept++
		}
	}
	return 2*kept < bandWidth-bits.OnesCount32(outline)
}

// forgetRecoloured takes the mark of a unique edge from writing that a band also has on another background.
func (f *Frame) forgetRecoloured(band int, edges []edge) {
	rows := map[uint32]int{}
	for _, e := range edges {
		outline := f.outline(band, e.y)
		if !isWriting(outline) {
			continue
		}
		if twin, seen := rows[outline]; seen && isRecoloured(band, f, e.y, f, twin) {
			f.edges.unique[band*f.height+e.y], f.edges.unique[band*f.height+twin] = false, false
		}
		rows[outline] = e.y
	}
}

// isOtherWriting reports whether two cells both hold writing, and not the same. At a fractional scale, the same may
// lie a row higher or lower.
func isOtherWriting(band int, a *Frame, y int, b *Frame, there int) bool {
	outline := a.outline(band, y)
	if !isWriting(outline) || !isWriting(b.outline(band, there)) {
		return false
	}
	for row := max(there-1, 1); row <= min(there+1, b.height-1); row++ {
		other := b.outline(band, row)
		if 3*bits.OnesCount32(outline^other) <= bits.OnesCount32(outline|other) {
			return false
		}
	}
	return true
}

// writing counts the cells in an overlap that hold the same writing in both frames, and those that hold other.
type writing struct{ same, other int }

func (w writing) confirms() bool    { return w.same >= shortLine && !w.contradicts() }
func (w writing) contradicts() bool { return w.other >= shortLine && w.other > w.same/4 }

func (p pair) compareWriting(shift int) writing {
	var w writing
	for band, edges := range p.after.index().bands {
		for _, e := range edges {
			y, there := e.y, e.y+shift
			switch {
			case there < 1 || !p.isPlain(band, y) || !p.isPlain(band, there):
			case p.after.isAnimated(band, y), p.before.isAnimated(band, there):
			case p.before.key(band, there) == e.key, isRecoloured(band, p.after, y, p.before, there):
				if isWriting(p.after.outline(band, y)) {
					w.same++
				}
			case p.before.key(band, y) != e.key && isOtherWriting(band, p.after, y, p.before, there):
				w.other++
			}
		}
	}
	return w
}

// isLookalike reports whether the best of some shifts joins two different parts of the page.
func (p pair) isLookalike(all []evidence) bool {
	if len(all) == 0 {
		return false
	}
	best := mostUnique(all)
	return best.unique >= shortLine && best.missed >= shortLine && p.compareWriting(best.shift).contradicts()
}
