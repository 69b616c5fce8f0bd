package annotate

func newHighlighterTool() *toolImpl {
	return &toolImpl{
		handler:         newFreehandHandler(),
		shape:           highlighter{},
		usesMarkerColor: true,
		widthAtZero:     10.0 / 3,
	}
}

// highlighter is a broad, translucent pen. Where a stroke crosses itself it does not darken.
type highlighter struct{ pen }

func (highlighter) draw(spec *markSpec) rendering {
	width := 10 + 3*spec.width
	mask := stroke(smooth(alignToPixels(spec.points, width)), float64(width))
	// Multiplying keeps dark text dark. The faint layer on top makes the stroke visible on a dark background.
	multiplied := spec.color
	multiplied.A = 0x80
	faint := spec.color
	faint.A = 0x30
	return rendering{
		multiplyLayer: paintLayer{multiplied, mask},
		layers:        []paintLayer{{faint, mask}},
	}
}
