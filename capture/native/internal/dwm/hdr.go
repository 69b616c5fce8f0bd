package dwm

import (
	"encoding/binary"
	"image"
	"math"

	"snapfall/capture"
)

// HDRFrame is the picture of a display in HDR mode, as Windows composes it: linear light with
// the primaries of sRGB, in four 16-bit floats to a pixel, where 1 stands for 80 nits.
type HDRFrame struct {
	Pix    []byte
	Stride int
	Size   image.Point
}

// SRGB returns the frame as an ordinary display would show it. White is the value at which Windows draws
// the white of ordinary windows, which therefore keep their exact colours. Anything brighter is clipped.
func (f HDRFrame) SRGB(white float64) *image.RGBA {
	levels := make([]byte, 1<<16)
	for bits := range levels {
		levels[bits] = encodeSRGB(halfFloat(uint16(bits)) / white)
	}
	picture := image.NewRGBA(image.Rectangle{Max: f.Size})
	for y := range f.Size.Y {
		in := f.Pix[y*f.Stride:]
		out := picture.Pix[y*picture.Stride:]
		for x := range f.Size.X {
			for channel := range 3 {
				out[4*x+channel] = levels[binary.LittleEndian.Uint16(in[8*x+2*channel:])]
			}
			out[4*x+3] = 0xff
		}
	}
	return picture
}

// halfFloat takes infinity and NaN for very large numbers.
func halfFloat(bits uint16) float64 {
	exponent := int(bits >> 10 & 0x1f)
	fraction := float64(bits & 0x3ff)
	value := math.Ldexp(fraction, -24)
	if exponent > 0 {
		value = math.Ldexp(fraction+0x400, exponent-25)
	}
	if bits&0x8000 != 0 {
		return -value
	}
	return value
}

func encodeSRGB(linear float64) byte {
	linear = min(max(linear, 0), 1)
	encoded := 12.92 * linear
	if linear > 0.0031308 {
		encoded = 1.055*math.Pow(linear, 1/2.4) - 0.055
	}
	return byte(math.Round(0xff * encoded))
}

// Upright turns the picture of a display as its DXGI_MODE_ROTATION says, so that it lies as on the desktop.
func Upright(picture *image.RGBA, rotation uint32) *image.RGBA {
	turns := map[uint32]capture.Orientation{2: capture.Turn90, 3: capture.Turn180, 4: capture.Turn270}
	return capture.Opaque(picture).Oriented(turns[rotation]).Premultiplied()
}

// IsBlack reports whether no pixel of a picture has any colour.
func IsBlack(picture *image.RGBA) bool {
	for p := picture.Pix; len(p) > 0; p = p[4:] {
		if p[0]|p[1]|p[2] != 0 {
			return false
		}
	}
	return true
}
