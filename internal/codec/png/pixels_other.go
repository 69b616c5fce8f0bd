//go:build !amd64

package png

func subtractMean(dst, row, a, b []uint32) { subtractMeanPlain(dst, row, a, b) }

func subtractPaeth(dst, row, above []uint32) { subtractPaethPlain(dst, row, above) }

func equalPixels(a, b []uint32) int { return equalPixelsPlain(a, b) }

func sum(pixels []uint32, channels int) (sum, sums uint64) { return sumPlain(pixels, channels) }
