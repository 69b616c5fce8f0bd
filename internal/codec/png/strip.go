package png

import "snapfall/internal/codec/internal/pixelrow"

// strip is a run of rows, compressed so that it can be joined to its neighbours.
type strip struct {
	chunk []byte
	adler adler
}

// compressor holds the buffers that one worker reuses from strip to strip.
type compressor struct {
	src     source
	matcher *matcher
	block   block
	planner planner
}

func newCompressor(src source) *compressor {
	return &compressor{
		src:     src,
		matcher: newMatcher(src.picture.Rect.Dx(), src.channels),
		block:   block{channels: src.channels},
		planner: newPlanner(src),
	}
}

// compress encodes the rows from top up to bottom.
func (c *compressor) compress(top, bottom int) (s strip) {
	// blockSymbols is the size of a block. Smaller blocks let the Huffman codes follow a change of content sooner.
	const blockSymbols = 8 << 10
	b := &c.block
	c.matcher.reset()
	b.out.End = 0
	b.out.Reserve(2)
	if top == 0 {
		b.out.Put(0x5e78, 16) // the stream's header: deflate, with a window of 32 KiB
	}
	var chosen plan
	for y := top; y < bottom; y++ {
		if (y-top)%bandRows == 0 {
			chosen = c.planner.choose(y, min(y+bandRows, bottom), chosen)
		}
		row := c.src.row(y)
		filtered := c.matcher.nextRow()
		f := chosen.filter
		if y == 0 {
			f = min(f, filterSub)
			f.apply(filtered, row, nil)
		} else if above := c.src.row(y - 1); pixelrow.Equal(row, above) == len(row) {
			f = filterUp
			clear(filtered)
		} else {
			f.apply(filtered, row, above)
		}
		s.adler = s.adler.withRow(f, filtered, c.src.channels)
		b.sequences = append(b.sequences, sequence{distance: uint32(f)})
		c.matcher.parse(b, chosen)
		if len(b.sequences)+len(b.literals) > blockSymbols || y == bottom-1 {
			b.flush()
		}
	}
	b.align()
	s.chunk = appendChunk(nil, "IDAT", b.out.Bytes[:b.out.End])
	return s
}
