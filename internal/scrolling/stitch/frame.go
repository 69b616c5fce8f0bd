package stitch

import (
	"encoding/binary"
	"hash/maphash"
	"image"
	"math/bits"
	"slices"
)

const (
	// bandWidth is the width of a band in pixels. One row of one band is a cell.
	bandWidth = 32
	cellBytes = 4 * bandWidth
	// tileHeight is the number of rows in a tile, the unit in which animation is noted.
	tileHeight = 8
)

// Reader turns the pictures of one region into frames.
type Reader struct {
	horizontal bool
	seed       maphash.Seed
}

// NewReader returns a reader. Only the frames of one reader can be compared.
func NewReader(horizontal bool) Reader {
	return Reader{horizontal: horizontal, seed: maphash.MakeSeed()}
}

// Frame is a copy of the region at one moment, transposed if need be so that the page scrolls up and down.
type Frame struct {
	width, height, bands int
	// hashes has each cell's hash, band after band. Cells with equal hashes are taken to be equal.
	hashes []uint64
	// pixels has rows of whole cells, until the frame is packed into a store.
	pixels []byte
	store  *store
	stored []uint32
	// animated marks the tiles that changed while the page stood still. It is nil if there are none.
	animated []bool
	edges    *edgeIndex
}

// Read copies a picture, which must not be empty.
func (r Reader) Read(img *image.NRGBA) *Frame {
	size := r.turned(img.Rect.Size())
	f := &Frame{width: size.X, height: size.Y, bands: (size.X + bandWidth - 1) / bandWidth}
	stride := f.bands * cellBytes
	f.pixels = make([]byte, stride*f.height)
	if r.horizontal {
		transpose(f.pixels, stride, img.Pix, img.Stride, img.Rect.Size())
	} else {
		for y := range f.height {
			copy(f.pixels[y*stride:], img.Pix[y*img.Stride:][:4*f.width])
		}
	}
	f.hashes = make([]uint64, f.bands*f.height)
	for y := range f.height {
		for band := range f.bands {
			f.hashes[band*f.height+y] = maphash.Bytes(r.seed, f.cell(band, y))
		}
	}
	return f
}

// turned converts between the screen's coordinates and a frame's.
func (r Reader) turned(p image.Point) image.Point {
	if r.horizontal {
		return image.Pt(p.Y, p.X)
	}
	return p
}

// transpose copies src, which has the given size, with its rows as the columns of dst.
func transpose(dst []byte, dstStride int, src []byte, srcStride int, size image.Point) {
	const block = 16
	for top := 0; top < size.Y; top += block {
		for x := range size.X {
			for y := top; y < min(top+block, size.Y); y++ {
				pixel := binary.LittleEndian.Uint32(src[y*srcStride+4*x:])
				binary.LittleEndian.PutUint32(dst[x*dstStride+4*y:], pixel)
			}
		}
	}
}

func (f *Frame) cell(band, y int) []byte {
	if f.pixels == nil {
		return f.store.cell(f.stored[band*f.height+y])
	}
	return f.pixels[(y*f.bands+band)*cellBytes:][:cellBytes]
}

func (f *Frame) pixel(x, y int) uint32 {
	return binary.LittleEndian.Uint32(f.cell(x/bandWidth, y)[4*(x%bandWidth):])
}

// copyRow copies the columns from left to right of a row into dst, which starts at column 0.
func (f *Frame) copyRow(dst []byte, y, left, right int) {
	for x := left; x < right; {
		x += copy(dst[4*x:4*right], f.cell(x/bandWidth, y)[4*(x%bandWidth):]) / 4
	}
}

func (f *Frame) hash(band, y int) uint64 {
	return f.hashes[band*f.height+y]
}

// isEdge reports whether a cell differs from the one above it. Only edges show how far something has moved.
func (f *Frame) isEdge(band, y int) bool {
	return y > 0 && f.hash(band, y) != f.hash(band, y-1)
}

// key identifies a cell together with the one above it. y is at least 1.
func (f *Frame) key(band, y int) uint64 {
	return f.hash(band, y) ^ bits.RotateLeft64(f.hash(band, y-1), 21)
}

// Equal reports whether two frames show the same.
func (f *Frame) Equal(other *Frame) bool {
	return slices.Equal(f.hashes, other.hashes)
}

func (f *Frame) tile(band, y int) int {
	return y/tileHeight*f.bands + band
}

func (f *Frame) tiles() int {
	return f.tile(f.bands, f.height-1)
}

func (f *Frame) isAnimated(band, y int) bool {
	return f.animated != nil && f.animated[f.tile(band, y)]
}
