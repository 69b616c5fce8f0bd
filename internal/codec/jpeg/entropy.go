package jpeg

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
)

// The symbols that stand for no coefficient.
const (
	endOfBlock   = 0x00
	sixteenZeros = 0xf0
)

// maxBlockBytes is more than a block can take: each coefficient has a code of up to 16 bits, and up to 11 of its own.
const maxBlockBytes = 64 * 4

// bitWriter writes the entropy-coded part of one row of MCUs. Call reserve first, since writing does not grow it.
type bitWriter struct {
	data []byte
	end  int
	// pending holds count bits at its low end, which are also stored at end. There are fewer than 8 between calls.
	pending uint64
	count   uint32
}

func (w *bitWriter) reserve(size int) {
	const storeBytes = 8
	if len(w.data) < w.end+size+storeBytes {
		w.data = slices.Grow(w.data[:w.end], size+storeBytes)
		w.data = w.data[:cap(w.data)]
	}
}

func (w *bitWriter) write(c code) {
	w.pending = w.pending<<(c.length&63) | uint64(c.bits)
	w.count += c.length
	binary.BigEndian.PutUint64(w.data[w.end:], w.pending<<(-w.count&63))
	w.end += int(w.count >> 3)
	w.count &= 7
}

// moveTo pads the last byte with ones, and moves what was written to the end of a file. It puts a zero after each
// 0xff, which would otherwise start a marker.
func (w *bitWriter) moveTo(file []byte) []byte {
	w.write(code{0x7f, 7})
	for part := range bytes.SplitAfterSeq(w.data[:w.end], []byte{0xff}) {
		file = append(append(file, part...), 0)
	}
	w.end = 0
	w.count = 0
	return file[:len(file)-1] // the last part does not end in 0xff
}

// writeDC writes a block's first coefficient as the difference from lastDC, which it updates.
func (w *bitWriter) writeDC(dc int32, t *tables, lastDC *int32) {
	value := valueOf(dc - *lastDC)
	*lastDC = dc
	c := t.dc.codes[byte(value)]
	c.bits |= uint32(value >> 8)
	w.write(c)
}

// writeAC writes a block's other coefficients. Its loop is write, with the state in registers.
func (w *bitWriter) writeAC(values *quantised, present uint64, t *tables) {
	data := w.data
	end := w.end
	pending := w.pending
	count := w.count
	next := 1
	for rest := present &^ 1; rest != 0; {
		place := bits.TrailingZeros64(rest)
		var c code
		if zeros := place - next; zeros < 16 {
			value := values[t.order[place&63]&63]
			c = t.ac.codes[byte(zeros<<4)|byte(value)]
			c.bits |= uint32(value >> 8)
			next = place + 1
			rest &= rest - 1
		} else {
			c = t.ac.codes[sixteenZeros]
			next += 16
		}
		pending = pending<<(c.length&63) | uint64(c.bits)
		count += c.length
		binary.BigEndian.PutUint64(data[end:end+8], pending<<(-count&63))
		end += int(count >> 3)
		count &= 7
	}
	w.end = end
	w.pending = pending
	w.count = count
	if next < len(values) {
		w.write(t.ac.codes[endOfBlock])
	}
}

// writeFlat writes a block whose samples are all the same.
func (w *bitWriter) writeFlat(sample float32, t *tables, lastDC *int32) {
	w.writeDC(round(float32(64*sample*t.factors[0])), t, lastDC)
	w.write(t.ac.codes[endOfBlock])
}
