//go:build !amd64

package pixelrow

// SubtractMean writes to dst each pixel of row less the Mean of those of a and b.
func SubtractMean(dst, row, a, b []uint32) { subtractMeanPlain(dst, row, a, b) }

// Equal returns how many pixels at the start of a are also those of b.
func Equal(a, b []uint32) int { return equalPlain(a, b) }

// FirstRun returns where the first four equal pixels start, or else the length of the row.
func FirstRun(row []uint32) int { return firstRunPlain(row) }
