// Package colorspace converts pictures to sRGB, using the ICC profile or the colour tags of their file.
package colorspace

import (
	"image"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
)

// Space is a colour space. The zero value is sRGB.
type Space struct {
	// linear is set for an additive space. It returns what one channel's value, from 0 to 1, adds in linear sRGB.
	linear func(channel int, value float64) vector
	// lookup is set for any other space. It converts in, which it may overwrite, and puts the sRGB values in out.
	lookup func(out, in []float64)
	// channels is 1 for grey, 3 for RGB and 4 for CMYK.
	channels int
}

// Convert converts pixels to sRGB in place. pixels is source itself or an unconverted 8-bit copy of it; source supplies
// what the copy has lost, which is CMYK values and 16-bit precision. Colours outside sRGB are clipped. As in image
// viewers, a space that does not fit the picture, such as CMYK for RGB, is ignored.
func (s Space) Convert(pixels *image.NRGBA, source image.Image) {
	cmyk, isCMYK := source.(*image.CMYK)
	switch {
	case s.channels == 0: // sRGB already
	case isCMYK != (s.channels == 4), s.channels == 1 && !isGrey(pixels): // the space does not fit
	case isCMYK:
		s.convertByLookup(pixels, cmyk.Pix, cmyk.Stride)
	case s.lookup != nil:
		s.convertByLookup(pixels, pixels.Pix, pixels.Stride)
	default:
		s.convertByTable(pixels, source)
	}
}

func isGrey(pixels *image.NRGBA) bool {
	for y := range pixels.Rect.Dy() {
		row := pixels.Pix[y*pixels.Stride:][:4*pixels.Rect.Dx()]
		for i := 0; i < len(row); i += 4 {
			if row[i] != row[i+1] || row[i] != row[i+2] {
				return false
			}
		}
	}
	return true
}

// convertByLookup converts samples, which have four bytes a pixel. A lookup is slow, so recent colours are cached.
func (s Space) convertByLookup(pixels *image.NRGBA, samples []byte, stride int) {
	type cacheEntry struct {
		from  [4]byte
		to    [3]byte
		valid bool
	}
	forEachRow(pixels.Rect.Dy(), func() func(y int) {
		cache := new([1 << 16]cacheEntry)
		in := make([]float64, 4)
		out := make([]float64, 4)
		return func(y int) {
			for x := range pixels.Rect.Dx() {
				from := [4]byte(samples[y*stride+4*x:])
				m := &cache[uint16(from[0])*9973+uint16(from[1])*613+uint16(from[2])*31+uint16(from[3])]
				if !m.valid || m.from != from {
					for i, sample := range from {
						in[i] = float64(sample) / 255
					}
					s.lookup(out, in)
					*m = cacheEntry{from, [3]byte{toByte(out[0]), toByte(out[1]), toByte(out[2])}, true}
				}
				copy(pixels.Pix[y*pixels.Stride+4*x:], m.to[:])
			}
		}
	})
}

// toByte scales a value from 0 to 1 to a byte. NaN gives 0.
func toByte(value float64) byte {
	if value > 0 {
		return byte(math.Round(255 * min(value, 1)))
	}
	return 0
}

// forEachRow spreads the rows over all cores. Each worker calls start once, for the function that handles its rows. A
// panic in a worker is raised again in the caller, which can recover from it.
func forEachRow(rows int, start func() func(y int)) {
	var next atomic.Int64
	var cause atomic.Pointer[any]
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), rows) {
		workers.Go(func() {
			defer func() {
				if r := recover(); r != nil {
					cause.Store(&r)
				}
			}()
			do := start()
			for y := int(next.Add(1)) - 1; y < rows; y = int(next.Add(1)) - 1 {
				do(y)
			}
		})
	}
	workers.Wait()
	if r := cause.Load(); r != nil {
		panic(*r)
	}
}
