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
	var all doubt
	for row := area.Min.Y; row < area.Max.Y; row++ {
		for band := area.Min.X; band < area.Max.X; band++ {
			all |= p.doubts[p.at(band, row)]
		}
	}
	if all&(doubtAnimated|doubtUnsettled) == 0 {
		if p.goesOnAbove(area) {
			return reasonChanged
		}
		return ""
	}
	// A caret blinks too slowly to be seen as an animation.
	const caretHeight = 64
	blinks := all&doubtAnimated != 0 || area.Dx() <= 2 && area.Dy() <= caretHeight
	view, ok := p.wholeView(area, blinks)
	if !ok {
		return reasonChanged
	}
	for row := area.Min.Y; row < area.Max.Y; row++ {
		for band := area.Min.X; band < area.Max.X; band++ {
			p.sources[p.at(band, row)] = int32(view)
		}
	}
	shown := area.Sub(image.Pt(0, p.views[view].offset))
	switch {
	case blinks && !p.mayBeHovered(view, shown):
		return ""
	case view == len(p.views)-1 && shown.Min.Y >= p.height/2: // It loaded at the end of the page.
		return ""
	}
	return reasonChanged
}

// mayBeHovered reports whether the pointer is in an area of a view, and no animation explains the area's change.
func (p *plan) mayBeHovered(view int, shown image.Rectangle) bool {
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

// goesOnAbove reports whether a view that shows an area's new state differs from the picture just above the area.
// The upper part of what changed has then been missed.
func (p *plan) goesOnAbove(area image.Rectangle) bool {
	row := area.Min.Y - 1
	if row < 0 {
		return false
	}
	differing := 0
	for band := area.Min.X; band < area.Max.X; band++ {
		inside, above := p.views[p.sources[p.at(band, row+1)]], p.sources[p.at(band, row)]
		s := sighting{int(p.sources[p.at(band, row+1)]), row - inside.offset}
		chosen := sighting{int(above), row - p.views[above].offset}
		if s.y >= 0 && p.has(markMoved, s.view, band, s.y) && p.hash(s, band) != p.hash(chosen, band) {
			differing++
		}
	}
	return differing > 0
}

// wholeView returns a view that shows all of an area uncovered: the one that most others agree with if the area
// blinks, and otherwise the latest.
func (p *plan) wholeView(area image.Rectangle, blinks bool) (int, bool) {
	best, lowest := -1, 0
	first, _ := slices.BinarySearchFunc(p.views, area.Max.Y-p.height, func(v view, offset int) int {
		return v.offset - offset
	})
	for i := first; i < len(p.views) && p.views[i].offset <= area.Min.Y; i++ {
		shown := area.Sub(image.Pt(0, p.views[i].offset))
		cost, ok := p.flaws(i, shown)
		cost = cost*2*p.height + abs(shown.Min.Y+shown.Max.Y-p.height)
		if !blinks {
			cost = -p.views[i].age
		}
		if ok && (best < 0 || cost < lowest) {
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
			if level == doubtful || p.has(markLost, view, band, y) {
				count++
			}
		}
	}
	return count, true
}
