// Package raster turns a display server's pixels into pictures.
package raster

import (
	"encoding/binary"
	"image"
	"math/bits"
	"runtime"
	"sync"

	"snapfall/internal/system/hugepages"
)

// Format says how a display server lays out its pixels.
type Format struct {
	BytesPerPixel    int
	RowAlignment     int
	BigEndian        bool
	Red, Green, Blue uint32
	// Alpha is set if the fourth byte is alpha, by which the colours are premultiplied.
	Alpha bool
}

// IsBGRX reports whether it is the usual format of 24-bit screens.
func (f Format) IsBGRX() bool {
	return f.BytesPerPixel == 4 && !f.BigEndian && f.Red == 0xff0000 && f.Green == 0xff00 && f.Blue == 0xff
}

// Stride returns the bytes from one row to the next.
func (f Format) Stride(width int) int {
	return (width*f.BytesPerPixel + f.RowAlignment - 1) / f.RowAlignment * f.RowAlignment
}

// NewPicture returns a picture whose memory has been faulted in, on all cores at once.
func NewPicture(area image.Rectangle) *image.RGBA {
	const page = 4096
	stride := 4 * area.Dx()
	pixels := hugepages.Allocate(stride*area.Dy(), func(pixels []byte) {
		eachRow(area.Dy(), func(y int) {
			for i := y * stride; i < (y+1)*stride; i += page {
				pixels[i] = 0
			}
		})
	})
	return &image.RGBA{Pix: pixels, Stride: stride, Rect: area}
}

// Decode fills out from the server's pixels.
func (f Format) Decode(out *image.RGBA, data []byte) {
	convert := func(dst, src []byte) { swapRedAndBlue(dst, src, f.Alpha) }
	if !f.IsBGRX() {
		convert = f.genericConverter()
	}
	stride := f.Stride(out.Rect.Dx())
	eachRow(out.Rect.Dy(), func(y int) {
		convert(out.Pix[y*out.Stride:][:4*out.Rect.Dx()], data[y*stride:][:stride])
	})
}

// eachRow shares the rows of a picture out among the cores.
func eachRow(height int, do func(y int)) {
	share := max(64, height/runtime.GOMAXPROCS(0)+1)
	if height <= share {
		for y := range height {
			do(y)
		}
		return
	}
	var workers sync.WaitGroup
	for top := 0; top < height; top += share {
		workers.Go(func() {
			for y := top; y < min(top+share, height); y++ {
				do(y)
			}
		})
	}
	workers.Wait()
}

// swapPortable converts a row from BGRA or BGRX to RGBA without assembly, two pixels at a time.
func swapPortable(dst, src []byte, alpha bool) {
	const (
		low  = 0x000000ff000000ff
		kept = 0xff00ff00ff00ff00
	)
	var opaque uint64
	if !alpha {
		opaque = 0xff000000ff000000
	}
	for ; len(dst) >= 8 && len(src) >= 8; dst, src = dst[8:], src[8:] {
		two := binary.LittleEndian.Uint64(src)
		binary.LittleEndian.PutUint64(dst, two>>16&low|two&kept|two&low<<16|opaque)
	}
	if len(dst) == 4 {
		dst[0] = src[2]
		dst[1] = src[1]
		dst[2] = src[0]
		dst[3] = src[3] | byte(opaque>>24)
	}
}

// genericConverter returns a row converter for any masks and byte order.
func (f Format) genericConverter() func(dst, src []byte) {
	red := newChannel(f.Red)
	green := newChannel(f.Green)
	blue := newChannel(f.Blue)
	return func(dst, src []byte) {
		for ; len(dst) >= 4; dst, src = dst[4:], src[f.BytesPerPixel:] {
			var pixel uint32
			for i, b := range src[:f.BytesPerPixel] {
				if f.BigEndian {
					pixel = pixel<<8 | uint32(b)
				} else {
					pixel |= uint32(b) << (8 * i)
				}
			}
			dst[0] = red.of(pixel)
			dst[1] = green.of(pixel)
			dst[2] = blue.of(pixel)
			dst[3] = 0xff
		}
	}
}

// channel takes one colour out of a pixel as eight bits.
type channel struct {
	mask   uint32
	shift  int
	levels [256]byte
}

// newChannel keeps the top eight bits of a wider colour, and repeats the bits
// of a narrower one as the server does, so that white stays white.
func newChannel(mask uint32) *channel {
	width := bits.OnesCount32(mask)
	c := &channel{mask: mask, shift: bits.TrailingZeros32(mask) + max(0, width-8)}
	width = max(1, min(width, 8))
	for value := range 1 << width {
		for level := value << (8 - width); level != 0; level >>= width {
			c.levels[value] |= byte(level)
		}
	}
	return c
}

func (c *channel) of(pixel uint32) byte { return c.levels[byte(pixel&c.mask>>c.shift)] }
