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
func (l lanes) times(factor uint8) lanes {
	product := l*lanes(factor) + halves
	return (product + product>>8&lowBytes) >> 8 & lowBytes
}

func (p pixel) times(factor uint8) pixel { return p.spread().times(factor).packed() }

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

// pairsOf returns a row as two pixels to a word, without the last of an odd number. That halves the work.
func pairsOf(row []pixel) []lanes {
	return unsafe.Slice((*lanes)(unsafe.Pointer(unsafe.SliceData(row))), len(row)/2)
}

func fill(out []pixel, colour pixel) {
	if len(out) > 0 {
		out[0] = colour
	}
	for filled := 1; filled < len(out); filled *= 2 {
		copy(out[filled:], out[:filled])
	}
}

func blendColour(out []pixel, colour pixel) {
	keep := 255 - colour.alpha()
	if last := len(out) - 1; last%2 == 0 {
		out[last] = colour + out[last].times(keep)
	}
	if len(out) < 2 {
		return
	}
	colours := lanes(colour) | lanes(colour)<<32
	pairs := pairsOf(out)
	for i, below := range pairs {
		pairs[i] = colours + ((below & lowBytes).times(keep) | (below>>8&lowBytes).times(keep)<<8)
	}
}

func swapRedAndBlue(out, row []pixel) {
	const reds lanes = 0x000000ff000000ff
	swap := func(two lanes) lanes { return two&^lowBytes | two&reds<<16 | two>>16&reds }
	if last := len(row) - 1; last%2 == 0 {
		out[last] = pixel(swap(lanes(row[last])))
	}
	if len(row) < 2 {
		return
	}
	pairs := pairsOf(row)
	swapped := pairsOf(out)[:len(pairs)]
	for i, two := range pairs {
		swapped[i] = swap(two)
	}
}
