package pixelrow

import "golang.org/x/sys/cpu"

// Lanes is the number of pixels in a vector.
const Lanes = 8

// VectorPixels returns how many of n pixels the vector code takes.
func VectorPixels(n int) int {
	if !cpu.X86.HasAVX2 {
		return 0
	}
	return n &^ (Lanes - 1)
}

// SubtractMean writes to dst each pixel of row less the Mean of those of a and b.
func SubtractMean(dst, row, a, b []uint32) {
	n := VectorPixels(len(dst))
	if n > 0 {
		subtractMeanAVX2(&dst[0], &row[:n][0], &a[:n][0], &b[:n][0], n)
	}
	subtractMeanPlain(dst[n:], row[n:], a[n:], b[n:])
}

// Equal returns how many pixels at the start of a are also those of b.
func Equal(a, b []uint32) int {
	n := VectorPixels(len(a))
	if n > 0 {
		if equal := equalAVX2(&a[0], &b[:n][0], n); equal < n {
			return equal
		}
	}
	return n + equalPlain(a[n:], b[n:])
}

// FirstRun returns where the first four equal pixels start, or else the length of the row.
func FirstRun(row []uint32) int {
	// This is the start of the first run, or of the pixels that the vector code leaves.
	from := VectorPixels(max(0, len(row)-runPixels+1))
	if from > 0 {
		from = firstRunAVX2(&row[0], from)
	}
	return from + firstRunPlain(row[from:])
}

//go:noescape
func subtractMeanAVX2(dst, row, a, b *uint32, n int)

//go:noescape
func equalAVX2(a, b *uint32, n int) int

// firstRunAVX2 tries n places, and so reads three pixels more. It returns n if no run starts at any.
//
//go:noescape
func firstRunAVX2(row *uint32, n int) int
