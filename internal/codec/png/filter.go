package png

import (
	"image"

	"snapfall/internal/codec/internal/pixelrow"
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

func (s source) row(y int) []uint32 { return pixelrow.Of(s.picture, y) }

// apply writes row to dst under the filter.
func (f filter) apply(dst, row, above []uint32) {
	last := len(row) - 1
	switch f {
	case filterNone:
		copy(dst, row)
	case filterSub:
		dst[0] = row[0]
		pixelrow.SubtractMean(dst[1:], row[1:], row[:last], row[:last])
	case filterUp:
		pixelrow.SubtractMean(dst, row, above, above)
	case filterAverage:
		dst[0] = pixelrow.Subtract(row[0], pixelrow.Mean(0, above[0]))
		pixelrow.SubtractMean(dst[1:], row[1:], row[:last], above[1:])
	case filterPaeth:
		dst[0] = pixelrow.Subtract(row[0], above[0])
		subtractPaeth(dst[1:], row, above)
	}
}
