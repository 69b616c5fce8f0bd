package vp8l

import (
	"image"
	"math"
	"slices"

	"snapfall/internal/codec/internal/huffman"
	"snapfall/internal/codec/internal/pixelrow"
)

// strip is a run of rows, compressed without knowledge of how the others are.
type strip struct {
	predictor predictor
	hasAlpha  bool
	// A file holds the codes of all strips, and then the pixels of all.
	codes, pixels huffman.Writer
}

// stripEncoder holds the buffers that one worker reuses from strip to strip.
type stripEncoder struct {
	picture    *image.NRGBA
	row, above []uint32
	residuals  []uint32
	compressor compressor
	// alpha has the bits that are set in the alpha of every pixel read for this strip.
	alpha uint32
}

func newStripEncoder(picture *image.NRGBA) *stripEncoder {
	width := picture.Rect.Dx()
	return &stripEncoder{picture: picture, row: make([]uint32, width), above: make([]uint32, width)}
}

func (e *stripEncoder) encode(top, bottom int) strip {
	e.alpha = 0xff
	e.residuals = slices.Grow(e.residuals[:0], (bottom-top)*len(e.row))
	s := strip{predictor: e.choosePredictor(top, bottom)}
	e.residuals = e.residuals[:0]
	e.addResiduals(s.predictor, top, bottom)
	s.hasAlpha = e.alpha != 0xff
	e.compressor.parse(e.residuals, len(e.row))
	e.compressor.writeCodes(&s.codes)
	e.compressor.writePixels(&s.pixels)
	return s
}

// choosePredictor compresses some bands of a strip with each predictor. Text is smallest without one, since its letters
// repeat, and photographs are smaller with one.
func (e *stripEncoder) choosePredictor(top, bottom int) (best predictor) {
	const (
		band  = 16
		every = 160
	)
	least := math.MaxInt
	for _, p := range []predictor{predictBlack, predictSelect, predictMean} {
		e.residuals = e.residuals[:0]
		for y := top + min(every, bottom-top)/3; y < bottom; y += every {
			e.addResiduals(p, y, min(y+band, bottom))
		}
		if size := e.compressor.parse(e.residuals, len(e.row)); size < least {
			least = size
			best = p
		}
	}
	return best
}

// addResiduals appends what the format's transforms leave of some rows.
func (e *stripEncoder) addResiduals(p predictor, top, bottom int) {
	if top > 0 {
		e.readRow(e.above, top-1)
	}
	for y := top; y < bottom; y++ {
		e.readRow(e.row, y)
		start := len(e.residuals)
		e.residuals = e.residuals[:start+len(e.row)]
		if y == 0 {
			subtractInFirstRow(e.residuals[start:], e.row)
		} else {
			p.subtract(e.residuals[start:], e.row, e.above)
		}
		e.row, e.above = e.above, e.row
	}
}

func (e *stripEncoder) readRow(argb []uint32, y int) {
	e.alpha &= subtractGreen(argb, pixelrow.Of(e.picture, y)) >> 24
}
