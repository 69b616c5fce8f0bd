package overlay

import (
	"encoding/binary"
	"math/bits"

	"snapfall/internal/sprite"
	"snapfall/internal/system/xconn"
)

// convert rewrites a buffer in place as a visual wants it, and returns the bytes in a row.
func convert(buffer sprite.Buffer, visual xconn.Visual) (stride int) {
	size := buffer.Size
	if visual.IsBGRX() {
		return 4 * size.X
	}
	align := visual.RowAlignment
	stride = (size.X*visual.BytesPerPixel + align - 1) / align * align
	var word [4]byte
	for y := range size.Y {
		for x := range size.X {
			from := buffer.Pix[4*(y*size.X+x):]
			value := intoMask(from[0], visual.Blue) | intoMask(from[1], visual.Green) | intoMask(from[2], visual.Red)
			if visual.BigEndian {
				binary.BigEndian.PutUint32(word[:], value<<(32-8*visual.BytesPerPixel))
			} else {
				binary.LittleEndian.PutUint32(word[:], value)
			}
			copy(buffer.Pix[y*stride+x*visual.BytesPerPixel:], word[:visual.BytesPerPixel])
		}
	}
	return stride
}

// intoMask scales a channel to the bits of a mask.
func intoMask(channel byte, mask uint32) uint32 {
	shift := bits.TrailingZeros32(mask)
	return (uint32(channel)*(mask>>shift) + 127) / 255 << shift
}
