package vp8l

import "math/bits"

// The green alphabet goes on with the lengths of copies, and then with the slots of the cache.
const (
	firstLength   = 256
	firstSlot     = firstLength + 24
	distanceCodes = 40
	maxCodeLength = 15
)

// writePixels writes five prefix codes, and the pixels in them.
func writePixels(w *bitWriter, pixels raster) {
	tokens := tokenize(pixels)
	green := newCode(firstSlot + 1<<cacheBits)
	red := newCode(256)
	blue := newCode(256)
	alpha := newCode(256)
	distance := newCode(distanceCodes)
	for _, t := range tokens {
		switch t.kind {
		case literal:
			green[uint8(t.value>>8)].count++
			red[uint8(t.value>>16)].count++
			blue[uint8(t.value)].count++
			alpha[t.value>>24].count++
		case cached:
			green[firstSlot+t.value].count++
		case copied:
			green[firstLength+split(uint32(t.length)).symbol].count++
			distance[split(t.value).symbol].count++
		}
	}
	for _, c := range []code{green, red, blue, alpha, distance} {
		c.assign(maxCodeLength)
		c.writeLengths(w)
	}
	for _, t := range tokens {
		switch t.kind {
		case literal:
			green.write(w, t.value>>8&0xff)
			red.write(w, t.value>>16&0xff)
			blue.write(w, t.value&0xff)
			alpha.write(w, t.value>>24)
		case cached:
			green.write(w, firstSlot+t.value)
		case copied:
			length := split(uint32(t.length))
			offset := split(t.value)
			green.write(w, firstLength+length.symbol)
			w.write(length.rest, length.restBits)
			distance.write(w, offset.symbol)
			w.write(offset.rest, offset.restBits)
		}
	}
}

// prefixValue is a length or a distance as the format codes it: a symbol for its two highest bits, then the rest.
type prefixValue struct {
	symbol, rest uint32
	restBits     uint8
}

func split(value uint32) prefixValue {
	value--
	if value < 4 {
		return prefixValue{symbol: value}
	}
	restBits := uint8(bits.Len32(value) - 2)
	return prefixValue{2*uint32(restBits) + value>>restBits, value & (1<<restBits - 1), restBits}
}
