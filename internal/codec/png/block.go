package png

import (
	"math/bits"

	"snapfall/internal/codec/internal/huffman"
)

const (
	endOfBlock     = 256
	longestMatch   = 258
	windowBytes    = 32 << 10
	maxSymbols     = 286
	distanceCodes  = 30
	longestLitCode = 14 // so that four channels fit into one write
)

// sequence is a number of literal pixels followed by a match. If matched is 0, distance holds the filter byte of a new
// row, or noNewRow.
type sequence struct {
	literals, matched, distance uint32
}

const noNewRow = 256

// block collects sequences, and writes them as one deflate block with its own Huffman codes.
type block struct {
	channels  int
	sequences []sequence
	literals  []uint32
	out       huffman.Writer

	symbols   [maxSymbols]huffman.Code
	distances [distanceCodes]huffman.Code
	// lengths holds the code of a match by its number of pixels.
	lengths [longestMatch/3 + 1]huffman.Code
}

// lengthSymbol returns the symbol for a match of some bytes, and its extra bits.
func lengthSymbol(length int) (symbol int, extra, extraLength uint32) {
	if length == longestMatch {
		return maxSymbols - 1, 0, 0
	}
	n := uint32(length - 3)
	extraLength = uint32(max(0, bits.Len32(n)-3))
	return endOfBlock + 1 + int(4*extraLength+n>>extraLength), n & (1<<extraLength - 1), extraLength
}

func distanceSymbol(distance uint32) (symbol int, extra, extraLength uint32) {
	n := distance - 1
	extraLength = uint32(bits.Len32(n|2) - 2)
	return int(2*extraLength + n>>extraLength), n & (1<<extraLength - 1), extraLength
}

// flush writes what has been gathered.
func (b *block) flush() {
	matches := b.makeCodes()
	const (
		headerBytes = 400
		matchBytes  = 6
	)
	b.out.Reserve(headerBytes + len(b.literals)*b.channels*2 + (matches+len(b.sequences))*matchBytes)
	b.writeHeader()
	b.writeSequences()
	b.out.PutCode(b.symbols[endOfBlock])
	b.sequences = b.sequences[:0]
	b.literals = b.literals[:0]
}

// makeCodes builds the Huffman codes, and returns the number of deflate matches that the sequences need.
func (b *block) makeCodes() (matches int) {
	var symbols [maxSymbols]uint32
	var distances [distanceCodes]uint32
	var byPixels [len(b.lengths)]uint32
	countBytes((*[256]uint32)(symbols[:]), b.literals, b.channels)
	maxPixels := uint32(longestMatch / b.channels)
	for _, s := range b.sequences {
		if s.matched == 0 {
			symbols[s.distance]++
			continue
		}
		pieces := uint32(1)
		rest := s.matched
		if rest > maxPixels {
			pieces += (rest - 1) / maxPixels
			byPixels[maxPixels] += pieces - 1
			rest -= (pieces - 1) * maxPixels
		}
		symbol, _, _ := distanceSymbol(s.distance)
		byPixels[rest]++
		distances[symbol] += pieces
		matches += int(pieces)
	}
	for pixels := 1; pixels <= int(maxPixels); pixels++ {
		symbol, _, _ := lengthSymbol(pixels * b.channels)
		symbols[symbol] += byPixels[pixels]
	}
	symbols[endOfBlock] = 1
	huffman.Assign(b.symbols[:], symbols[:], longestLitCode)
	huffman.Assign(b.distances[:], distances[:], 15)
	for pixels := 1; pixels <= int(maxPixels); pixels++ {
		symbol, extra, extraLength := lengthSymbol(pixels * b.channels)
		b.lengths[pixels] = b.symbols[symbol].Concat(extra, extraLength)
	}
	return matches
}

// countBytes counts each byte value. It uses a table for each channel, since the processor stalls on consecutive
// increments of one counter.
func countBytes(counts *[256]uint32, pixels []uint32, channels int) {
	var red, green, blue [256]uint32
	for _, p := range pixels {
		red[byte(p)]++
		green[byte(p>>8)]++
		blue[byte(p>>16)]++
	}
	for i := range counts {
		counts[i] = red[i] + green[i] + blue[i]
	}
	if channels == 4 {
		for _, p := range pixels {
			counts[p>>24]++
		}
	}
}

func (b *block) writeSequences() {
	literals := b.literals
	maxPixels := uint32(longestMatch / b.channels)
	for _, s := range b.sequences {
		if s.literals > 0 {
			writeLiterals(&b.out, (*[256]huffman.Code)(b.symbols[:]), literals[:s.literals], b.channels)
			literals = literals[s.literals:]
		}
		if s.matched == 0 {
			if s.distance != noNewRow {
				b.out.PutCode(b.symbols[s.distance])
			}
			continue
		}
		symbol, extra, extraLength := distanceSymbol(s.distance)
		distance := b.distances[symbol].Concat(extra, extraLength)
		for ; s.matched > maxPixels; s.matched -= maxPixels {
			b.out.PutPair(b.lengths[maxPixels], distance)
		}
		b.out.PutPair(b.lengths[s.matched], distance)
	}
}

// writeHeader lists the lengths of the codes, as RFC 1951 says in section 3.2.7.
func (b *block) writeHeader() {
	const (
		notLast = 0
		dynamic = 2
	)
	order := []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	b.out.Put(notLast|dynamic<<1|(maxSymbols-257)<<3|(distanceCodes-1)<<8|uint64(len(order)-4)<<13, 17)
	var all [maxSymbols + distanceCodes]huffman.Code
	copy(all[:], b.symbols[:])
	copy(all[maxSymbols:], b.distances[:])
	lengths := huffman.CompressLengths(all[:])
	lengths.WriteCode(&b.out, order)
	lengths.WriteWords(&b.out)
}

// align ends on a whole byte with an empty stored block, which is what lets strips be joined.
func (b *block) align() {
	b.out.Reserve(8)
	b.out.Put(0, 3)
	b.out.Put(0, -b.out.Count&7)
	b.out.Put(0xffff0000, 32)
}
