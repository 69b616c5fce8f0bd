// Package png writes PNG files. It cuts a picture into strips, compresses them on all cores and joins them into one
// ordinary zlib stream. Its deflate is made for screenshots: it matches whole pixels, without first packing them into
// bytes.
package png

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"slices"
	"time"

	"snapfall/internal/codec/internal/parallel"
)

// Options says what is written beside the pixels.
type Options struct {
	// Alpha keeps the alpha channel. Without it the file is 8-bit RGB.
	Alpha bool
	// Software names the program; it is left out when empty.
	Software string
	// Taken is the time of capture; it is left out when zero.
	Taken time.Time
	// PixelsPerMetre is the density across and down; it is left out when zero.
	PixelsPerMetre image.Point
}

const (
	signature = "\x89PNG\r\n\x1a\n"

	colourRGB  = 2
	colourRGBA = 6

	// stripBytes is the raw size of a strip. It does not depend on the number
	// of cores, so a picture gives the same file on every machine.
	stripBytes = 768 << 10
)

// File is a PNG file in pieces, to be written one after another. Joining them
// would take as long as encoding a plain screen does.
type File [][]byte

// Encode returns picture as a PNG file.
func Encode(picture *image.NRGBA, opts Options) (File, error) {
	if picture.Rect.Empty() {
		return nil, errors.New("a PNG file cannot hold an empty image")
	}
	src := source{picture: picture, channels: 3}
	if opts.Alpha {
		src.channels = 4
	}
	file := File{leadingChunks(src, opts)}
	sum := adler{}
	for _, s := range compressStrips(src) {
		file = append(file, s.chunk)
		sum = sum.concat(s.adler)
	}
	// An empty final block, then the checksum.
	end := binary.BigEndian.AppendUint32([]byte{0x03, 0x00}, sum.value())
	return append(file, appendChunk(appendChunk(nil, "IDAT", end), "IEND", nil)), nil
}

func compressStrips(src source) []strip {
	rows := max(1, stripBytes/src.rowBytes())
	return parallel.Strips(src.picture.Rect.Dy(), rows, func() func(top, bottom int) strip {
		return newCompressor(src).compress
	})
}

func leadingChunks(src source, opts Options) []byte {
	file := appendChunk([]byte(signature), "IHDR", header(src))
	if density := opts.PixelsPerMetre; density != (image.Point{}) {
		const metre = 1
		content := binary.BigEndian.AppendUint32(nil, uint32(density.X))
		content = binary.BigEndian.AppendUint32(content, uint32(density.Y))
		file = appendChunk(file, "pHYs", append(content, metre))
	}
	if opts.Software != "" {
		file = appendChunk(file, "tEXt", []byte("Software\x00"+opts.Software))
	}
	if !opts.Taken.IsZero() {
		// RFC 3339 keeps the zone, which a tIME chunk cannot.
		file = appendChunk(file, "tEXt", []byte("Creation Time\x00"+opts.Taken.Format("2006-01-02T15:04:05-07:00")))
	}
	return file
}

func header(src source) []byte {
	colour := byte(colourRGB)
	if src.channels == 4 {
		colour = colourRGBA
	}
	h := binary.BigEndian.AppendUint32(nil, uint32(src.picture.Rect.Dx()))
	h = binary.BigEndian.AppendUint32(h, uint32(src.picture.Rect.Dy()))
	return append(h, 8, colour, 0, 0, 0)
}

func appendChunk(file []byte, kind string, data []byte) []byte {
	const overhead = 12
	file = binary.BigEndian.AppendUint32(slices.Grow(file, len(data)+overhead), uint32(len(data)))
	start := len(file)
	file = append(append(file, kind...), data...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[start:]))
}
