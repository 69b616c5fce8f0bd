// Package jpeg writes JPEG files. Unlike image/jpeg, it can keep colour at full resolution. It writes baseline files
// with a restart marker after each row of blocks, so that rows are encoded on all cores.
//
// Colour conversion, the transform and quantisation use AVX2 where the processor has it, and give the same file without
// it. libjpeg-turbo is not used: it works on one core, and would have to be built for Windows and macOS, shipped in
// each package, and loaded at every start.
package jpeg

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"math"

	"snapfall/internal/codec/internal/parallel"
)

// Options says how a picture is compressed, and what is written beside it.
type Options struct {
	// Quality is from 1 to 100, on libjpeg's scale. Other values are clamped.
	Quality int
	// FullChroma keeps colour at full resolution (4:4:4). Without it, colour is halved both ways (4:2:0).
	FullChroma bool
	// Comment is left out when empty.
	Comment string
	// PixelsPerInch is the density across and down, or zero for none.
	PixelsPerInch image.Point
}

// The second bytes of the markers.
const (
	startOfFrame    = 0xc0
	huffmanTables   = 0xc4
	firstRestart    = 0xd0
	startOfImage    = 0xd8
	endOfImage      = 0xd9
	startOfScan     = 0xda
	quantisation    = 0xdb
	restartInterval = 0xdd
	jfif            = 0xe0
	comment         = 0xfe
)

// rowsPerPiece is how many rows of MCUs a worker takes at a time. It has no effect on the file.
const rowsPerPiece = 8

// layout is how a picture is cut into MCUs (minimum coded units), the squares that are encoded together.
type layout struct {
	// side is an MCU's side in pixels: 8 with full chroma, and else 16.
	side          int
	columns, rows int
}

// Encode returns an opaque picture as a JPEG file, in pieces to be written one after another.
func Encode(picture *image.RGBA, opts Options) ([][]byte, error) {
	size := picture.Rect.Size()
	if picture.Rect.Empty() {
		return nil, errors.New("a JPEG file cannot hold an empty image")
	}
	if max(size.X, size.Y) > math.MaxUint16 {
		return nil, fmt.Errorf("%dx%d is too large for JPEG, whose limit is %d pixels a side",
			size.X, size.Y, math.MaxUint16)
	}
	grid := layout{side: 16}
	if opts.FullChroma {
		grid.side = 8
	}
	grid.columns = (size.X + grid.side - 1) / grid.side
	grid.rows = (size.Y + grid.side - 1) / grid.side
	luma, chroma := newTables(opts.Quality)

	pieces := parallel.Strips(grid.rows, rowsPerPiece, func() func(top, bottom int) []byte {
		e := &rowEncoder{picture: picture, layout: grid, luma: luma, chroma: chroma}
		return e.encode
	})
	return append([][]byte{header(size, grid, luma, chroma, opts)}, pieces...), nil
}

func header(size image.Point, grid layout, luma, chroma *tables, opts Options) []byte {
	file := appendSegment([]byte{0xff, startOfImage}, jfif, jfifSegment(opts.PixelsPerInch))
	if opts.Comment != "" {
		file = appendSegment(file, comment, []byte(opts.Comment[:min(len(opts.Comment), math.MaxUint16-2)]))
	}
	for id, t := range []*tables{luma, chroma} {
		file = appendSegment(file, quantisation, append([]byte{byte(id)}, t.steps[:]...))
	}
	const bitsPerSample = 8
	lumaSampling := byte(grid.side / 8 * 0x11)
	frame := appendWords([]byte{bitsPerSample}, size.Y, size.X)
	// Three components, each with its number, its sampling and its table.
	file = appendSegment(file, startOfFrame, append(frame, 3, 1, lumaSampling, 0, 2, 0x11, 1, 3, 0x11, 1))
	for id, t := range []*tables{luma, chroma} {
		file = appendSegment(file, huffmanTables, append([]byte{byte(id)}, t.dc.definition...))
		file = appendSegment(file, huffmanTables, append([]byte{0x10 | byte(id)}, t.ac.definition...))
	}
	file = appendSegment(file, restartInterval, appendWords(nil, grid.columns))
	// The same components with their Huffman tables, and all 64 coefficients.
	return appendSegment(file, startOfScan, []byte{3, 1, 0x00, 2, 0x11, 3, 0x11, 0, 63, 0})
}

func jfifSegment(density image.Point) []byte {
	const (
		aspectOnly = 0
		inch       = 1
	)
	unit := byte(inch)
	if density == (image.Point{}) {
		unit = aspectOnly
		density = image.Pt(1, 1)
	}
	const noThumbnail = 0
	return appendWords(append([]byte("JFIF\x00\x01\x01"), unit), density.X, density.Y, noThumbnail)
}

func appendSegment(file []byte, marker byte, content []byte) []byte {
	return append(appendWords(append(file, 0xff, marker), 2+len(content)), content...)
}

func appendWords(data []byte, words ...int) []byte {
	for _, word := range words {
		data = binary.BigEndian.AppendUint16(data, uint16(word))
	}
	return data
}
