package vp8l

import (
	"cmp"
	"math/bits"
	"slices"
)

// code is a prefix code, indexed by symbol.
type code []struct {
	count int
	word  uint32
	// length is what the file declares, and size is the number of bits written, which is 0 if the code has one symbol.
	length, size uint8
}

func newCode(symbols int) code { return make(code, symbols) }

func (c code) write(w *bitWriter, symbol uint32) { w.write(c[symbol].word, c[symbol].size) }

// assign turns the counts into canonical Huffman codes of at most limit bits.
func (c code) assign(limit uint8) {
	var used []int
	for symbol := range c {
		if c[symbol].count > 0 {
			used = append(used, symbol)
		}
	}
	if len(used) < 2 {
		c[append(used, 0)[0]].length = 1
		return
	}
	slices.SortStableFunc(used, func(a, b int) int { return cmp.Compare(c[a].count, c[b].count) })
	weights := make([]int, len(used))
	var lengths []uint8
	// Raising the rarest symbols flattens the tree, until it fits.
	for least := 1; lengths == nil || slices.Max(lengths) > limit; least *= 2 {
		for i, symbol := range used {
			weights[i] = max(least, c[symbol].count)
		}
		lengths = huffmanLengths(weights)
	}
	for i, symbol := range used {
		c[symbol].length = lengths[i]
		c[symbol].size = lengths[i]
	}
	var word uint32
	for length := uint8(1); length <= limit; length++ {
		for symbol := range c {
			if c[symbol].length == length {
				c[symbol].word = bits.Reverse32(word) >> (32 - length)
				word++
			}
		}
		word <<= 1
	}
}

// huffmanLengths returns the code lengths for weights in rising order. Inner nodes are then made in rising order too,
// so two queues replace a heap.
func huffmanLengths(weights []int) []uint8 {
	leaves := len(weights)
	nodes := slices.Clone(weights)
	parents := make([]int, 2*leaves-1)
	for leaf, branch := 0, leaves; len(nodes) < len(parents); {
		sum := 0
		for range 2 {
			next := &branch
			if leaf < leaves && (branch == len(nodes) || nodes[leaf] <= nodes[branch]) {
				next = &leaf
			}
			sum += nodes[*next]
			parents[*next] = len(nodes)
			*next++
		}
		nodes = append(nodes, sum)
	}
	depths := make([]uint8, len(nodes))
	for i := len(nodes) - 2; i >= 0; i-- {
		depths[i] = depths[parents[i]] + 1
	}
	return depths[:leaves]
}

// writeLengths writes the code's lengths, which are compressed with a prefix code of their own.
func (c code) writeLengths(w *bitWriter) {
	order := [...]int{17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	lengths := newCode(len(order))
	for _, symbol := range c {
		lengths[symbol.length].count++
	}
	lengths.assign(7)
	w.flag(false) // not the short form
	w.write(uint32(len(order)-4), 4)
	for _, length := range order {
		w.write(uint32(lengths[length].length), 3)
	}
	w.flag(false) // every symbol follows
	for _, symbol := range c {
		lengths.write(w, uint32(symbol.length))
	}
}
