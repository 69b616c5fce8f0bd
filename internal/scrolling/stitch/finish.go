package stitch

import (
	"hash/maphash"
	"image"
)

// layout divides the columns of the region.
type layout struct {
	// kept is the columns that are in the picture, and content those of them that scroll.
	kept, content span
	scrollBars    []scrollBar
	sideBars      []sideBar
}

// sideBar is columns that do not scroll. They are in the picture once, lengthened at one row.
type sideBar struct {
	columns span
	stretch int
}

// Finish returns the picture, cut at a length, and why it is not exact, or "" if it is. The stitcher cannot be used
// afterwards.
func (s *Stitcher) Finish(limit int) (*image.NRGBA, string) {
	s.EndSteps()
	p := newPage(s.views, s.pointer)
	p.markMoves()
	l := p.findLayout(s.approximate)

	rows := span{0, min(p.length, limit)}
	if s.direction < 0 { // The user scrolled up, so the picture began at its bottom.
		rows = span{p.length - rows.end, p.length}
	}
	plan := newPlan(s.narrowed(l.content))
	plan.byHand = s.byHand
	switch {
	case s.approximate:
		plan.report(reasonApproximate)
		plan.chooseStrips()
	case s.guessed:
		plan.report(reasonGuessed)
	}
	if !s.approximate && len(s.views) > 1 {
		plan.chooseCells(rows)
	}
	return s.draw(plan, l, rows), plan.inexact
}

func (p *page) findLayout(approximate bool) layout {
	l := layout{kept: span{0, p.width}, content: span{0, p.width}}
	if len(p.views) == 1 {
		return l
	}
	columns := p.survey(approximate)
	for _, at := range [...]side{{p.width, true}, {p.width, false}} {
		bar := p.findScrollBar(at, columns)
		if bar.columns.length() == 0 {
			continue
		}
		if at.right {
			l.content.end = bar.columns.start
		} else {
			l.content.start = bar.columns.end
		}
		switch {
		case !bar.cropped:
			l.scrollBars = append(l.scrollBars, bar)
		case at.right:
			l.kept.end = l.content.end
		default:
			l.kept.start = l.content.start
		}
	}
	p.addSideBars(&l, columns)
	return l
}

func (p *page) addSideBars(l *layout, columns []column) {
	for _, direction := range [...]int{1, -1} {
		bar := p.sideBar(columns, l.content, direction)
		if bar.length() == 0 {
			continue
		}
		stretch := p.stretchRow(bar, p.allScrolled())
		innermost := bar.start
		if direction > 0 {
			innermost = bar.end - 1
		}
		if p.missesContent(bar, stretch) || p.isHovered(innermost) {
			continue
		}
		l.sideBars = append(l.sideBars, sideBar{bar, stretch})
		if direction > 0 {
			l.content.start = bar.end
		} else {
			l.content.end = bar.start
		}
	}
}

// narrowed returns a page whose cells are compared in some columns only.
func (s *Stitcher) narrowed(columns span) *page {
	p := newPage(s.views, s.pointer)
	p.bands = span{columns.start / bandWidth, (columns.end + bandWidth - 1) / bandWidth}
	for _, band := range [...]int{p.bands.start, p.bands.end - 1} {
		left := max(columns.start-band*bandWidth, 0)
		right := min(columns.end-band*bandWidth, bandWidth)
		for _, v := range p.views {
			for y := range p.height {
				v.hashes[band*p.height+y] = maphash.Bytes(s.reader.seed, v.cell(band, y)[4*left:4*right])
			}
		}
	}
	p.markMoves()
	p.extendScrolled()
	return p
}

func (s *Stitcher) draw(p *plan, l layout, rows span) *image.NRGBA {
	const batch = 16
	img := image.NewNRGBA(image.Rectangle{Max: s.reader.turned(image.Pt(l.kept.length(), rows.length()))})
	hovered := s.hoveredRows(p, l.content)
	stride := 4 * p.width
	lines := make([]byte, batch*stride)
	for y := 0; y < rows.length(); y += batch {
		count := min(batch, rows.length()-y)
		for i := range count {
			line := lines[i*stride:][:stride]
			row := rows.start + y + i
			p.drawContent(line, l, row)
			if atStart := row + s.views[0].offset; hovered.holds(atStart) {
				s.undoHover(line, atStart, l.content)
			}
			p.drawBars(line, l, row)
			if !s.reader.horizontal {
				copy(img.Pix[(y+i)*img.Stride:], line[4*l.kept.start:4*l.kept.end])
			}
		}
		if s.reader.horizontal {
			transpose(img.Pix[4*y:], img.Stride, lines[4*l.kept.start:], stride, image.Pt(l.kept.length(), count))
		}
	}
	return img
}

func (p *plan) drawContent(line []byte, l layout, row int) {
	for band := p.bands.start; band < p.bands.end; band++ {
		v := p.views[p.sources[p.at(band, row)]]
		copy(line[band*cellBytes:], v.cell(band, row-v.offset))
	}
	// Beyond a scroll bar there is at most a window's border, or more of the page's margin.
	v := p.views[p.sources[p.at(p.bands.start, row)]]
	v.copyRow(line, row-v.offset, 0, l.content.start)
	v = p.views[p.sources[p.at(p.bands.end-1, row)]]
	v.copyRow(line, row-v.offset, l.content.end, p.width)
}

func (p *plan) drawBars(line []byte, l layout, row int) {
	first, last := p.views[0], p.views[len(p.views)-1]
	for _, bar := range l.sideBars {
		if row-last.offset > bar.stretch {
			last.copyRow(line, row-last.offset, bar.columns.start, bar.columns.end)
		} else {
			first.copyRow(line, min(row, bar.stretch), bar.columns.start, bar.columns.end)
		}
	}
	for _, bar := range l.scrollBars {
		if row < bar.rows.start || row >= last.offset+bar.rows.end {
			continue
		}
		for x := bar.columns.start; x < bar.columns.end; x++ {
			copy(line[4*x:][:4], line[4*bar.inside:])
		}
	}
}
