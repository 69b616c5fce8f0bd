package annotate

// highlighter is a broad, translucent pen. Where a stroke crosses itself it does not darken.
type highlighter struct{ pen }

func (highlighter) draw(f *markSpec) rendering {
	width := 10 + 3*f.width
	band := stroke(smooth(alignToPixels(f.points, width)), float64(width))
	// The dye leaves dark text dark, and the wash shows on a dark ground.
	multiplyLayer := f.color
	wash := f.color
	multiplyLayer.A, wash.A = 0x80, 0x30
	return rendering{multiplyLayer: paintLayer{multiplyLayer, band}, layers: []paintLayer{{wash, band}}}
}
