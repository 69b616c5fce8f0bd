package annotate

import "image"

// paintBlur fills dst, which lies in a box, with the box's decoy, enlarged and softened.
func paintBlur(dst *image.NRGBA, box image.Rectangle, decoy *image.NRGBA) {
	part := dst.Rect.Sub(box.Min)
	size := decoy.Rect.Size()
	across := softCubic().taps(part.Min.X, part.Max.X, 0, size.X,
		func(x float64) float64 { return x * float64(size.X) / float64(box.Dx()) })
	down := softCubic().taps(part.Min.Y, part.Max.Y, 0, size.Y,
		func(y float64) float64 { return y * float64(size.Y) / float64(box.Dy()) })
	resample(dst, decoy, across, down)
}
