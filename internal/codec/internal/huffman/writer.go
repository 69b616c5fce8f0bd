package huffman

import (
	"encoding/binary"
	"slices"
)

// Writer appends bits to a buffer, and fills each byte from its lowest bit. Call Reserve first, since writing does not
// grow the buffer. The fields are exported for loops that keep them in registers.
type Writer struct {
	// Bytes holds whole bytes up to End.
	Bytes []byte
	End   int
	// Pending holds the Count bits that follow, which are fewer than 8.
	Pending uint64
	Count   uint32
}

// Reserve makes room for size more bytes.
func (w *Writer) Reserve(size int) {
	w.Bytes = slices.Grow(w.Bytes[:w.End], size+8)
	w.Bytes = w.Bytes[:cap(w.Bytes)]
}

// Put writes up to 56 bits.
func (w *Writer) Put(bits uint64, length uint32) {
	pending := w.Pending | bits<<(w.Count&63)
	count := w.Count + length
	binary.LittleEndian.PutUint64(w.Bytes[w.End:], pending)
	w.End += int(count >> 3)
	w.Pending = pending >> (count & 56)
	w.Count = count & 7
}

// PutCode writes a code.
func (w *Writer) PutCode(c Code) { w.Put(uint64(c.Bits), c.Length) }

// PutPair writes two codes, of up to 56 bits together.
func (w *Writer) PutPair(first, second Code) {
	w.Put(uint64(first.Bits)|uint64(second.Bits)<<(first.Length&63), first.Length+second.Length)
}

// PutAll writes all that another writer holds, and makes room for it.
func (w *Writer) PutAll(other *Writer) {
	const step = 7
	w.Reserve(other.End + 1)
	rest := other.Bytes[:other.End]
	for ; len(rest) > step; rest = rest[step:] {
		w.Put(binary.LittleEndian.Uint64(rest)&(1<<(8*step)-1), 8*step)
	}
	for _, b := range rest {
		w.Put(uint64(b), 8)
	}
	w.Put(other.Pending, other.Count)
}
