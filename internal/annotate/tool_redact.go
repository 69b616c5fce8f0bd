package annotate

import "image/color"

// redaction is a black box of whole pixels. Blur and mosaic are not offered,
// since text can be recovered from both.
type redaction struct{ box }

func (redaction) draw(f *form) figure {
	r := f.box()
	var solid stencil
	for y := r.Min.Y; y < r.Max.Y; y++ {
		solid = solid.with(r.Min.X, r.Max.X, y, 0xff)
	}
	return figure{coats: []coat{{color.NRGBA{A: 0xff}, solid}}}
}
