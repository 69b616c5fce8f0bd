package png

import (
	"encoding/binary"
	"image"
)

// filter is the byte that starts each row of a PNG file.
type filter byte

const (
	filterNone    filter = 0
	filterSub     filter = 1
	filterUp      filter = 2
	filterAverage filter = 3
)

// source gives a picture's rows as the file holds them.
type source struct {
	picture  *image.NRGBA
	channels int
}

func (s source) rowBytes() int { return s.picture.Rect.Dx() * s.channels }

// pixels returns row y as it lies in memory, four bytes to a pixel.
func (s source) pixels(y int) []byte {
	start := y * s.picture.Stride
	return s.picture.Pix[start : start+4*s.picture.Rect.Dx()]
}

// pack copies row y to dst, without alpha unless the file keeps it.
func (s source) pack(dst []byte, y int) {
	src := s.pixels(y)
	if s.channels == 4 {
		copy(dst, src)
		return
	}
	const rgb = 0xffffff
	for len(src) >= 16 && len(dst) >= 12 {
		p, q := binary.LittleEndian.Uint64(src), binary.LittleEndian.Uint64(src[8:])
		binary.LittleEndian.PutUint64(dst, p&rgb|p>>8&(rgb<<24)|q<<48)
		binary.LittleEndian.PutUint32(dst[8:], uint32(q>>16&0xff|q>>24&(rgb<<8)))
		src, dst = src[16:], dst[12:]
	}
	for ; len(src) >= 4; src, dst = src[4:], dst[3:] {
		copy(dst[:3], src)
	}
}

const highBits = 0x8080808080808080

// subtractBytes subtracts eight bytes from eight others, with no borrow between them.
func subtractBytes(a, b uint64) uint64 {
	return ((a | highBits) - (b &^ highBits)) ^ ((a ^ ^b) & highBits)
}

// subtractMean sets dst to row minus the mean of a and b, rounded down.
func subtractMean(dst, row, a, b []byte) {
	for len(dst) >= 8 && len(row) >= 8 && len(a) >= 8 && len(b) >= 8 {
		x, y := binary.LittleEndian.Uint64(a), binary.LittleEndian.Uint64(b)
		mean := x&y + (x^y)>>1&^highBits
		binary.LittleEndian.PutUint64(dst, subtractBytes(binary.LittleEndian.Uint64(row), mean))
		dst, row, a, b = dst[8:], row[8:], a[8:], b[8:]
	}
	for i := range dst {
		dst[i] = row[i] - byte((int(a[i])+int(b[i]))/2)
	}
}

// apply writes row to dst under the filter. Both row and above start with one
// pixel of zeros, which stands for what lies left of the picture.
func (f filter) apply(dst, row, above []byte, channels int) {
	left, up := row, above[channels:]
	row = row[channels:]
	switch f {
	case filterNone:
		copy(dst, row)
	case filterSub:
		subtractMean(dst, row, left, left)
	case filterUp:
		subtractMean(dst, row, up, up)
	case filterAverage:
		subtractMean(dst, row, left, up)
	}
}
