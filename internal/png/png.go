// Package png owns Snapfall's PNG encoder. It cuts a picture into strips,
// compresses them on all cores and joins them into one ordinary zlib stream.
package png

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// Options says what is written beside the pixels.
type Options struct {
	// Alpha keeps the alpha channel. Without it the file is 8-bit RGB.
	Alpha bool
	// Software names the program; it is left out when empty.
	Software string
	// Taken is the time of capture; it is left out when zero.
	Taken time.Time
}

const (
	signature = "\x89PNG\r\n\x1a\n"

	colourRGB  = 2
	colourRGBA = 6

	// stripBytes is the raw size of a strip. It does not depend on the number
	// of cores, so a picture gives the same file on every machine.
	stripBytes = 384 << 10
)

// Encode writes picture to w as a PNG file.
func Encode(w io.Writer, picture *image.NRGBA, opts Options) error {
	if picture.Rect.Empty() {
		return errors.New("a PNG file cannot hold an empty picture")
	}
	src := source{picture: picture, channels: 3}
	if opts.Alpha {
		src.channels = 4
	}
	if _, err := w.Write(assemble(src, compressStrips(src), opts)); err != nil {
		return fmt.Errorf("write PNG: %w", err)
	}
	return nil
}

func compressStrips(src source) []strip {
	height := src.picture.Rect.Dy()
	rows := max(1, stripBytes/src.rowBytes())
	strips := make([]strip, (height+rows-1)/rows)

	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(strips)) {
		workers.Go(func() {
			c := newCompressor(src)
			for i := int(next.Add(1)) - 1; i < len(strips); i = int(next.Add(1)) - 1 {
				strips[i] = c.compress(i*rows, min((i+1)*rows, height))
			}
		})
	}
	workers.Wait()
	return strips
}

func assemble(src source, strips []strip, opts Options) []byte {
	size := 256 + len(opts.Software)
	for _, s := range strips {
		size += len(s.deflated) + chunkOverhead
	}
	file := append(make([]byte, 0, size), signature...)
	file = appendChunk(file, "IHDR", header(src))
	if opts.Software != "" {
		file = appendChunk(file, "tEXt", []byte("Software\x00"+opts.Software))
	}
	if !opts.Taken.IsZero() {
		// RFC 3339 keeps the zone, which a tIME chunk cannot.
		file = appendChunk(file, "tEXt", []byte("Creation Time\x00"+opts.Taken.Format("2006-01-02T15:04:05-07:00")))
	}

	sum := uint32(1)
	for i, s := range strips {
		sum = combineAdler(sum, s.adler, s.rawLen)
		var before, after []byte
		if i == 0 {
			before = []byte{0x78, 0x5e} // deflate, 32 KiB window
		}
		if i == len(strips)-1 {
			after = binary.BigEndian.AppendUint32([]byte{0x03, 0x00}, sum) // an empty final block, then the checksum
		}
		file = appendChunk(file, "IDAT", before, s.deflated, after)
	}
	return appendChunk(file, "IEND")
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

const chunkOverhead = 12

func appendChunk(file []byte, kind string, parts ...[]byte) []byte {
	start := len(file)
	file = append(append(file, 0, 0, 0, 0), kind...)
	for _, part := range parts {
		file = append(file, part...)
	}
	binary.BigEndian.PutUint32(file[start:], uint32(len(file)-start-8))
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[start+4:]))
}
