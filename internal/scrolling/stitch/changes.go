package stitch

import (
	"image"
	"slices"
)

// changedAreas groups the changed cells into rectangles, whose X counts bands and whose Y counts rows of the page.
func (p *plan) changedAreas() []image.Rectangle {
	const gap = 12
	var open, closed []image.Rectangle
	for row := p.middle.start; row < p.middle.end; row++ {
		for band := p.bands.start; band < p.bands.end; band++ {
			if p.doubts[p.at(band, row)]&doubtChanged == 0 {
				continue
			}
			area := image.Rect(band, row, band+1, row+1)
			near := image.Rect(band-1, row-gap, band+2, row+1)
			open = slices.DeleteFunc(open, func(other image.Rectangle) bool {
				switch {
				case other.Overlaps(near):
					area = area.Union(other)
				case other.Max.Y <= row-gap:
					closed = append(closed, other)
				default:
					return false
				}
				return true
			})
			open = append(open, area)
		}
	}
	return append(closed, open...)
}

// settle makes a changed area show one moment, and returns why it is not exact, if it is not.
func (p *plan) settle(area image.Rectangle) string {
	all := p.doubtsIn(area)
	// A caret blinks too slowly to be seen as an animation.
	const caretHeight = 64
	small := area.Dx() <= 2 && area.Dy() <= caretHeight
	if all&(doubtAnimated|doubtUnsettled) == 0 && (!small || !p.isCaret(area)) {
		if p.goesOnAbove(area) {
			return reasonChanged
		}
		return ""
	}
	blinks := all&doubtAnimated != 0 || small
	view, ok := p.wholeView(area, blinks)
	if !ok {
		return reasonChanged
	}
	area = p.takeWhole(view, area)
	if all&(doubtRewritten|doubtAnimated) == doubtRewritten {
		return reasonChanged
	}
	shown := area.Sub(image.Pt(0, p.views[view].offset))
	switch {
	case p.mayBeHovered(view, shown), !small && p.touchesFringe(shown):
		return reasonCovered
	case area.Min.Y == p.middle.start && view != 0, area.Max.Y == p.middle.end && view != len(p.views)-1:
		return reasonChanged // It goes on in an end of the picture, which shows another moment.
	case !small && (!p.sameInRow(view, area, area.Min.Y-1) || !p.sameInRow(view, area, area.Max.Y)):
		return reasonChanged // It may go on beneath something fixed.
	case blinks:
		return ""
	case view == len(p.views)-1 && shown.Min.Y >= p.height/2: // It loaded at the end of the page.
		return ""
	}
	return reasonChanged
}

func (p *plan) doubtsIn(area image.Rectangle) doubt {
	var all doubt
	for row := area.Min.Y; row < area.Max.Y; row++ {
		for band := area.Min.X; band < area.Max.X; band++ {
			all |= p.doubts[p.at(band, row)]
		}
	}
	return all
}

// takeWhole copies an area from one view, with the rows next to it that differ too. It returns what it has copied.
func (p *plan) takeWhole(view int, area image.Rectangle) image.Rectangle {
	for p.differsInRow(view, area, area.Min.Y-1) {
		area.Min.Y--
	}
	for p.differsInRow(view, area, area.Max.Y) {
		area.Max.Y++
	}
	for row := area.Min.Y; row < area.Max.Y; row++ {
		for band := area.Min.X; band < area.Max.X; band++ {
			p.sources[p.at(band, row)] = int32(view)
		}
	}
	return area
}

// sameInRow reports whether a view shows a row as the picture does, in an area's bands.
func (p *plan) sameInRow(view int, area image.Rectangle, row int) bool {
	s := sighting{view, row - p.views[view].offset}
	if s.y < 0 || s.y >= p.height {
		return row < 0 || row >= p.length
	}
	for band := area.Min.X; band < area.Max.X; band++ {
		if p.hash(s, band) != p.hash(p.chosen(band, row), band) {
			return false
		}
	}
	return true
}

// differsInRow reports whether a view shows the page otherwise than the picture does, in an area's bands.
func (p *plan) differsInRow(view int, area image.Rectangle, row int) bool {
	s := sighting{view, row - p.views[view].offset}
	if s.y < 0 || s.y >= p.height || !p.middle.holds(row) {
		return false
	}
	differs := false
	for band := area.Min.X; band < area.Max.X; band++ {
		if p.hash(s, band) == p.hash(p.chosen(band, row), band) {
			continue
		}
		if p.trust(s, band) != trusted && !p.differByACaret(s, p.chosen(band, row), band) {
			return false
		}
		differs = true
	}
	return differs
}

// isCaret reports whether some view of an area's first row differs from the picture by just a caret.
func (p *plan) isCaret(area image.Rectangle) bool {
	found := false
	p.eachRow(span{area.Min.Y, area.Min.Y + 1}, func(row int, seen []sighting) {
		for band := area.Min.X; band < area.Max.X; band++ {
			chosen := p.chosen(band, row)
			found = found || slices.ContainsFunc(seen, func(s sighting) bool {
				return p.hash(s, band) != p.hash(chosen, band) && p.differByACaret(s, chosen, band)
			})
		}
	})
	return found
}

func (p *plan) differByACaret(a, b sighting, band int) bool {
	const caretWidth = 2
	count := 0
	for x := band * bandWidth; x < (band+1)*bandWidth; x++ {
		if p.views[a.view].pixel(x, a.y) != p.views[b.view].pixel(x, b.y) {
			count++
		}
	}
	return count <= caretWidth
}

// mayBeHovered reports whether an area of a view reaches a place where the pointer changes things, or has the pointer
// in it and no animation that explains its change.
func (p *plan) mayBeHovered(view int, shown image.Rectangle) bool {
	hovers := p.hovers[max(shown.Min.X-1, 0):min(shown.Max.X+1, len(p.hovers))]
	if rows := p.hovered[view]; shown.Min.Y < rows.end && shown.Max.Y > rows.start && slices.Contains(hovers, true) {
		return true
	}
	if p.pointer == (image.Point{}) || !image.Pt(p.pointer.X/bandWidth, p.pointer.Y).In(shown) {
		return false
	}
	for y := shown.Min.Y; y < shown.Max.Y; y++ {
		for band := shown.Min.X; band < shown.Max.X; band++ {
			if p.views[view].isAnimated(band, y) {
				return false
			}
		}
	}
	return true
}

func (p *plan) touchesFringe(shown image.Rectangle) bool {
	for band := shown.Min.X; band < shown.Max.X; band++ {
		if slices.Contains(p.fringe[band*p.height:][shown.Min.Y:shown.Max.Y], true) {
			return true
		}
	}
	return false
}

// goesOnAbove reports whether a view that shows an area's new state differs from the picture just above the area.
// The upper part of what changed has then been missed.
func (p *plan) goesOnAbove(area image.Rectangle) bool {
	row := area.Min.Y - 1
	if row < 0 {
		return false
	}
	for band := area.Min.X; band < area.Max.X; band++ {
		s := p.chosen(band, row+1)
		s.y--
		if s.y >= 0 && p.has(markMoved, s.view, band, s.y) && p.hash(s, band) != p.hash(p.chosen(band, row), band) {
			return true
		}
	}
	return false
}

// wholeView returns a view that shows all of an area uncovered: the one that most others agree with if the area
// blinks, and otherwise the latest.
func (p *plan) wholeView(area image.Rectangle, blinks bool) (int, bool) {
	best, lowest := -1, 0
	first, _ := findView(p.views, area.Max.Y-p.height)
	for i := first; i < len(p.views) && p.views[i].offset <= area.Min.Y; i++ {
		shown := area.Sub(image.Pt(0, p.views[i].offset))
		cost, ok := p.flaws(i, shown)
		cost = cost*2*p.height + abs(shown.Min.Y+shown.Max.Y-p.height)
		abuts := !p.sameInRow(i, area, area.Min.Y-1) || !p.sameInRow(i, area, area.Max.Y)
		if abuts || p.mayBeHovered(i, shown) || p.touchesFringe(shown) {
			cost += 4 * p.height * shown.Dx() * shown.Dy()
		}
		if !blinks {
			cost = -p.views[i].age
		}
		if ok && p.betweenBars.holds(shown.Min.Y) && p.betweenBars.holds(shown.Max.Y-1) && (best < 0 || cost < lowest) {
			best, lowest = i, cost
		}
	}
	return best, best >= 0
}

// flaws counts the lost and doubtful cells in an area of a view. It fails if one is covered.
func (p *plan) flaws(view int, shown image.Rectangle) (int, bool) {
	count := 0
	for y := shown.Min.Y; y < shown.Max.Y; y++ {
		for band := shown.Min.X; band < shown.Max.X; band++ {
			level := p.trust(sighting{view, y}, band)
			if level == covered {
				return 0, false
			}
			if level != trusted || p.has(markLost, view, band, y) {
				count++
			}
		}
	}
	return count, true
}
