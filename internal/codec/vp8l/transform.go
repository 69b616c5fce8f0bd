package vp8l

import (
	"math"
	"math/bits"

	"snapfall/internal/codec/internal/pixelrow"
)

// subtractGreenPlain writes a row in the format's order, with green subtracted from red and blue. It returns the bits
// that are set in every pixel of the row.
func subtractGreenPlain(argb, row []uint32) (common uint32) {
	const redAndBlue = 0x00ff00ff
	common = math.MaxUint32
	for x, abgr := range row[:len(argb)] {
		green := abgr >> 8 & 0xff
		// The bytes in between are filled to take the borrow.
		differences := (bits.RotateLeft32(abgr, 16) | ^uint32(redAndBlue)) - (green<<16 | green)
		argb[x] = abgr&^redAndBlue | differences&redAndBlue
		common &= abgr
	}
	return common
}

// predictor is the format's number for a way to guess a pixel from its neighbours.
type predictor uint8

const (
	// predictBlack leaves the colours as they are.
	predictBlack predictor = 0
	// predictMean takes the mean of the pixels on the left and above.
	predictMean predictor = 7
	// predictSelect takes one of those two.
	predictSelect predictor = 11
)

const black = 0xff000000

// subtractInFirstRow writes each pixel less the one on its left, as the format has it for any predictor.
func subtractInFirstRow(dst, row []uint32) {
	dst[0] = pixelrow.Subtract(row[0], black)
	pixelrow.SubtractMean(dst[1:], row[1:], row, row)
}

// subtract writes each pixel less its prediction. The first is always predicted from above.
func (p predictor) subtract(dst, row, above []uint32) {
	switch p {
	case predictBlack:
		for x, pixel := range row {
			dst[x] = pixel - black
		}
	case predictMean:
		pixelrow.SubtractMean(dst[1:], row[1:], row, above[1:])
	case predictSelect:
		subtractSelected(dst[1:], row, above)
	}
	dst[0] = pixelrow.Subtract(row[0], above[0])
}

// subtractSelectedPlain takes rows that start one pixel to the left of dst.
func subtractSelectedPlain(dst, row, above []uint32) {
	for x := range dst {
		dst[x] = pixelrow.Subtract(row[x+1], selected(row[x], above[x+1], above[x]))
	}
}

// selected returns whichever of left and above differs more from the corner between them.
func selected(left, above, corner uint32) uint32 {
	if left != corner && difference(spread(above), spread(corner)) < difference(spread(left), spread(corner)) {
		return left
	}
	return above
}

// spread gives each channel of a pixel 16 bits.
func spread(pixel uint32) uint64 { return (uint64(pixel)<<24 | uint64(pixel)) & 0x00ff00ff00ff00ff }

// difference returns the sum of the distances between the channels of two spread pixels.
func difference(a, b uint64) uint64 {
	const ones = 0x0001000100010001
	biased := (a | ones<<8) - b
	negative := ^biased >> 8 & ones
	distances := (biased^negative*0xff)&(0xff*ones) + negative
	return distances * ones >> 48
}
