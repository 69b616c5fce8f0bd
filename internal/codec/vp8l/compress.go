package vp8l

import (
	"slices"

	"snapfall/internal/codec/internal/huffman"
)

const cacheBits = 10

// sequence is a number of single pixels, followed by a copy unless its length is 0.
type sequence struct {
	singles, length, distanceCode uint32
}

// compressor codes pixels as copies of earlier ones, as slots of the format's cache of recent colours, or as they are.
type compressor struct {
	matcher
	codes
	sequences []sequence
	cache     [1 << cacheBits]uint32
	// cached has a bit for each position, which is set for a single pixel that was in the cache.
	cached []uint64
	// size is the number of bits that writePixels writes.
	size int
}

// parse decides how some pixels are coded, and builds the codes. It returns the number of bits that the pixels take.
func (c *compressor) parse(argb []uint32, width int) int {
	const (
		// After 32 pixels without a copy, every second is tried, and so on.
		skipShift = 5
		maxSkip   = 12
		// indexedEnd is how much of a copy's end is made known to the matcher, which has the rest at the copy's source.
		indexedEnd = 32
	)
	c.reset(argb, width)
	start := 0 // of the pixels without a copy
	for at := 0; at < len(argb); {
		length, distance := c.longestCopy(at)
		c.add(at, at+1)
		if length == 0 {
			at += 1 + min((at-start)>>skipShift, maxSkip)
			continue
		}
		for at > max(start, distance) && length < maxCopy && argb[at-1] == argb[at-1-distance] {
			at--
			length++
		}
		c.add(max(at+1, at+length-indexedEnd), at+length)
		c.countSingles(start, at)
		c.countCopy(at, length, distance)
		c.sequences = append(c.sequences, sequence{uint32(at - start), uint32(length), c.distanceCode(distance)})
		at += length
		start = at
	}
	c.countSingles(start, len(argb))
	c.sequences = append(c.sequences, sequence{singles: uint32(len(argb) - start)})
	c.size += c.assign()
	return c.size
}

func (c *compressor) reset(argb []uint32, width int) {
	c.matcher.reset(argb, width)
	c.codes.reset()
	c.sequences = c.sequences[:0]
	c.size = 0
	words := len(argb)/64 + 1
	c.cached = slices.Grow(c.cached[:0], words)[:words]
	clear(c.cached)
	// The decoder's cache holds colours of the strip above, which are not known here. So each slot starts with a colour
	// that belongs in another slot, and is never found.
	clear(c.cache[:])
	c.cache[cacheSlot(0)] = 1
}

func cacheSlot(pixel uint32) uint32 {
	const multiplier = 0x1e35a7bd // the format's
	return pixel * multiplier >> (32 - cacheBits)
}

func (c *compressor) countSingles(start, end int) {
	green := (*[greenSymbols]uint32)(c.green.counts)
	red := (*[256]uint32)(c.red.counts)
	blue := (*[256]uint32)(c.blue.counts)
	alpha := (*[256]uint32)(c.alpha.counts)
	for i, pixel := range c.argb[start:end] {
		slot := cacheSlot(pixel)
		if c.cache[slot] == pixel {
			at := uint(start + i)
			c.cached[at/64] |= 1 << (at % 64)
			green[firstSlot+slot]++
			continue
		}
		c.cache[slot] = pixel
		green[byte(pixel>>8)]++
		red[byte(pixel>>16)]++
		blue[byte(pixel)]++
		alpha[pixel>>24]++
	}
}

func (c *compressor) countCopy(at, length, distance int) {
	// A copy that overlaps its source only repeats the colours that went into the cache last, in the same order.
	for _, pixel := range c.argb[at+length-min(length, distance) : at+length] {
		c.cache[cacheSlot(pixel)] = pixel
	}
	lengthValue := split(uint32(length))
	distanceValue := split(c.distanceCode(distance))
	c.green.counts[firstLength+lengthValue.symbol]++
	c.distance.counts[distanceValue.symbol]++
	c.size += int(lengthValue.restBits + distanceValue.restBits)
}

// writePixels writes what parse has found.
func (c *compressor) writePixels(w *huffman.Writer) {
	w.Reserve(c.size/8 + 1)
	at := 0
	for _, s := range c.sequences {
		c.writeSingles(w, at, at+int(s.singles))
		at += int(s.singles + s.length)
		if s.length > 0 {
			length := split(s.length)
			distance := split(s.distanceCode)
			w.PutCode(c.green.codes[firstLength+length.symbol].Concat(length.rest, length.restBits))
			w.PutPair(c.distance.codes[distance.symbol], huffman.Code{Bits: distance.rest, Length: distance.restBits})
		}
	}
}

func (c *compressor) writeSingles(w *huffman.Writer, start, end int) {
	green := (*[greenSymbols]huffman.Code)(c.green.codes)
	red := (*[256]huffman.Code)(c.red.codes)
	blue := (*[256]huffman.Code)(c.blue.codes)
	alpha := (*[256]huffman.Code)(c.alpha.codes)
	for i, pixel := range c.argb[start:end] {
		if at := uint(start + i); c.cached[at/64]>>(at%64)&1 != 0 {
			w.PutCode(green[firstSlot+cacheSlot(pixel)])
			continue
		}
		r := red[byte(pixel>>16)]
		a := alpha[pixel>>24]
		w.PutPair(green[byte(pixel>>8)].Concat(r.Bits, r.Length), blue[byte(pixel)].Concat(a.Bits, a.Length))
	}
}
