package vp8l

import "encoding/binary"

// bitWriter fills each byte from its lowest bit.
type bitWriter struct {
	data    []byte
	pending uint64
	count   uint8
}

func (w *bitWriter) write(value uint32, size uint8) {
	w.pending |= uint64(value) << w.count
	w.count += size
	if w.count >= 32 {
		w.data = binary.LittleEndian.AppendUint32(w.data, uint32(w.pending))
		w.pending >>= 32
		w.count -= 32
	}
}

func (w *bitWriter) flag(set bool) {
	if set {
		w.write(1, 1)
	} else {
		w.write(0, 1)
	}
}

func (w *bitWriter) finish() []byte {
	return binary.LittleEndian.AppendUint32(w.data, uint32(w.pending))[:len(w.data)+int(w.count+7)/8]
}
