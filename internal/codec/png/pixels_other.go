//go:build !amd64

package png

import "snapfall/internal/codec/internal/huffman"

func subtractPaeth(dst, row, above []uint32) { subtractPaethPlain(dst, row, above) }

func sum(pixels []uint32, channels int) (sum, sums uint64) { return sumPlain(pixels, channels) }

func writeLiterals(w *huffman.Writer, codes *[256]huffman.Code, pixels []uint32, channels int) {
	writeLiteralsPlain(w, codes, pixels, channels)
}
