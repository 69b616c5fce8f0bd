package annotate

func newRedactTool() *toolImpl {
	// A new box often starts at the edge of the last one. Grabbing that one could uncover what it hides.
	return &toolImpl{
		handler:      drawHandler{deselects: true, spansArea: true},
		shape:        redaction{},
		grabs:        grabNothing,
		ignoresStyle: true,
		redacts:      true,
	}
}

// redaction is a black box of whole pixels. It is not a blur or a mosaic, since text can be recovered from both.
type redaction struct{ box }

func (redaction) draw(spec *markSpec) rendering {
	r := spec.box()
	var mask coverageMask
	for y := r.Min.Y; y < r.Max.Y; y++ {
		mask = mask.appendRun(r.Min.X, r.Max.X, y, 0xff)
	}
	return solid(rgb(0x000000), mask)
}
