package stitch

import "slices"

// fewViews is so few that they cannot show what is fixed, or what the pointer changes.
const fewViews = 3

// doubt is what is uncertain about a cell of the page.
type doubt uint8

const (
	// doubtHidden is on a cell that no view is known to show uncovered.
	doubtHidden doubt = 1 << iota
	// doubtChanged is on a cell that has changed on the page.
	doubtChanged
	// doubtUnsettled is on a changed cell whose last state was seen only once.
	doubtUnsettled
	// doubtAnimated is on a cell that keeps changing.
	doubtAnimated
	// doubtRewritten is on a changed cell in which other writing has taken the place of the first.
	doubtRewritten
)

// plan says from which view each cell of the page is copied.
type plan struct {
	*page
	sources []int32
	doubts  []doubt
	// middle is the rows that are chosen cell by cell. Those above come from the first view, with its header, and
	// those below from the last, with its footer.
	middle span
	// betweenBars is the rows of the screen that have been seen to scroll.
	betweenBars span
	// byHand is set if views of different parts of the page may lie at one place, after a jump.
	byHand bool
	// inexact is the first reason why the picture is not exact.
	inexact string
}

func newPlan(p *page) *plan {
	cells := p.length * p.views[0].bands
	return &plan{page: p, sources: make([]int32, cells), doubts: make([]doubt, cells), betweenBars: p.allScrolled()}
}

func (p *plan) at(band, row int) int { return row*p.views[0].bands + band }

func (p *plan) chosen(band, row int) sighting {
	view := int(p.sources[p.at(band, row)])
	return sighting{view, row - p.views[view].offset}
}

func (p *plan) report(reason string) {
	if p.inexact == "" {
		p.inexact = reason
	}
}

// chooseCells fills the plan for views whose shifts are exact. Only the kept rows count for exactness.
func (p *plan) chooseCells(kept span) {
	p.vote()
	var best []sighting
	p.eachRow(span{0, p.length}, func(row int, seen []sighting) {
		if len(seen) == 1 && kept.holds(row) && row > p.height/2 && row < p.length-1-p.height/2 {
			p.report(reasonUnchecked)
		}
		for band := p.bands.start; band < p.bands.end; band++ {
			source, d := seen[0], doubt(0)
			if len(seen) == 1 || p.agreeing(seen, source, band) < len(seen) {
				var level trust
				best, level = p.mostTrusted(best[:0], seen, band)
				source, d = p.choose(seen, best, level, band)
			}
			p.sources[p.at(band, row)], p.doubts[p.at(band, row)] = int32(source.view), d
		}
	})
	p.keepEnds()
	kept = span{max(kept.start, p.middle.start), min(kept.end, p.middle.end)}
	for _, area := range p.changedAreas() {
		reason := p.settle(area)
		if reason != "" && area.Min.Y < kept.end && area.Max.Y > kept.start {
			p.report(reason)
		}
	}
	for cell := p.at(0, kept.start); cell < p.at(0, kept.end); cell++ {
		if p.doubts[cell]&doubtHidden != 0 {
			p.report(reasonCovered)
		}
	}
}

// mostTrusted appends the sightings of a cell that have the highest trust, the oldest first.
func (p *plan) mostTrusted(best, seen []sighting, band int) ([]sighting, trust) {
	highest := covered
	for _, s := range seen {
		level := p.trust(s, band)
		if level > highest {
			best, highest = best[:0], level
		}
		if level == highest {
			best = append(best, s)
		}
	}
	slices.SortFunc(best, func(a, b sighting) int { return p.views[a.view].age - p.views[b.view].age })
	return best, highest
}

func (p *plan) choose(seen, best []sighting, level trust, band int) (sighting, doubt) {
	if level == covered {
		heaviest := slices.MaxFunc(best, func(a, b sighting) int { return p.weight(a, band) - p.weight(b, band) })
		return heaviest, doubtHidden
	}
	latest := best[len(best)-1]
	changes := 0
	for i := 1; i < len(best); i++ {
		if p.hash(best[i], band) != p.hash(best[i-1], band) {
			changes++
		}
	}
	alone := !p.confirmed(seen, latest, band)
	oldest := best[0]
	switch {
	case changes > 1 || len(seen) > 1 && p.animated(best, band) > 0:
		return latest, doubtChanged | doubtAnimated
	case changes == 1 && p.byHand &&
		isOtherWriting(band, p.views[oldest.view].Frame, oldest.y, p.views[latest.view].Frame, latest.y):
		return latest, doubtChanged | doubtRewritten | doubtUnsettled
	case changes == 1 && alone:
		return latest, doubtChanged | doubtUnsettled
	case changes == 1:
		return latest, doubtChanged
	case alone && p.isDisputed(seen, latest, band):
		return latest, doubtHidden
	case p.agreeing(seen, latest, band) == 1 && p.looksFixed(latest, band):
		return latest, doubtHidden
	}
	return latest, 0
}

// isDisputed reports whether a place of the screen mostly loses. It is also true if a view that is not covered shows
// something else, and the place has lost before or may hold a floating button.
func (p *plan) isDisputed(seen []sighting, s sighting, band int) bool {
	r := p.records[band*p.height+s.y]
	contradicts := func(other sighting) bool {
		return p.hash(other, band) != p.hash(s, band) && !p.isCovered(other, band)
	}
	mayBeButton := len(p.views) <= fewViews && s.y > p.height*3/4
	suspect := mayBeButton || p.has(markLost, s.view, band, s.y) || r.lost > 0 && p.stays(s.view, band, s.y)
	return r.isLosing() || suspect && slices.ContainsFunc(seen, contradicts)
}

// looksFixed reports whether a cell that no other view confirms may be something else than the page.
func (p *plan) looksFixed(s sighting, band int) bool {
	if p.hovered[s.view].holds(s.y) && (p.hovers[band] || len(p.views) <= fewViews) {
		return true
	}
	if !p.views[s.view].isEdge(band, s.y) {
		return false
	}
	for _, v := range p.views[max(s.view-1, 0):min(s.view+2, len(p.views))] {
		if v.key(band, s.y) != p.views[s.view].key(band, s.y) {
			return false
		}
	}
	return true
}

// keepEnds takes the top of the picture from the first view and the bottom from the last. What is fixed there is
// then in the picture once, and whole.
func (p *plan) keepEnds() {
	last := len(p.views) - 1
	top, bottom := p.height/2, p.height/2
	if rows := pointerRows(p.pointer, p.height); rows.length() > 0 {
		top, bottom = min(top, max(rows.start, 0)), max(bottom, min(rows.end, p.height))
	}
	p.middle = span{p.clearRow(0, top, -1), p.views[last].offset + p.clearRow(last, bottom, 1)}
	for _, end := range []struct {
		view int
		rows span
	}{{0, span{0, p.middle.start}}, {last, span{p.middle.end, p.length}}} {
		for cell := p.at(0, end.rows.start); cell < p.at(0, end.rows.end); cell++ {
			p.sources[cell], p.doubts[cell] = int32(end.view), 0
		}
	}
}

// clearRow returns the first row of a view, from start in a direction, where a cut goes through nothing that is
// fixed or changing. It does not pass a row that no view shows uncovered, if it can help it.
func (p *plan) clearRow(view, start, direction int) int {
	v := p.views[view]
	busy, hidden := make([]bool, p.height), make([]bool, p.height)
	for y := range busy {
		for band := p.bands.start; band < p.bands.end; band++ {
			cell := p.at(band, v.offset+y)
			differs := p.hash(p.chosen(band, v.offset+y), band) != v.hash(band, y)
			hidden[y] = hidden[y] || p.doubts[cell]&doubtHidden != 0
			busy[y] = busy[y] || hidden[y] || differs || p.doubts[cell]&doubtAnimated != 0
		}
	}
	allowed := span{p.height / 8, p.height - p.height/8}
	for _, passes := range [...]bool{false, true} {
		for _, room := range [...]int{24, 4, 1} {
			for y := start; allowed.holds(y) && y < p.height && (passes || !hidden[y]); y += direction {
				if !slices.Contains(busy[max(y-room, 0):min(y+room, p.height)], true) {
					return y
				}
			}
		}
	}
	return start
}

// chooseStrips fills the plan for views whose shifts are approximate: it cuts between them in blank rows.
func (p *plan) chooseStrips() {
	start := 0
	for i := range p.views {
		end := p.length
		if i+1 < len(p.views) {
			end = max(p.blankRow(p.views[i], p.views[i+1]), start)
		}
		for cell := p.at(0, start); cell < p.at(0, end); cell++ {
			p.sources[cell] = int32(i)
		}
		start = end
	}
}

// blankRow returns the row of the page, near the middle of an overlap, that has the fewest edges around it.
func (p *plan) blankRow(before, after view) int {
	overlap := span{after.offset, before.offset + p.height}
	middle := (overlap.start + overlap.end) / 2
	best, lowest := middle, -1
	for row := max(middle-overlap.length()/4, overlap.start+2); row < middle+overlap.length()/4-2; row++ {
		cost := abs(row - middle)
		for band := p.bands.start; band < p.bands.end; band++ {
			for y := row - 2; y <= row+2; y++ {
				if before.isEdge(band, y-before.offset) || after.isEdge(band, y-after.offset) {
					cost += p.height
				}
			}
		}
		if lowest < 0 || cost < lowest {
			best, lowest = row, cost
		}
	}
	return best
}
