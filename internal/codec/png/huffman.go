package png

import (
	"math/bits"
	"slices"
)

// code is a Huffman code in the order that deflate writes it, with any extra bits behind it.
type code struct {
	bits, length uint32
}

func (c code) concat(bits, length uint32) code {
	return code{c.bits | bits<<c.length, c.length + length}
}

// maxSymbols is the size of deflate's largest alphabet.
const maxSymbols = 286

// assignCodes gives each symbol that occurs a code of at most limit bits.
func assignCodes(codes []code, counts []uint32, limit int) {
	clear(codes)
	var room [maxSymbols]uint64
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
			codes[uint16(used[0])].length = uint32(length)
			used = used[1:]
		}
	}
	for length := 1; length < limit; length++ {
		next[length+1] = (next[length] + uint32(ofLength[length])) << 1
	}
	for i, c := range codes {
		if c.length > 0 {
			codes[i].bits = bits.Reverse32(next[c.length]) >> (32 - c.length)
			next[c.length]++
		}
	}
}

// countLengths returns how many codes have each length, for symbols that are sorted by count.
func countLengths(sorted []uint64, limit int) (ofLength [16]int) {
	// The leaves come first. Inner nodes are made in order of weight, so the lightest node is the first unused leaf or
	// the first unused inner node.
	var weight [2 * maxSymbols]uint64
	var parent, depth [2 * maxSymbols]uint16
	n := len(sorted)
	for i, entry := range sorted {
		weight[i] = entry >> 16
	}
	for leaf, inner, made := 0, n, n; made < 2*n-1; made++ {
		for range 2 {
			lightest := &inner
			if leaf < n && (inner == made || weight[leaf] <= weight[inner]) {
				lightest = &leaf
			}
			weight[made] += weight[*lightest]
			parent[*lightest] = uint16(made)
			*lightest++
		}
	}
	excess := -1 << limit
	for node := 2*n - 3; node >= 0; node-- {
		depth[node] = depth[parent[node]] + 1
		if node < n {
			length := min(int(depth[node]), limit)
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
