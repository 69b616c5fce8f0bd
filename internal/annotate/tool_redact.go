package annotate

import "image/color"

// redaction is a black box of whole pixels. Blur and mosaic are not offered,
// since text can be recovered from both.
type redaction struct{ box }

func (redaction) draw(f *markSpec) rendering {
	r := f.box()
	var solid coverageMask
	for y := r.Min.Y; y < r.Max.Y; y++ {
		solid = solid.appendRun(r.Min.X, r.Max.X, y, 0xff)
	}
	return rendering{layers: []paintLayer{{color.NRGBA{A: 0xff}, solid}}}
}
