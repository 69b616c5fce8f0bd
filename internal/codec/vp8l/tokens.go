package vp8l

const (
	cacheBits = 10
	minCopy   = 3
	maxCopy   = 4096
	// The first distance codes stand for pixels nearby; the others count from there.
	nearCodes   = 120
	maxDistance = 1<<20 - nearCodes
	// hashMultiplier is the format's multiplier for the colour cache.
	hashMultiplier = 0x1e35a7bd
)

type tokenKind uint8

const (
	literal tokenKind = iota // value is a pixel
	cached                   // value is a slot of the colour cache
	copied                   // value is a distance code
)

type token struct {
	value  uint32
	length uint16
	kind   tokenKind
}

func tokenize(pixels raster) []token {
	var tokens []token
	var cache [1 << cacheBits]uint32
	matches := newMatcher(pixels)
	for i := 0; i < len(pixels.argb); {
		length, distance := matches.longestCopy(i)
		switch pixel := pixels.argb[i]; {
		case length >= minCopy:
			tokens = append(tokens, token{distanceCode(distance, pixels.width), uint16(length), copied})
		case cache[cacheSlot(pixel)] == pixel:
			length = 1
			tokens = append(tokens, token{value: cacheSlot(pixel), kind: cached})
		default:
			length = 1
			tokens = append(tokens, token{value: pixel, kind: literal})
		}
		for end := i + length; i < end; i++ {
			cache[cacheSlot(pixels.argb[i])] = pixels.argb[i]
			matches.add(i)
		}
	}
	return tokens
}

func cacheSlot(pixel uint32) uint32 { return pixel * hashMultiplier >> (32 - cacheBits) }

func distanceCode(distance, width int) uint32 {
	switch distance {
	case width:
		return 1
	case 1:
		return 2
	default:
		return uint32(distance + nearCodes)
	}
}
