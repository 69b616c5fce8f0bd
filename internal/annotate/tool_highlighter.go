package annotate

// highlighter is a broad, translucent pen. Where a stroke crosses itself it does not darken.
type highlighter struct{ pen }

func (highlighter) draw(f *form) figure {
	width := 10 + 3*f.width
	band := stroke(smooth(onGrid(f.points, width)), float64(width))
	// The dye leaves dark text dark, and the wash shows on a dark ground.
	dye := f.color
	wash := f.color
	dye.A, wash.A = 0x80, 0x30
	return figure{dye: coat{dye, band}, coats: []coat{{wash, band}}}
}
