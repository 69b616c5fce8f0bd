package annotate

import "image"

// paintMosaic fills dst, which lies in a box, with a block for each pixel of the box's decoy.
func paintMosaic(dst *image.NRGBA, box image.Rectangle, decoy *image.NRGBA) {
	columns := axisScale{box.Dx(), decoy.Rect.Dx()}
	rows := axisScale{box.Dy(), decoy.Rect.Dy()}
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		blocks := row(decoy, 0, decoy.Rect.Dx(), rows.down(y-box.Min.Y))
		for x := dst.Rect.Min.X; x < dst.Rect.Max.X; {
			column := columns.down(x - box.Min.X)
			end := min(dst.Rect.Max.X, box.Min.X+columns.inverse().up(column+1))
			block := blocks[4*column:]
			blend(row(dst, x, end, y), opaque(block[0], block[1], block[2]))
			x = end
		}
	}
}
