package png

import "slices"

const (
	adlerBase = 65521
	// sumPixels is as many as can be summed without overflow in lanes of 32 bits.
	sumPixels = 16 << 10
)

// adler is the Adler-32 of a piece of data, counted from 0 and not from 1, so that pieces can be joined.
type adler struct {
	sum, sums, length uint64
}

// concat returns the checksum of this piece followed by b.
func (a adler) concat(b adler) adler {
	return adler{
		sum:    (a.sum + b.sum) % adlerBase,
		sums:   (a.sums + a.sum*b.length + b.sums) % adlerBase,
		length: (a.length + b.length) % adlerBase,
	}
}

// withRow adds a row as the file holds it: the filter byte, then the pixels.
func (a adler) withRow(f filter, row []uint32, channels int) adler {
	a = a.concat(adler{uint64(f), uint64(f), 1})
	for part := range slices.Chunk(row, sumPixels) {
		piece := adler{length: uint64(len(part) * channels)}
		piece.sum, piece.sums = sum(part, channels)
		a = a.concat(piece)
	}
	return a
}

func (a adler) value() uint32 {
	whole := adler{sum: 1}.concat(a)
	return uint32(whole.sums<<16 | whole.sum)
}
