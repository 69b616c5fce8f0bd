package colorspace

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"
)

// linearSteps is the size of the table from linear light to sRGB. Its darkest step is a fifth of sRGB's.
const linearSteps = 1 << 14

// tableConverter converts an additive space with tables, which is many times faster than a lookup for each pixel.
type tableConverter struct {
	// linear holds the linear sRGB of each value of each channel, scaled to linearSteps.
	linear  [3][][3]float32
	encoded [linearSteps + 1]byte
}

func (s Space) newTableConverter(levels int) *tableConverter {
	m := new(tableConverter)
	for channel := range m.linear {
		m.linear[channel] = make([][3]float32, levels)
		for level := range levels {
			for i, linear := range s.linear(channel, float64(level)/float64(levels-1)) {
				m.linear[channel][level][i] = float32(linear * linearSteps)
			}
		}
	}
	for step := range m.encoded {
		m.encoded[step] = toByte(encodeSRGB(float64(step) / linearSteps))
	}
	return m
}

func (m *tableConverter) set(pixel []byte, r, g, b uint16) {
	red := &m.linear[0][r]
	green := &m.linear[1][g]
	blue := &m.linear[2][b]
	for i := range 3 {
		pixel[i] = m.encoded[max(0, min(int(red[i]+green[i]+blue[i]+0.5), linearSteps))]
	}
}

func (s Space) convertByTable(pixels *image.NRGBA, source image.Image) {
	read16 := reader16(source)
	levels := 1 << 8
	if read16 != nil {
		levels = 1 << 16
	}
	m := s.newTableConverter(levels)
	convertRow := func(y int) {
		row := pixels.Pix[y*pixels.Stride:]
		for x := range pixels.Rect.Dx() {
			pixel := row[4*x:][:3]
			r := uint16(pixel[0])
			g := uint16(pixel[1])
			b := uint16(pixel[2])
			if read16 != nil {
				r, g, b = read16(x, y)
			}
			m.set(pixel, r, g, b)
		}
	}
	forEachRow(pixels.Rect.Dy(), func() func(int) { return convertRow })
}

// reader16 returns a reader for a 16-bit picture, or else nil. Converting from 8 bits would show banding.
func reader16(source image.Image) func(x, y int) (r, g, b uint16) {
	corner := source.Bounds().Min
	switch source := source.(type) {
	case *image.Gray16:
		return func(x, y int) (r, g, b uint16) {
			grey := binary.BigEndian.Uint16(source.Pix[y*source.Stride+2*x:])
			return grey, grey, grey
		}
	case *image.NRGBA64:
		return func(x, y int) (r, g, b uint16) {
			c := source.NRGBA64At(corner.X+x, corner.Y+y)
			return c.R, c.G, c.B
		}
	case *image.RGBA64:
		return func(x, y int) (r, g, b uint16) {
			return unpremultiplied(source.RGBA64At(corner.X+x, corner.Y+y))
		}
	default:
		return nil
	}
}

func unpremultiplied(c color.RGBA64) (r, g, b uint16) {
	if c.A == math.MaxUint16 || c.A == 0 {
		return c.R, c.G, c.B
	}
	full := func(value uint16) uint16 { return uint16(uint32(min(value, c.A)) * math.MaxUint16 / uint32(c.A)) }
	return full(c.R), full(c.G), full(c.B)
}

// additive returns the space whose channels add up as linear says. It returns sRGB if the function is implausible, or
// very close to sRGB: the many sRGB profiles differ in their rounding, and a picture that has one must keep its exact
// pixels.
func additive(channels int, linear func(channel int, value float64) vector) Space {
	white := linear(0, 1).plus(linear(1, 1)).plus(linear(2, 1))
	for _, part := range white {
		if !(part > 0.05 && part < 20) { // also true of NaN
			return Space{}
		}
	}
	for channel := range 3 {
		for level := range 52 {
			value := float64(level) / 51
			for i, got := range linear(channel, value) {
				// Light that leaks into another channel is judged as it is, since encoding would magnify it.
				off := got
				allowed := 0.001
				if i == channel {
					off = encodeSRGB(got) - value
					allowed = 0.6 / 255
				}
				if math.Abs(off) > allowed {
					return Space{linear: linear, channels: channels}
				}
			}
		}
	}
	return Space{}
}

func encodeSRGB(linear float64) float64 {
	if linear <= 0.0031308 {
		return 12.92 * linear
	}
	return 1.055*math.Pow(linear, 1/2.4) - 0.055
}

func decodeSRGB(value float64) float64 {
	if value <= 0.04045 {
		return value / 12.92
	}
	return math.Pow((value+0.055)/1.055, 2.4)
}
