package stitch

import "bytes"

// firstHover is what the pointer changed when it came into the region. Some programs leave that effect on its row
// while the page scrolls, so that no later frame shows the row without it.
type firstHover struct {
	plain, hovered *Frame
	rows           span
}

// NoteHover takes the frame at the start of the page, before and after the pointer came, and lets Finish undo what
// changed around the pointer.
func (s *Stitcher) NoteHover(plain, hovered *Frame) {
	differs := func(y int) bool {
		for band := 0; band < plain.bands && y >= 0 && y < plain.height; band++ {
			if !plain.isOuter(band) && plain.hash(band, y) != hovered.hash(band, y) && !hovered.isAnimated(band, y) {
				return true
			}
		}
		return false
	}
	// A link may only get a line beneath it.
	const gap = 16
	rows := span{s.pointer.Y, s.pointer.Y}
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
	// A change that is very tall, or goes on outside the frame, is not the pointer's.
	if rows.start > 0 && rows.end < plain.height && rows.length() < plain.height/2 {
		s.hover = firstHover{plain, hovered, rows}
	}
}

// undo repaints the cells of a line that still show the hover effect. y is the line's row in the first frame.
func (h firstHover) undo(line []byte, y int, columns span) {
	if !h.rows.holds(y) {
		return
	}
	for band := columns.start / bandWidth; band*bandWidth < columns.end; band++ {
		left := 4 * max(columns.start-band*bandWidth, 0)
		right := 4 * min(columns.end-band*bandWidth, bandWidth)
		drawn := line[band*cellBytes:][left:right]
		if !h.hovered.isAnimated(band, y) && bytes.Equal(drawn, h.hovered.cell(band, y)[left:right]) {
			copy(drawn, h.plain.cell(band, y)[left:right])
		}
	}
}
