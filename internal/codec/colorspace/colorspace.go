// Package colorspace owns converting pictures to sRGB, from the ICC profile or the colour tags of their file.
package colorspace

import (
	"image"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
)

// Space is what the numbers in a picture mean. The zero value is sRGB.
type Space struct {
	// light is set for a space whose channels add up. It returns the linear sRGB of one channel's value, from 0 to 1.
	light func(channel int, value float64) vector
	// lookup is set for any other space. It turns the values in its second argument, which it may change, into sRGB.
	lookup func(out, in []float64)
	// channels is 1 for grey, 3 for RGB and 4 for CMYK.
	channels int
}

// Convert turns pixels, which is an unconverted 8-bit copy of source or source itself, into sRGB.
// Source supplies what the copy has lost: inks, and further bits. Colours that sRGB lacks are clipped.
// As in a viewer, a space that is for another kind of picture has no effect.
func (s Space) Convert(pixels *image.NRGBA, source image.Image) {
	inks, isCMYK := source.(*image.CMYK)
	switch {
	case s.channels == 0, isCMYK != (s.channels == 4), s.channels == 1 && !isGrey(pixels):
	case isCMYK:
		s.lookUp(pixels, inks.Pix, inks.Stride)
	case s.lookup != nil:
		s.lookUp(pixels, pixels.Pix, pixels.Stride)
	default:
		s.mix(pixels, source)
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

// lookUp converts samples, which have four bytes to a pixel. A lookup is slow, so recent colours are remembered.
func (s Space) lookUp(pixels *image.NRGBA, samples []byte, stride int) {
	type memo struct {
		from  [4]byte
		to    [3]byte
		valid bool
	}
	inParallel(pixels.Rect.Dy(), func() func(y int) {
		memos := new([1 << 16]memo)
		in := make([]float64, 4)
		out := make([]float64, 4)
		return func(y int) {
			for x := range pixels.Rect.Dx() {
				from := [4]byte(samples[y*stride+4*x:])
				m := &memos[uint16(from[0])*9973+uint16(from[1])*613+uint16(from[2])*31+uint16(from[3])]
				if !m.valid || m.from != from {
					for i, sample := range from {
						in[i] = float64(sample) / 255
					}
					s.lookup(out, in)
					*m = memo{from, [3]byte{toByte(out[0]), toByte(out[1]), toByte(out[2])}, true}
				}
				copy(pixels.Pix[y*pixels.Stride+4*x:], m.to[:])
			}
		}
	})
}

// toByte rounds a value from 0 to 1. What is not a number gives 0.
func toByte(value float64) byte {
	if value > 0 {
		return byte(math.Round(255 * min(value, 1)))
	}
	return 0
}

// inParallel has each row done once. Every worker gets its own function from start.
// A panic in a worker is passed on to the caller, who can then recover from it.
func inParallel(rows int, start func() func(y int)) {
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
