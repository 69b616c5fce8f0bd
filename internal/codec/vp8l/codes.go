package vp8l

import (
	"math/bits"
	"slices"

	"snapfall/internal/codec/internal/huffman"
)

const (
	// The green alphabet goes on with the lengths of copies, and then with the slots of the cache.
	firstLength  = 256
	firstSlot    = firstLength + 24
	greenSymbols = firstSlot + 1<<cacheBits

	distanceSymbols = 40
	// longestCode is one less than the format allows, so that four channels fit into one write.
	longestCode = 14
)

// codes is the set of five prefix codes that pixels are written in.
type codes struct {
	green, red, blue, alpha, distance alphabet
}

func (c *codes) all() []*alphabet {
	return []*alphabet{&c.green, &c.red, &c.blue, &c.alpha, &c.distance}
}

func (c *codes) reset() {
	sizes := []int{greenSymbols, 256, 256, 256, distanceSymbols}
	for i, a := range c.all() {
		if a.counts == nil {
			*a = alphabet{counts: make([]uint32, sizes[i]), codes: make([]huffman.Code, sizes[i])}
		}
		clear(a.counts)
	}
}

// assign builds the codes from the counts, and returns the number of bits that all counted symbols take.
func (c *codes) assign() (size int) {
	for _, a := range c.all() {
		if _, single := a.onlySymbol(); single {
			clear(a.codes) // it takes no bits
			continue
		}
		huffman.Assign(a.codes, a.counts, longestCode)
		for symbol, count := range a.counts {
			size += int(count * a.codes[symbol].Length)
		}
	}
	return size
}

func (c *codes) writeCodes(w *huffman.Writer) {
	for _, a := range c.all() {
		a.write(w)
	}
}

// alphabet holds how often each symbol occurs, and its code.
type alphabet struct {
	counts []uint32
	codes  []huffman.Code
}

// onlySymbol reports whether the format's short form serves: no symbol occurs but the returned one, which is a byte.
func (a *alphabet) onlySymbol() (symbol int, ok bool) {
	occurs := func(count uint32) bool { return count > 0 }
	symbol = max(0, slices.IndexFunc(a.counts, occurs))
	return symbol, symbol < 256 && !slices.ContainsFunc(a.counts[symbol+1:], occurs)
}

func (a *alphabet) write(w *huffman.Writer) {
	const fieldBytes = 16
	w.Reserve(fieldBytes + len(a.codes))
	symbol, short := a.onlySymbol()
	putFlag(w, short)
	if short {
		putFlag(w, false) // one symbol
		putFlag(w, true)  // of 8 bits
		w.Put(uint64(symbol), 8)
		return
	}
	order := []int{17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	w.Put(uint64(len(order)-4), 4)
	lengths := huffman.CompressLengths(a.codes)
	lengths.WriteCode(w, order)
	putFlag(w, false) // every symbol follows
	lengths.WriteWords(w)
}

// prefixValue is a length or a distance as the format codes it: a symbol for its two highest bits, then the rest.
type prefixValue struct {
	symbol, rest, restBits uint32
}

func split(value uint32) prefixValue {
	value--
	restBits := uint32(bits.Len32(value|2) - 2)
	return prefixValue{2*restBits + value>>restBits, value & (1<<restBits - 1), restBits}
}
