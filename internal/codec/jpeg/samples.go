package jpeg

import "encoding/binary"

// These read squares of pixels in plain Go. Each takes the pixels from the square's corner on, and the bytes from one
// row to the next. Tests compare the vector code with them.

// isFlatPlain reports whether a square has one colour.
func isFlatPlain(pix []byte, stride, side int) bool {
	pair := uint64(binary.LittleEndian.Uint32(pix)) * (1<<32 + 1)
	for y := range side {
		for row := pix[y*stride:][:4*side]; len(row) >= 8; row = row[8:] {
			if binary.LittleEndian.Uint64(row) != pair {
				return false
			}
		}
	}
	return true
}

func readLumaPlain(luma *block, pix []byte, stride int) {
	for y := range 8 {
		row := (*[32]byte)(pix[y*stride:])
		for x := range 8 {
			luma[8*y+x] = toY(int32(row[4*x]), int32(row[4*x+1]), int32(row[4*x+2]))
		}
	}
}

func readChromaPlain(cb, cr *block, pix []byte, stride int) {
	for y := range 8 {
		row := (*[32]byte)(pix[y*stride:])
		for x := range 8 {
			cb[8*y+x], cr[8*y+x] = toCbCr(4*int32(row[4*x]), 4*int32(row[4*x+1]), 4*int32(row[4*x+2]))
		}
	}
}

// readHalvedChromaPlain reads a square of 16 pixels a side.
func readHalvedChromaPlain(cb, cr *block, pix []byte, stride int) {
	for y := range 8 {
		upper := (*[64]byte)(pix[2*y*stride:])
		lower := (*[64]byte)(pix[(2*y+1)*stride:])
		sum := func(i int) int32 { return int32(upper[i]) + int32(upper[i+4]) + int32(lower[i]) + int32(lower[i+4]) }
		for x := range 8 {
			cb[8*y+x], cr[8*y+x] = toCbCr(sum(8*x), sum(8*x+1), sum(8*x+2))
		}
	}
}

// sampleScale is what one level of brightness or colour is in a sample. Samples are not rounded to whole levels, which
// would add to the error of quantisation.
const sampleScale = 1 << 18

// toY returns JFIF's Y, centred on zero.
func toY(r, g, b int32) float32 {
	return float32(4*(19595*r+38470*g+7471*b) - 128*sampleScale)
}

// toCbCr returns JFIF's Cb and Cr, centred on zero, from the sums of four pixels.
func toCbCr(r, g, b int32) (cb, cr float32) {
	return float32(32768*b - 11059*r - 21709*g), float32(32768*r - 27439*g - 5329*b)
}
