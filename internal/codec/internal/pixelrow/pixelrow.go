// Package pixelrow has the loops over rows of pixels that the PNG and lossless WebP encoders share. A pixel is four
// bytes in a uint32. Each loop is here in plain Go, and uses vector instructions where the processor has them.
package pixelrow

import (
	"image"
	"unsafe"
)

// Of returns row y of a picture, counted from its top, without copying it. Red is in the lowest byte, as on every
// processor that Snapfall runs on.
func Of(picture *image.NRGBA, y int) []uint32 {
	bytes := picture.Pix[y*picture.Stride:][:4*picture.Rect.Dx()]
	return unsafe.Slice((*uint32)(unsafe.Pointer(&bytes[0])), len(bytes)/4)
}

const highBits = 0x80808080

// Subtract takes each byte of b from that of a, with no borrow between them.
func Subtract(a, b uint32) uint32 { return ((a | highBits) - (b &^ highBits)) ^ ((a ^ ^b) & highBits) }

// Mean returns the mean of each pair of bytes, rounded down.
func Mean(a, b uint32) uint32 { return a&b + (a^b)>>1&^highBits }

// MatchLength returns how many pixels, up to limit, are equal at the positions at and from.
func MatchLength(pixels []uint32, at, from, limit int) int {
	const shortMatch = 4 // most matches end before a call would pay
	n := 0
	for ; n < limit && n < shortMatch; n++ {
		if pixels[at+n] != pixels[from+n] {
			return n
		}
	}
	return n + Equal(pixels[at+n:at+limit], pixels[from+n:from+limit])
}

func subtractMeanPlain(dst, row, a, b []uint32) {
	for i := range dst {
		dst[i] = Subtract(row[i], Mean(a[i], b[i]))
	}
}

func equalPlain(a, b []uint32) int {
	for i := range a {
		if a[i] != b[i] {
			return i
		}
	}
	return len(a)
}

// runPixels is how many equal pixels make a run for FirstRun.
const runPixels = 4

func firstRunPlain(row []uint32) int {
	for i := 0; i+runPixels <= len(row); i++ {
		if (row[i]^row[i+1])|(row[i]^row[i+2])|(row[i]^row[i+3]) == 0 {
			return i
		}
	}
	return len(row)
}
