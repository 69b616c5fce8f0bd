package stitch

import (
	"bytes"
	"image"
)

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

func (p *page) findHovers() {
	p.hovers = make([]bool, p.views[0].bands)
	for band := range p.hovers {
		for view, rows := range p.hovered {
			for y := max(rows.start, 0); y < min(rows.end, p.height); y++ {
				p.hovers[band] = p.hovers[band] || p.has(markLost, view, band, y)
			}
		}
	}
}

// Some programs leave a hover effect on the row that the pointer first came to while the page scrolls, so that no
// later frame shows the row without it. That row is taken from the very first frame, which is older than the effect.

// hoveredRows returns the rows of the first frame around the pointer that the plan shows otherwise.
func (s *Stitcher) hoveredRows(p *plan, content span) span {
	if s.pointer.X <= 0 {
		return span{}
	}
	top := -s.views[0].offset
	differs := func(y int) bool {
		if y < 0 || y >= p.height || len(p.views) > 1 && top+y >= p.middle.end {
			return false
		}
		for band := (content.start + bandWidth - 1) / bandWidth; band < content.end/bandWidth; band++ {
			chosen := p.chosen(band, top+y)
			shown := p.views[chosen.view]
			if !s.isAnimatedAtStart(band, y) && !bytes.Equal(s.first.cell(band, y), shown.cell(band, chosen.y)) {
				return true
			}
		}
		return false
	}
	rows := changeAround(s.pointer.Y, differs)
	// A change that is very tall, or goes on outside the frame, is not the pointer's.
	if rows.start <= 0 || rows.end >= p.height || rows.length() > p.height/2 {
		return span{}
	}
	// The pointer may have been there all along. It is then the first frame that has the effect, and the later ones
	// have it elsewhere.
	if !s.changedAtStart(rows) && p.hoverFollows() {
		return span{}
	}
	return rows
}

// changeAround returns the rows that differ next to one row, across small gaps.
func changeAround(row int, differs func(y int) bool) span {
	// A link may only get a line beneath it.
	const gap = 16
	rows := span{row, row}
	for y := rows.start; y > rows.start-gap; y-- {
		if differs(y) {
			rows.start = y
		}
	}
	for y := rows.end; y < rows.end+gap; y++ {
		if differs(y) {
			rows.end = y + 1
		}
	}
	return rows
}

// changedAtStart reports whether some rows of the first frame changed before the page moved.
func (s *Stitcher) changedAtStart(rows span) bool {
	i, found := findView(s.views, 0)
	band := min(s.pointer.X/bandWidth, s.first.bands-1)
	for y := rows.start; found && y < rows.end; y++ {
		if !s.isAnimatedAtStart(band, y) && !bytes.Equal(s.first.cell(band, y), s.views[i].cell(band, y)) {
			return true
		}
	}
	return false
}

// hoverFollows reports whether the picture leaves out something that was near the pointer while the page moved.
func (p *plan) hoverFollows() bool {
	middle := p.pointer.X / bandWidth
	for view := 1; view < min(max(len(p.views)-1, 2), len(p.views)); view++ {
		for y := max(p.hovered[view].start, 0); y < min(p.hovered[view].end, p.height); y++ {
			for band := max(middle-1, p.bands.start); band < min(middle+2, p.bands.end); band++ {
				if p.hash(sighting{view, y}, band) != p.hash(p.chosen(band, p.views[view].offset+y), band) {
					return true
				}
			}
		}
	}
	return false
}

func (s *Stitcher) isAnimatedAtStart(band, y int) bool {
	i, found := findView(s.views, 0)
	return found && s.views[i].isAnimated(band, y)
}

// undoHover paints a row of the first frame over a line, but for its animations.
func (s *Stitcher) undoHover(line []byte, y int, content span) {
	for band := content.start / bandWidth; band*bandWidth < content.end; band++ {
		if !s.isAnimatedAtStart(band, y) {
			s.first.copyRow(line, y, max(content.start, band*bandWidth), min(content.end, (band+1)*bandWidth))
		}
	}
}
