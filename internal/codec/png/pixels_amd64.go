package png

import "golang.org/x/sys/cpu"

// lanes is the number of pixels in a vector.
const lanes = 8

// vectorPixels returns how many of n pixels the vector code takes.
func vectorPixels(n int) int {
	if !cpu.X86.HasAVX2 {
		return 0
	}
	return n &^ (lanes - 1)
}

func subtractMean(dst, row, a, b []uint32) {
	n := vectorPixels(len(dst))
	if n > 0 {
		subtractMeanAVX2(&dst[0], &row[:n][0], &a[:n][0], &b[:n][0], n)
	}
	subtractMeanPlain(dst[n:], row[n:], a[n:], b[n:])
}

func subtractPaeth(dst, row, above []uint32) {
	n := vectorPixels(len(dst))
	if n > 0 {
		subtractPaethAVX2(&dst[0], &row[:n+1][0], &above[:n+1][0], n)
	}
	subtractPaethPlain(dst[n:], row[n:], above[n:])
}

func equalPixels(a, b []uint32) int {
	n := vectorPixels(len(a))
	if n > 0 {
		if equal := equalPixelsAVX2(&a[0], &b[:n][0], n); equal < n {
			return equal
		}
	}
	return n + equalPixelsPlain(a[n:], b[n:])
}

// sum takes at most sumPixels.
func sum(pixels []uint32, channels int) (sum, sums uint64) {
	n := vectorPixels(len(pixels))
	if n > 0 {
		var weights [2][4 * lanes]byte
		for i := range lanes * channels {
			at := i/channels*4 + i%channels
			weights[0][at] = 1
			weights[1][at] = byte(lanes*channels - i)
		}
		var before uint64
		sum, before, sums = sumAVX2(&pixels[0], n, &weights)
		sums += before * uint64(lanes*channels)
	}
	restSum, restSums := sumPlain(pixels[n:], channels)
	return sum + restSum, sums + sum*uint64((len(pixels)-n)*channels) + restSums
}

//go:noescape
func subtractMeanAVX2(dst, row, a, b *uint32, n int)

//go:noescape
func subtractPaethAVX2(dst, row, above *uint32, n int)

//go:noescape
func equalPixelsAVX2(a, b *uint32, n int) int

// sumAVX2 returns the sum of the bytes under the first weights, the sum of that
// sum before each vector, and the sum of the bytes under the second weights.
//
//go:noescape
func sumAVX2(pixels *uint32, n int, weights *[2][4 * lanes]byte) (sum, before, weighted uint64)
