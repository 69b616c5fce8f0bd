// Package huffman builds and writes the prefix codes that deflate and lossless WebP have in common.
package huffman

import (
	"math/bits"
	"slices"
)

// Code is a Huffman code in the order that it is written, with any extra bits behind it.
type Code struct {
	Bits, Length uint32
}

// Concat returns the code followed by more bits.
func (c Code) Concat(bits, length uint32) Code {
	return Code{c.Bits | bits<<(c.Length&31), c.Length + length}
}

// usualSymbols is the size of deflate's largest alphabet. Up to that many symbols need nothing from the heap.
const usualSymbols = 286

// Assign gives each symbol that occurs a code of at most limit bits, which must not be more than 15.
func Assign(codes []Code, counts []uint32, limit int) {
	clear(codes)
	var room [usualSymbols]uint64
	used := room[:0]
	for symbol, count := range counts {
		if count > 0 {
			used = append(used, uint64(count)<<16|uint64(symbol))
		}
	}
	// Decoders want a complete code, which takes two symbols.
	for symbol := 0; len(used) < 2; symbol++ {
		if counts[symbol] == 0 {
			used = append(used, uint64(symbol))
		}
	}
	slices.Sort(used)

	ofLength := countLengths(used, limit)
	var next [16]uint32
	for length := limit; length > 0; length-- {
		for range ofLength[length] {
			codes[uint16(used[0])].Length = uint32(length)
			used = used[1:]
		}
	}
	for length := 1; length < limit; length++ {
		next[length+1] = (next[length] + uint32(ofLength[length])) << 1
	}
	for i, c := range codes {
		if c.Length > 0 {
			codes[i].Bits = bits.Reverse32(next[c.Length]) >> (32 - c.Length)
			next[c.Length]++
		}
	}
}

// countLengths returns how many codes have each length, for symbols that are sorted by count.
func countLengths(sorted []uint64, limit int) (ofLength [16]int) {
	// The leaves come first. Inner nodes are made in order of weight, so the lightest node is the first unused leaf or
	// the first unused inner node.
	type node struct {
		weight        uint64
		parent, depth uint16
	}
	n := len(sorted)
	nodes := slices.Grow(make([]node, 0, 2*usualSymbols), 2*n)[:2*n]
	for i, entry := range sorted {
		nodes[i].weight = entry >> 16
	}
	for leaf, inner, made := 0, n, n; made < 2*n-1; made++ {
		for range 2 {
			lightest := &inner
			if leaf < n && (inner == made || nodes[leaf].weight <= nodes[inner].weight) {
				lightest = &leaf
			}
			nodes[made].weight += nodes[*lightest].weight
			nodes[*lightest].parent = uint16(made)
			*lightest++
		}
	}
	excess := -1 << limit
	for i := 2*n - 3; i >= 0; i-- {
		nodes[i].depth = nodes[nodes[i].parent].depth + 1
		if i < n {
			length := min(int(nodes[i].depth), limit)
			ofLength[length]++
			excess += 1 << (limit - length)
		}
	}
	// Cutting to the limit has overfilled the code. Each step puts one of the longest beside a shorter one.
	for ; excess > 0; excess-- {
		length := limit - 1
		for ofLength[length] == 0 {
			length--
		}
		ofLength[length]--
		ofLength[length+1] += 2
		ofLength[limit]--
	}
	return ofLength
}
