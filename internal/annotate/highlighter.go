package annotate

// highlighter is a broad, translucent pen. Where a stroke crosses itself it does not darken.
type highlighter struct{ pen }

func (highlighter) draw(f *form) figure {
	tint, width := f.color, 10+3*f.width
	tint.A = 0x66
	return figure{coats: []coat{{tint, stroke(smooth(onGrid(f.points, width)), float64(width))}}}
}
