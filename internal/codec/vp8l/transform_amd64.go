package vp8l

import "snapfall/internal/codec/internal/pixelrow"

func subtractSelected(dst, row, above []uint32) {
	n := pixelrow.VectorPixels(len(dst))
	if n > 0 {
		subtractSelectedAVX2(&dst[0], &row[:n+1][0], &above[:n+1][0], n)
	}
	subtractSelectedPlain(dst[n:], row[n:], above[n:])
}

func subtractGreen(argb, row []uint32) (common uint32) {
	n := pixelrow.VectorPixels(len(argb))
	common = subtractGreenPlain(argb[n:], row[n:])
	if n > 0 {
		common &= subtractGreenAVX2(&argb[0], &row[:n][0], n)
	}
	return common
}

//go:noescape
func subtractGreenAVX2(argb, row *uint32, n int) uint32

//go:noescape
func subtractSelectedAVX2(dst, row, above *uint32, n int)
