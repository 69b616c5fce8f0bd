package png

import (
	"golang.org/x/sys/cpu"

	"snapfall/internal/codec/internal/huffman"
	"snapfall/internal/codec/internal/pixelrow"
)

func subtractPaeth(dst, row, above []uint32) {
	n := pixelrow.VectorPixels(len(dst))
	if n > 0 {
		subtractPaethAVX2(&dst[0], &row[:n+1][0], &above[:n+1][0], n)
	}
	subtractPaethPlain(dst[n:], row[n:], above[n:])
}

// sum takes at most sumPixels.
func sum(pixels []uint32, channels int) (sum, sums uint64) {
	n := pixelrow.VectorPixels(len(pixels))
	if n > 0 {
		var weights [2][4 * pixelrow.Lanes]byte
		for i := range pixelrow.Lanes * channels {
			at := i/channels*4 + i%channels
			weights[0][at] = 1
			weights[1][at] = byte(pixelrow.Lanes*channels - i)
		}
		var before uint64
		sum, before, sums = sumAVX2(&pixels[0], n, &weights)
		sums += before * uint64(pixelrow.Lanes*channels)
	}
	restSum, restSums := sumPlain(pixels[n:], channels)
	return sum + restSum, sums + sum*uint64((len(pixels)-n)*channels) + restSums
}

func writeLiterals(w *huffman.Writer, codes *[256]huffman.Code, pixels []uint32, channels int) {
	if channels != 3 || len(pixels) == 0 || !cpu.X86.HasBMI2 {
		writeLiteralsPlain(w, codes, pixels, channels)
		return
	}
	// The last store of 8 bytes starts behind all pixels but one, and what was pending.
	room := w.Bytes[w.End : w.End+((len(pixels)-1)*3*longestLitCode+7)/8+8]
	var written int
	written, w.Pending, w.Count = writeRGBWithBMI2(&room[0], w.Pending, w.Count, codes, &pixels[0], len(pixels))
	w.End += written
}

//go:noescape
func writeRGBWithBMI2(
	out *byte, pending uint64, count uint32, codes *[256]huffman.Code, pixels *uint32, n int,
) (written int, stillPending uint64, stillCount uint32)

//go:noescape
func subtractPaethAVX2(dst, row, above *uint32, n int)

// sumAVX2 returns the sum of the bytes under the first weights, the sum of that
// sum before each vector, and the sum of the bytes under the second weights.
//
//go:noescape
func sumAVX2(pixels *uint32, n int, weights *[2][4 * pixelrow.Lanes]byte) (sum, before, weighted uint64)
