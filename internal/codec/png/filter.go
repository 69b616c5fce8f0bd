package png

import (
	"image"
	"unsafe"
)

// filter is the byte that starts each row of a PNG file.
type filter byte

const (
	filterNone filter = iota
	filterSub
	filterUp
	filterAverage
	filterPaeth
)

// source gives a picture's rows.
type source struct {
	picture  *image.NRGBA
	channels int
}

func (s source) rowBytes() int { return s.picture.Rect.Dx() * s.channels }

// row returns the pixels of row y, with red in the lowest byte, as on every processor that Snapfall runs on.
func (s source) row(y int) []uint32 {
	bytes := s.picture.Pix[y*s.picture.Stride:][:4*s.picture.Rect.Dx()]
	return unsafe.Slice((*uint32)(unsafe.Pointer(&bytes[0])), len(bytes)/4)
}

// apply writes row to dst under the filter.
func (f filter) apply(dst, row, above []uint32) {
	last := len(row) - 1
	switch f {
	case filterNone:
		copy(dst, row)
	case filterSub:
		dst[0] = row[0]
		subtractMean(dst[1:], row[1:], row[:last], row[:last])
	case filterUp:
		subtractMean(dst, row, above, above)
	case filterAverage:
		dst[0] = subtract(row[0], mean(0, above[0]))
		subtractMean(dst[1:], row[1:], row[:last], above[1:])
	case filterPaeth:
		dst[0] = subtract(row[0], above[0])
		subtractPaeth(dst[1:], row, above)
	}
}
