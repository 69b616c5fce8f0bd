package jpeg

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"
)

// rowEncoder encodes rows of MCUs. Each worker has its own.
type rowEncoder struct {
	layout
	picture      *image.RGBA
	luma, chroma *tables

	out bitWriter
	// lastDC holds the DC values of the previous Y, Cb and Cr blocks.
	lastDC [3]int32
	// edge holds an MCU that reaches beyond the picture.
	edge [16 * 16 * 4]byte
}

// encode returns the rows from first to before end, each followed by its marker.
func (e *rowEncoder) encode(first, end int) []byte {
	e.out.data = e.out.data[:0]
	for row := first; row < end; row++ {
		e.lastDC = [3]int32{}
		for column := range e.columns {
			pix, stride := e.mcuAt(column*e.side, row*e.side)
			switch {
			case isFlat(pix, stride, e.side):
				e.writeFlat(pix)
			case e.side == 8:
				e.write444(pix, stride)
			default:
				e.write420(pix, stride)
			}
		}
		if row == e.rows-1 {
			e.out.writeMarker(endOfImage)
		} else {
			e.out.writeMarker(firstRestart + byte(row%8))
		}
	}
	return slices.Clone(e.out.data)
}

// mcuAt returns the pixels of the MCU with this corner. Beyond the picture, its last row and column repeat.
func (e *rowEncoder) mcuAt(left, top int) (pix []byte, stride int) {
	p := e.picture
	width := p.Rect.Dx()
	height := p.Rect.Dy()
	if left+e.side <= width && top+e.side <= height {
		return p.Pix[top*p.Stride+4*left:], p.Stride
	}
	for y := range e.side {
		row := p.Pix[min(top+y, height-1)*p.Stride:]
		for x := range e.side {
			*(*[4]byte)(e.edge[4*(y*e.side+x):]) = [4]byte(row[4*min(left+x, width-1):])
		}
	}
	return e.edge[:], 4 * e.side
}

// isFlat reports whether a square has one colour, as most of a screen has.
func isFlat(pix []byte, stride, side int) bool {
	first := pix[:4*side]
	if binary.LittleEndian.Uint32(first) != binary.LittleEndian.Uint32(pix[(side-1)*(stride+4):]) {
		return false
	}
	for y := 1; y < side; y++ {
		if !bytes.Equal(first, pix[y*stride:][:4*side]) {
			return false
		}
	}
	return bytes.Equal(first[4:], first[:len(first)-4])
}

func (e *rowEncoder) writeFlat(pix []byte) {
	r := int32(pix[0])
	g := int32(pix[1])
	b := int32(pix[2])
	for range e.side * e.side / 64 {
		e.out.writeFlat(toY(r, g, b), e.luma, &e.lastDC[0])
	}
	cb, cr := toCbCr(4*r, 4*g, 4*b)
	e.out.writeFlat(cb, e.chroma, &e.lastDC[1])
	e.out.writeFlat(cr, e.chroma, &e.lastDC[2])
}

func (e *rowEncoder) write444(pix []byte, stride int) {
	var luma, cb, cr block
	for y := range 8 {
		row := (*[32]byte)(pix[y*stride:])
		for x := range 8 {
			r := int32(row[4*x])
			g := int32(row[4*x+1])
			b := int32(row[4*x+2])
			luma[8*y+x] = toY(r, g, b)
			cb[8*y+x], cr[8*y+x] = toCbCr(4*r, 4*g, 4*b)
		}
	}
	e.out.writeBlock(&luma, e.luma, &e.lastDC[0])
	e.out.writeBlock(&cb, e.chroma, &e.lastDC[1])
	e.out.writeBlock(&cr, e.chroma, &e.lastDC[2])
}

func (e *rowEncoder) write420(pix []byte, stride int) {
	var luma, cb, cr block
	for quarter := range 4 {
		corner := pix[quarter/2*8*stride+quarter%2*32:]
		for y := range 8 {
			row := (*[32]byte)(corner[y*stride:])
			for x := range 8 {
				luma[8*y+x] = toY(int32(row[4*x]), int32(row[4*x+1]), int32(row[4*x+2]))
			}
		}
		e.out.writeBlock(&luma, e.luma, &e.lastDC[0])
	}
	for y := range 8 {
		upper := (*[64]byte)(pix[2*y*stride:])
		lower := (*[64]byte)(pix[(2*y+1)*stride:])
		sum := func(i int) int32 { return int32(upper[i]) + int32(upper[i+4]) + int32(lower[i]) + int32(lower[i+4]) }
		for x := range 8 {
			cb[8*y+x], cr[8*y+x] = toCbCr(sum(8*x), sum(8*x+1), sum(8*x+2))
		}
	}
	e.out.writeBlock(&cb, e.chroma, &e.lastDC[1])
	e.out.writeBlock(&cr, e.chroma, &e.lastDC[2])
}

// toY returns JFIF's Y, centred on zero. It is rounded to an integer, as the decoder's will be.
func toY(r, g, b int32) float32 {
	return float32((19595*r+38470*g+7471*b+1<<15)>>16 - 128)
}

// toCbCr returns JFIF's Cb and Cr, centred on zero, from the sums of four pixels.
func toCbCr(r, g, b int32) (cb, cr float32) {
	const almostHalf = 1<<17 - 1 // so that the result stays below 128
	cb = float32((32768*b - 11059*r - 21709*g + almostHalf) >> 18)
	cr = float32((32768*r - 27439*g - 5329*b + almostHalf) >> 18)
	return cb, cr
}
