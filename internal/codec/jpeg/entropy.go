package jpeg

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// The symbols that stand for no coefficient.
const (
	endOfBlock   = 0x00
	sixteenZeros = 0xf0
)

// bitWriter writes the entropy-coded part of a file.
type bitWriter struct {
	data []byte
	// pending holds count bits at its low end. There are fewer than 32 between calls.
	pending uint64
	count   uint
}

// write takes at most 32 bits.
func (w *bitWriter) write(value uint64, length uint) {
	w.pending = w.pending<<(length&63) | value
	w.count += length
	if w.count >= 32 {
		w.writeWord()
	}
}

func (w *bitWriter) writeWord() {
	word := uint32(w.pending >> (w.count - 32))
	if hasFF := (^word-0x01010101)&word&0x80808080 != 0; hasFF {
		w.writeBytes()
		return
	}
	w.data = binary.BigEndian.AppendUint32(w.data, word)
	w.count -= 32
}

// writeBytes puts a zero after each 0xff, which would otherwise start a marker.
func (w *bitWriter) writeBytes() {
	for w.count >= 8 {
		w.count -= 8
		b := byte(w.pending >> w.count)
		w.data = append(w.data, b)
		if b == 0xff {
			w.data = append(w.data, 0)
		}
	}
}

// writeMarker pads the last byte with ones, and writes a marker.
func (w *bitWriter) writeMarker(marker byte) {
	w.write(0x7f, 7)
	w.writeBytes()
	w.count = 0
	w.data = append(w.data, 0xff, marker)
}

// writeValue writes the code for a run of zeros and the size of the value after it, and then the value.
func (w *bitWriter) writeValue(h *huffman, zeros int, value int32) {
	sign := value >> 31
	size := uint(bits.Len32(uint32((value^sign)-sign))) & 15
	c := h.codes[byte(zeros<<4)|byte(size)]
	w.write(uint64(c.bits)<<size|uint64(value+sign)&(1<<size-1), uint(c.length)+size)
}

// writeBlock transforms and writes a block. Its DC value is coded as the difference from lastDC, which it updates.
func (w *bitWriter) writeBlock(b *block, t *tables, lastDC *int32) {
	b.transform()
	var values [64]int32
	var present uint64
	for place := range values {
		value := round(b[t.order[place]&63] * t.factors[place])
		values[place] = value
		present |= uint64(uint32(value|-value)>>31) << place
	}
	w.writeValue(&t.dc, 0, values[0]-*lastDC)
	*lastDC = values[0]
	last := 0
	for present &^= 1; present != 0; present &= present - 1 {
		place := bits.TrailingZeros64(present)
		zeros := place - last - 1
		for ; zeros >= 16; zeros -= 16 {
			w.writeSymbol(&t.ac, sixteenZeros)
		}
		w.writeValue(&t.ac, zeros, values[place&63])
		last = place
	}
	if last < 63 {
		w.writeSymbol(&t.ac, endOfBlock)
	}
}

// writeFlat is writeBlock for samples that are all the same.
func (w *bitWriter) writeFlat(sample float32, t *tables, lastDC *int32) {
	value := round(64 * sample * t.factors[0])
	w.writeValue(&t.dc, 0, value-*lastDC)
	*lastDC = value
	w.writeSymbol(&t.ac, endOfBlock)
}

func (w *bitWriter) writeSymbol(h *huffman, symbol byte) {
	w.write(uint64(h.codes[symbol].bits), uint(h.codes[symbol].length))
}

// round has no branch: adding 1.5 times 2^23 leaves the nearest whole number in the low bits of a float32.
func round(value float32) int32 {
	const shift = 3 << 22
	return int32(math.Float32bits(value+shift) - math.Float32bits(shift))
}
