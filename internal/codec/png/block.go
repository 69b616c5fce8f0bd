package png

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

const (
	endOfBlock     = 256
	longestMatch   = 258
	windowBytes    = 32 << 10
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
	out       bitWriter

	symbols   [maxSymbols]code
	distances [distanceCodes]code
	// lengths holds the code of a match by its number of pixels.
	lengths [longestMatch/3 + 1]code
}

// bitWriter appends bits to a buffer. Call reserve first, since put does not grow it.
type bitWriter struct {
	bytes   []byte
	end     int
	pending uint64
	count   uint32
}

// put takes up to 56 bits.
func (w *bitWriter) put(bits uint64, length uint32) {
	pending := w.pending | bits<<(w.count&63)
	count := w.count + length
	binary.LittleEndian.PutUint64(w.bytes[w.end:], pending)
	w.end += int(count >> 3)
	w.pending = pending >> (count & 56)
	w.count = count & 7
}

func (w *bitWriter) putCode(c code) { w.put(uint64(c.bits), c.length) }

func (w *bitWriter) putMatch(length, distance code) {
	w.put(uint64(length.bits)|uint64(distance.bits)<<(length.length&63), length.length+distance.length)
}

func (w *bitWriter) reserve(size int) {
	w.bytes = slices.Grow(w.bytes[:w.end], size+8)
	w.bytes = w.bytes[:cap(w.bytes)]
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
	b.out.reserve(headerBytes + len(b.literals)*b.channels*2 + (matches+len(b.sequences))*matchBytes)
	b.writeHeader()
	b.writeSequences()
	b.out.putCode(b.symbols[endOfBlock])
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
	assignCodes(b.symbols[:], symbols[:], longestLitCode)
	assignCodes(b.distances[:], distances[:], 15)
	for pixels := 1; pixels <= int(maxPixels); pixels++ {
		symbol, extra, extraLength := lengthSymbol(pixels * b.channels)
		b.lengths[pixels] = b.symbols[symbol].concat(extra, extraLength)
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
			b.writeLiterals(literals[:s.literals])
			literals = literals[s.literals:]
		}
		if s.matched == 0 {
			if s.distance != noNewRow {
				b.out.putCode(b.symbols[s.distance])
			}
			continue
		}
		symbol, extra, extraLength := distanceSymbol(s.distance)
		distance := b.distances[symbol].concat(extra, extraLength)
		for ; s.matched > maxPixels; s.matched -= maxPixels {
			b.out.putMatch(b.lengths[maxPixels], distance)
		}
		b.out.putMatch(b.lengths[s.matched], distance)
	}
}

// writeLiterals is bitWriter.put in a loop, with its state in registers.
func (b *block) writeLiterals(pixels []uint32) {
	out := b.out.bytes
	end := b.out.end
	pending := b.out.pending
	count := b.out.count
	alpha := b.channels == 4
	for _, p := range pixels {
		red := b.symbols[byte(p)]
		green := b.symbols[byte(p>>8)]
		blue := b.symbols[byte(p>>16)]
		length := red.length + green.length
		all := uint64(red.bits|green.bits<<(red.length&31)) | uint64(blue.bits)<<(length&63)
		length += blue.length
		if alpha {
			all |= uint64(b.symbols[p>>24].bits) << (length & 63)
			length += b.symbols[p>>24].length
		}
		pending |= all << (count & 63)
		count += length
		binary.LittleEndian.PutUint64(out[end:], pending)
		end += int(count >> 3)
		pending >>= count & 56
		count &= 7
	}
	b.out.end = end
	b.out.pending = pending
	b.out.count = count
}

// writeHeader lists the lengths of the codes, as RFC 1951 says in section 3.2.7.
func (b *block) writeHeader() {
	const (
		repeat    = 16
		fewZeros  = 17
		manyZeros = 18
	)
	type word struct{ symbol, extra, extraLength uint32 }
	var words []word
	var counts [19]uint32
	all := slices.Concat(b.symbols[:], b.distances[:])
	for i := 0; i < len(all); {
		length := all[i].length
		run := uint32(1)
		for i+int(run) < len(all) && run < 138 && all[i+int(run)].length == length {
			run++
		}
		w := word{symbol: length}
		switch {
		case length == 0 && run >= 11:
			w = word{manyZeros, run - 11, 7}
		case length == 0 && run >= 3:
			w = word{fewZeros, run - 3, 3}
		case run >= 3 && i > 0 && all[i-1].length == length:
			run = min(run, 6)
			w = word{repeat, run - 3, 2}
		default:
			run = 1
		}
		words = append(words, w)
		i += int(run)
		counts[w.symbol]++
	}
	var codes [19]code
	assignCodes(codes[:], counts[:], 7)
	const (
		notLast = 0
		dynamic = 2
	)
	b.out.put(notLast|dynamic<<1|(maxSymbols-257)<<3|(distanceCodes-1)<<8|uint64(len(codes)-4)<<13, 17)
	for _, symbol := range [...]int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15} {
		b.out.put(uint64(codes[symbol].length), 3)
	}
	for _, w := range words {
		b.out.putCode(codes[w.symbol].concat(w.extra, w.extraLength))
	}
}

// align ends on a whole byte with an empty stored block, which is what lets strips be joined.
func (b *block) align() {
	b.out.reserve(8)
	b.out.put(0, 3)
	b.out.put(0, -b.out.count&7)
	b.out.put(0xffff0000, 32)
}
