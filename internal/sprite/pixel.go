package sprite

import "unsafe"

// pixel has red in its lowest byte and alpha in its highest: four bytes of an image.RGBA on a little-endian machine.
type pixel uint32

func pixelsOf(bytes []byte) []pixel {
	return unsafe.Slice((*pixel)(unsafe.Pointer(unsafe.SliceData(bytes))), len(bytes)/4)
}

// lanes is a pixel with 16 bits for each channel, so that one multiplication scales all four.
type lanes uint64

const (
	lowBytes lanes = 0x00ff00ff00ff00ff
	halves   lanes = 0x0080008000800080
)

func (p pixel) spread() lanes { return (lanes(p) | lanes(p)<<24) & lowBytes }

func (l lanes) packed() pixel { return pixel(l | l>>24) }

// times multiplies each channel by factor/255, and rounds.
func (p pixel) times(factor uint8) pixel {
	product := p.spread()*lanes(factor) + halves
	return ((product + product>>8&lowBytes) >> 8 & lowBytes).packed()
}

// mix goes from a to b by weight/256.
func mix(a, b lanes, weight uint32) lanes {
	return (a*lanes(256-weight) + b*lanes(weight) + halves) >> 8 & lowBytes
}

func (p pixel) alpha() uint8 { return uint8(p >> 24) }

func blendRow(out, row []pixel) {
	out = out[:len(row)]
	for i, p := range row {
		if p.alpha() == 255 {
			out[i] = p
		} else if p != 0 {
			out[i] = p + out[i].times(255-p.alpha())
		}
	}
}

func blendColour(out []pixel, colour pixel) {
	keep := 255 - colour.alpha()
	for i, below := range out {
		out[i] = colour + below.times(keep)
	}
}

func swapRedAndBlue(out, row []pixel) {
	out = out[:len(row)]
	for i, p := range row {
		redAndBlue := p & 0x00ff00ff
		out[i] = p&0xff00ff00 | redAndBlue<<16 | redAndBlue>>16
	}
}
