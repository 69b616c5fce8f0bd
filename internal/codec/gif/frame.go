package gif

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image"
	"math/bits"
	"slices"
)

const noTransparency = -1

// frame is a rectangle that is drawn over the frames before it.
type frame struct {
	area image.Rectangle
	// table is nil if the frame uses the global one.
	table []colour
	// pixels are indices into the table. Those that keep their colour are transparent.
	pixels      []byte
	transparent int
	// solid, unless it is nil, gives the same picture with fewer transparent pixels, which may compress better.
	solid []byte
}

// emptyFrame changes nothing.
func emptyFrame() frame {
	return frame{area: image.Rect(0, 0, 1, 1), pixels: []byte{globalTransparent}, transparent: globalTransparent}
}

// packer turns frames into their bytes in the file. It keeps its buffers for the next frame.
type packer struct {
	writer      lzw.Writer
	best, other bytes.Buffer
	packed      []byte
}

// pack returns a frame with the shortest delay. The bytes are valid until the next call.
func (p *packer) pack(f frame) []byte {
	const (
		keepInPlace    = 1 << 2
		hasTransparent = 1
		hasTable       = 0x80
		maxBlock       = 255
	)
	control := []byte{startExtension, labelControl, 4, keepInPlace, minDelay, 0, 0, 0}
	if f.transparent != noTransparency {
		control[3] |= hasTransparent
		control[6] = byte(f.transparent)
	}
	out := p.packed[:0]
	out = append(out, control...)
	out = append(out, startImage)
	out = appendPoint(appendPoint(out, f.area.Min), f.area.Size())
	if f.table == nil {
		out = append(out, 0)
	} else {
		depth := max(1, bits.Len(uint(len(f.table)-1)))
		out = append(out, hasTable|byte(depth-1))
		out = appendTable(out, f.table, 1<<depth)
	}
	depth := p.compress(&p.best, f.pixels)
	data := p.best.Bytes()
	if f.solid != nil {
		solidDepth := p.compress(&p.other, f.solid)
		if p.other.Len() < len(data) {
			depth, data = solidDepth, p.other.Bytes()
		}
	}
	out = append(out, byte(depth))
	for block := range slices.Chunk(data, maxBlock) {
		out = append(out, byte(len(block)))
		out = append(out, block...)
	}
	out = append(out, 0)
	p.packed = out
	return out
}

// compress uses as few bits a pixel as the highest index needs, and returns their number.
func (p *packer) compress(out *bytes.Buffer, pixels []byte) (depth int) {
	depth = max(2, bits.Len8(slices.Max(pixels)))
	out.Reset()
	p.writer.Reset(out, lzw.LSB, depth)
	// Neither call can fail: a buffer takes everything, and no index exceeds the depth.
	_, _ = p.writer.Write(pixels)
	_ = p.writer.Close()
	return depth
}

func appendPoint(out []byte, p image.Point) []byte {
	out = binary.LittleEndian.AppendUint16(out, uint16(p.X))
	return binary.LittleEndian.AppendUint16(out, uint16(p.Y))
}

// appendTable adds colours, and black up to the given length.
func appendTable(out []byte, colours []colour, length int) []byte {
	for _, c := range colours {
		out = append(out, byte(c), byte(c>>8), byte(c>>16))
	}
	return append(out, make([]byte, 3*(length-len(colours)))...)
}
