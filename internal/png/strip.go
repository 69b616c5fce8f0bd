package png

import (
	"bytes"

	"github.com/klauspost/compress/flate"
)

// strip is a run of rows, compressed so that it can be joined to its neighbours.
type strip struct {
	chunk  []byte
	adler  uint32
	rawLen int
}

// compressor holds the buffers that one worker reuses from strip to strip.
type compressor struct {
	src        source
	row, above []byte
	raw        []byte
	out        bytes.Buffer
	deflate    map[int]*flate.Writer // by level
}

func newCompressor(src source) *compressor {
	return &compressor{
		deflate: map[int]*flate.Writer{},
		src:     src,
		row:     make([]byte, src.channels+src.rowBytes()),
		above:   make([]byte, src.channels+src.rowBytes()),
	}
}

// compress encodes the rows from top up to bottom.
func (c *compressor) compress(top, bottom int) strip {
	chosen, level := choose(c.src, top, bottom)
	raw := c.filterRows(top, bottom, chosen)
	c.out.Reset()
	if top == 0 {
		c.out.Write([]byte{0x78, 0x5e}) // the stream's header: deflate, with a window of 32 KiB
	}
	if c.deflate[level] == nil {
		c.deflate[level], _ = flate.NewWriter(nil, level) // fails only for an unknown level
	}
	deflate := c.deflate[level]
	deflate.Reset(&c.out)
	// Neither call can fail on a bytes.Buffer. Flush ends on a byte boundary
	// without a final block, which is what lets strips be joined.
	_, _ = deflate.Write(raw)
	_ = deflate.Flush()
	return strip{chunk: appendChunk(nil, "IDAT", c.out.Bytes()), adler: adler(raw), rawLen: len(raw)}
}

func (c *compressor) filterRows(top, bottom int, chosen filter) []byte {
	lineLen, pad := 1+c.src.rowBytes(), c.src.channels
	size := (bottom - top) * lineLen
	if cap(c.raw) < size {
		c.raw = make([]byte, size)
	}
	raw := c.raw[:size]

	if top == 0 {
		clear(c.above)
	} else if chosen != filterNone {
		c.src.pack(c.above[pad:], top-1)
	}
	for y := top; y < bottom; y++ {
		line := raw[(y-top)*lineLen:][:lineLen]
		switch {
		case y > 0 && bytes.Equal(c.src.pixels(y), c.src.pixels(y-1)):
			line[0] = byte(filterUp)
			clear(line[1:])
		case chosen == filterNone:
			line[0] = byte(filterNone)
			c.src.pack(line[1:], y)
		default:
			line[0] = byte(chosen)
			c.src.pack(c.row[pad:], y)
			chosen.apply(line[1:], c.row, c.above, pad)
			c.row, c.above = c.above, c.row
		}
	}
	return raw
}
