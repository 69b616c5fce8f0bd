package png

import "encoding/binary"

const adlerBase = 65521

// adler returns the Adler-32 of data. It is hash/adler32 with eight bytes to a
// step, since that package takes as long as compressing a plain screen does.
func adler(data []byte) uint32 {
	const (
		lanes = 0x00ff00ff00ff00ff
		ones  = 0x0001000100010001
		// A multiplication leaves the weighted sum of four 16-bit lanes in the top one.
		evenWeights = 8<<48 | 6<<32 | 4<<16 | 2
		oddWeights  = 7<<48 | 5<<32 | 3<<16 | 1
		// block keeps b far below 64 bits between reductions.
		block = 1 << 20
	)
	a, b := uint64(1), uint64(0)
	for len(data) > 0 {
		part := data[:min(block, len(data))]
		data = data[len(part):]
		for ; len(part) >= 8; part = part[8:] {
			word := binary.LittleEndian.Uint64(part)
			even, odd := word&lanes, word>>8&lanes
			b += 8*a + (even*evenWeights+odd*oddWeights)>>48
			a += (even + odd) * ones >> 48
		}
		for _, v := range part {
			a += uint64(v)
			b += a
		}
		a, b = a%adlerBase, b%adlerBase
	}
	return uint32(b<<16 | a)
}

// combineAdler returns the Adler-32 of two pieces of data in a row, given the
// checksum of each and the length of the second.
func combineAdler(first, second uint32, secondLen int) uint32 {
	a1, b1 := uint64(first&0xffff), uint64(first>>16)
	a2, b2 := uint64(second&0xffff), uint64(second>>16)
	carried := a1 + adlerBase - 1
	a := (carried + a2) % adlerBase
	b := (b1 + b2 + uint64(secondLen%adlerBase)*carried) % adlerBase
	return uint32(b<<16 | a)
}
