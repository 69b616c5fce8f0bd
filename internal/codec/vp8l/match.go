package vp8l

import "snapfall/internal/codec/internal/pixelrow"

const (
	minCopy = 3
	maxCopy = 4096
	// The first distance codes stand for pixels nearby; the others count from there.
	nearCodes    = 120
	positionBits = 20
	maxDistance  = 1<<positionBits - nearCodes

	bucketBits   = 14
	bucketSize   = 8
	hashedPixels = 4
)

// matcher finds earlier runs of the same pixels, among at most maxDistance of them.
type matcher struct {
	argb  []uint32
	width int
	// buckets hold the latest positions that have a hash. Above its position, an entry has more bits of the hash, so
	// that most wrong ones are passed over without a look at their pixels.
	buckets [1 << bucketBits][bucketSize]uint32
	// added counts the entries that each bucket has had, of which the oldest is replaced.
	added [1 << bucketBits]uint8
}

func (m *matcher) reset(argb []uint32, width int) {
	m.argb = argb
	m.width = width
	clear(m.buckets[:])
	clear(m.added[:])
}

// hash returns the bucket and the entry for a position. It reports false for a run of one colour, which would fill its
// bucket and is found without it.
func (m *matcher) hash(at int) (bucket, entry uint32, ok bool) {
	if at+hashedPixels > len(m.argb) {
		return 0, 0, false
	}
	p := (*[hashedPixels]uint32)(m.argb[at:])
	first := uint64(p[0]) | uint64(p[1])<<32
	second := uint64(p[2]) | uint64(p[3])<<32
	hash := first*0x9e3779b97f4a7c15 + second*0xc2b2ae3d27d4eb4f
	entry = uint32(hash>>(32-bucketBits))>>positionBits<<positionBits | uint32(at)
	return uint32(hash >> (64 - bucketBits)), entry, first != second || p[0] != p[1]
}

// add makes the positions from start to before end known to later searches.
func (m *matcher) add(start, end int) {
	for at := start; at < end; at++ {
		if bucket, entry, ok := m.hash(at); ok {
			m.added[bucket]++
			m.buckets[bucket][m.added[bucket]%bucketSize] = entry
		}
	}
}

// longestCopy tries the row above, the previous pixel, and the known positions with the same hash.
func (m *matcher) longestCopy(at int) (length, distance int) {
	argb := m.argb
	limit := min(maxCopy, len(argb)-at)
	// A far copy costs more bits than a near one, so it must be longer by some margin.
	try := func(from, margin int) {
		toBeat := max(length+margin, minCopy-1)
		if from < 0 || from >= at || toBeat >= limit || argb[from+toBeat] != argb[at+toBeat] {
			return
		}
		if n := pixelrow.MatchLength(argb, at, from, limit); n > toBeat {
			length = n
			distance = at - from
		}
	}
	try(at-m.width, 0)
	try(at-1, 0)
	if bucket, entry, ok := m.hash(at); ok && mayHold(&m.buckets[bucket], entry) {
		for age := range uint8(bucketSize) {
			earlier := m.buckets[bucket][(m.added[bucket]-age)%bucketSize]
			if (earlier^entry)>>positionBits == 0 {
				try(int(earlier%(1<<positionBits)), 2)
			}
		}
	}
	return length, distance
}

// mayHold reports whether a bucket has an entry with the same hash. In a photograph it seldom has.
func mayHold(b *[bucketSize]uint32, entry uint32) bool {
	nearest := min(b[0]^entry, b[1]^entry, b[2]^entry, b[3]^entry, b[4]^entry, b[5]^entry, b[6]^entry, b[7]^entry)
	return nearest>>positionBits == 0
}

// distanceCode returns the format's number for a distance.
func (m *matcher) distanceCode(distance int) uint32 {
	switch distance {
	case m.width:
		return 1
	case 1:
		return 2
	default:
		return uint32(distance + nearCodes)
	}
}
