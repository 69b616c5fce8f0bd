package png

import "snapfall/internal/codec/internal/pixelrow"

const (
	hashBits = 13
	// overread is how many pixels a hash may read from the end of a row on.
	overread = 4
)

// matcher finds repeats among whole pixels, which is a third of the work of doing so among bytes.
type matcher struct {
	width, channels int
	// pixels holds the latest filtered rows, of which the last ends at end. Its first pixel has the position base.
	pixels    []uint32
	end, base int
	// reach is how many rows back a match may lie.
	reach int
	// These hold the last position of one, two and four pixels, by their hash.
	one, short, long [1 << hashBits]int32
}

func newMatcher(width, channels int) *matcher {
	const spare = 32 << 10
	m := &matcher{width: width, channels: channels, reach: windowBytes/(width*channels+1) + 1}
	m.pixels = make([]uint32, (m.reach+1+spare/width)*width+overread)
	return m
}

// reset forgets all rows.
func (m *matcher) reset() {
	m.end = 0
	m.base = 1
	clear(m.one[:])
	clear(m.short[:])
	clear(m.long[:])
}

// nextRow returns the buffer that the next filtered row must be written to.
func (m *matcher) nextRow() []uint32 {
	if m.end+m.width+overread > len(m.pixels) {
		kept := m.reach * m.width
		copy(m.pixels, m.pixels[m.end-kept:m.end])
		m.base += m.end - kept
		m.end = kept
	}
	m.end += m.width
	clear(m.pixels[m.end:][:overread]) // or the file would depend on which strips a worker had before
	return m.pixels[m.end-m.width : m.end]
}

func hashOne(pixel uint32) uint32 { return pixel * 0x9e3779b1 >> (32 - hashBits) }

func hashPair(p *[4]uint32) uint64 {
	return (uint64(p[0]) | uint64(p[1])<<32) * 0x9e3779b97f4a7c15 >> (64 - hashBits)
}

func hashFour(p *[4]uint32) uint64 {
	first := uint64(p[0]) | uint64(p[1])<<32
	second := uint64(p[2]) | uint64(p[3])<<32
	return (first*0x9e3779b97f4a7c15 + second*0xc2b2ae3d27d4eb4f) >> (64 - hashBits)
}

// parse splits the row from nextRow into literals and matches, and adds them to a block.
func (m *matcher) parse(b *block, rowPlan plan) {
	start := m.end - m.width
	literalStart := start // where the pixels without a match begin
	for at := start; at < m.end; {
		var length, distance int
		if rowPlan.noisy {
			at, length = m.nextRun(at)
			distance = m.channels
		} else {
			length, distance = m.longest(at, rowPlan.filter != filterNone)
		}
		if length == 0 {
			const skipShift = 6 // after 64 pixels without a match, every second is tried, and so on
			at += 1 + (at-literalStart)>>skipShift
			continue
		}
		b.literals = append(b.literals, m.pixels[literalStart:at]...)
		b.sequences = append(b.sequences, sequence{uint32(at - literalStart), uint32(length), uint32(distance)})
		// What follows a match is likely to follow its end again.
		for i := max(at+1, at+length-overread); i < at+length; i++ {
			p := (*[4]uint32)(m.pixels[i:])
			m.short[hashPair(p)] = int32(i + m.base)
			m.long[hashFour(p)] = int32(i + m.base)
		}
		at += length
		literalStart = at
	}
	if literalStart < m.end {
		b.literals = append(b.literals, m.pixels[literalStart:m.end]...)
		b.sequences = append(b.sequences, sequence{uint32(m.end - literalStart), 0, noNewRow})
	}
}

// nextRun finds the next run that is worth a match, or else the end of the row.
func (m *matcher) nextRun(from int) (at, length int) {
	row := m.pixels[:m.end]
	at = from + pixelrow.FirstRun(row[from:]) + 1
	if at > len(row) {
		return m.end, 0
	}
	return at, pixelrow.MatchLength(row, at, at-1, len(row)-at)
}

// longest returns the best match at a position. It tries the previous pixel, the row above, and the last position that
// had the same four, two or one pixels.
func (m *matcher) longest(at int, filtered bool) (length, distance int) {
	pixels := m.pixels
	rest := m.end - at
	p := (*[4]uint32)(m.pixels[at:])
	// A match must be longer than toBeat, since a run's distance is the cheapest.
	toBeat := 0
	if rest < m.width && pixels[at-1] == p[0] {
		length = pixelrow.MatchLength(pixels, at, at-1, rest)
		distance = m.channels
		toBeat = length + length/8
	}
	one := &m.one[hashOne(p[0])]
	short := &m.short[hashPair(p)]
	long := &m.long[hashFour(p)]
	for _, from := range [...]int{at - m.width, int(*long) - m.base, int(*short) - m.base} {
		if from < 0 || toBeat >= rest || pixels[from] != p[0] {
			continue
		}
		if probe := max(1, toBeat); pixels[from+probe] != pixels[at+probe] {
			continue
		}
		if d, room := m.locate(at, from); d <= windowBytes {
			if n := pixelrow.MatchLength(pixels, at, from, min(rest, room)); n > toBeat {
				length = n
				distance = d
				toBeat = n
			}
		}
	}
	// Small differences have short codes, and gain nothing from a match of their own.
	const (
		small = 0x080808
		large = 0xf0f0f0
	)
	from := int(*one) - m.base
	if length == 0 && from >= 0 && pixels[from] == p[0] && (!filtered || pixelrow.Subtract(small, p[0])&large != 0) {
		if d, _ := m.locate(at, from); d <= windowBytes {
			length = 1
			distance = d
		}
	}
	*one = int32(at + m.base)
	*short = int32(at + m.base)
	*long = int32(at + m.base)
	return length, distance
}

// locate returns the distance between two positions in bytes of the file, and the number of pixels from the earlier one
// to the end of its row.
func (m *matcher) locate(at, from int) (distance, room int) {
	rows := int(uint32(m.end-1-from) / uint32(m.width))
	return (at-from)*m.channels + rows, m.end - rows*m.width - from
}
