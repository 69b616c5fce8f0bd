package jpeg

import (
	"image"
	"slices"
)

// maxMCUBlocks is the number of blocks in an MCU with halved chroma.
const maxMCUBlocks = 6

// rowEncoder encodes rows of MCUs. Each worker has its own.
type rowEncoder struct {
	layout
	picture      *image.RGBA
	luma, chroma *tables

	out bitWriter
	// piece holds the finished rows of one call of encode.
	piece []byte
	// lastDC holds the DC values of the previous Y, Cb and Cr blocks.
	lastDC [3]int32
	// edge holds an MCU that reaches beyond the picture.
	edge [16 * 16 * 4]byte

	y, cb, cr block
	values    quantised
}

// encode returns the rows from first to before end, each followed by its marker.
func (e *rowEncoder) encode(first, end int) []byte {
	e.piece = e.piece[:0]
	sameFlat := e.sameFlat()
	for row := first; row < end; row++ {
		e.lastDC = [3]int32{}
		lastWasFlat := false
		var lastCorner [4]byte
		for column := range e.columns {
			e.out.reserve(maxBlockBytes * maxMCUBlocks)
			pix, stride := e.mcuAt(column*e.side, row*e.side)
			flat := isFlat(pix, stride, e.side)
			switch {
			case flat && lastWasFlat && [4]byte(pix) == lastCorner:
				e.out.write(sameFlat)
			case flat:
				e.writeFlat(pix)
			case e.side == 8:
				e.write444(pix, stride)
			default:
				e.write420(pix, stride)
			}
			lastWasFlat = flat
			lastCorner = [4]byte(pix)
		}
		marker := firstRestart + byte(row%8)
		if row == e.rows-1 {
			marker = endOfImage
		}
		e.piece = append(e.out.moveTo(e.piece), 0xff, marker)
	}
	return slices.Clone(e.piece)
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

// sameFlat returns all codes of a flat MCU that follows one of the same colour. They take at most 32 bits.
func (e *rowEncoder) sameFlat() (all code) {
	for _, t := range append(slices.Repeat([]*tables{e.luma}, e.side*e.side/64), e.chroma, e.chroma) {
		for _, c := range []code{t.dc.codes[0], t.ac.codes[endOfBlock]} {
			all = code{all.bits<<c.length | c.bits, all.length + c.length}
		}
	}
	return all
}

// writeFlat writes an MCU of one colour, as most of a screen is.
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
	readLuma(&e.y, pix, stride)
	e.writeBlock(&e.y, e.luma, &e.lastDC[0])
	readChroma(&e.cb, &e.cr, pix, stride)
	e.writeBlock(&e.cb, e.chroma, &e.lastDC[1])
	e.writeBlock(&e.cr, e.chroma, &e.lastDC[2])
}

func (e *rowEncoder) write420(pix []byte, stride int) {
	for quarter := range 4 {
		readLuma(&e.y, pix[quarter/2*8*stride+quarter%2*32:], stride)
		e.writeBlock(&e.y, e.luma, &e.lastDC[0])
	}
	readHalvedChroma(&e.cb, &e.cr, pix, stride)
	e.writeBlock(&e.cb, e.chroma, &e.lastDC[1])
	e.writeBlock(&e.cr, e.chroma, &e.lastDC[2])
}

func (e *rowEncoder) writeBlock(samples *block, t *tables, lastDC *int32) {
	present := quantise(&e.values, samples, t)
	e.out.writeDC(e.values[0], t, lastDC)
	e.out.writeAC(&e.values, present, t)
}
