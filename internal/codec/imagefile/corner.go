package imagefile

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"io"
	"slices"

	"snapfall/internal/codec/imagefile/internal/system"
	"snapfall/internal/picture"
)

// OpenCorner is Open for the top left part of a picture, whose size part chooses from the size of the whole.
// Of most PNG files it holds only that part in memory, and decodes no row below it.
func OpenCorner(path string, part func(whole image.Point) image.Point) (picture.Frame, error) {
	file, err := openRegular(path)
	if err != nil {
		return picture.Frame{}, err
	}
	defer file.Close()
	if corner, err := cropPNG(bufio.NewReader(file), part); err == nil {
		return Decode(bytes.NewReader(corner), path)
	}
	// Decode reads every format, and says best what is wrong with a damaged file.
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return picture.Frame{}, readError(path, err)
	}
	frame, err := Decode(file, path)
	if err != nil {
		return picture.Frame{}, err
	}
	return frame.Crop(image.Rectangle{Max: part(frame.Rect.Size())}), nil
}

var errNotCropped = errors.New("the file is no PNG that gains from being cropped before it is decoded")

// pngHeader is the start of a PNG file, up to the checksum of its first chunk.
type pngHeader struct {
	Signature                                     [8]byte
	Chunk                                         chunkHeader
	Width, Height                                 uint32
	Depth, Colour, Compression, Filter, Interlace byte
}

type chunkHeader struct {
	Size uint32
	Name [4]byte
}

func (c chunkHeader) is(name string) bool { return string(c.Name[:]) == name }

const checksumSize = 4

// rowBytes returns the length of a row of some pixels, with the byte that names its filter.
func (h pngHeader) rowBytes(width int) int64 {
	channels := map[byte]int64{0: 1, 2: 3, 3: 1, 4: 2, 6: 4}[h.Colour]
	return 1 + (int64(width)*channels*int64(h.Depth)+7)/8
}

// cropPNG returns a PNG file of the top left part of another. Its rows stay filtered, which works because a filter
// refers only to pixels above and to the left.
func cropPNG(file io.Reader, part func(whole image.Point) image.Point) ([]byte, error) {
	const (
		headerSize = 13
		maxDepth   = 16
	)
	var header pngHeader
	if err := binary.Read(file, binary.BigEndian, &header); err != nil {
		return nil, err
	}
	isPNG := matches(pngSignature, header.Signature[:]) && header.Chunk.is("IHDR") && header.Chunk.Size == headerSize
	whole := image.Pt(int(header.Width), int(header.Height))
	if !isPNG || header.Interlace != 0 || header.Depth > maxDepth || system.CheckSize(whole.X, whole.Y) != nil {
		return nil, errNotCropped
	}
	size := image.Rectangle{Max: part(whole)}.Intersect(image.Rectangle{Max: whole}).Size()
	if size == whole {
		return nil, errNotCropped
	}
	pixels := &pixelChunks{file: io.LimitReader(file, maxBytes)}
	metadata, err := pixels.readMetadata()
	if err != nil {
		return nil, err
	}
	rows, err := cropRows(pixels, header.rowBytes(whole.X), header.rowBytes(size.X), size.Y)
	if err != nil {
		return nil, err
	}
	header.Width = uint32(size.X)
	header.Height = uint32(size.Y)
	start, _ := binary.Append(nil, binary.BigEndian, header) // it has a fixed size
	first := chunkOf("IHDR", start[len(start)-headerSize:])
	return slices.Concat(header.Signature[:], first, metadata, chunkOf("IDAT", rows), chunkOf("IEND", nil)), nil
}

// cropRows keeps the first bytes of the first rows of a zlib stream, in another that is not compressed.
func cropRows(packed io.Reader, rowBytes, keptBytes int64, count int) ([]byte, error) {
	rows, err := zlib.NewReader(packed)
	if err != nil {
		return nil, err
	}
	var kept bytes.Buffer
	writer, _ := zlib.NewWriterLevel(&kept, zlib.NoCompression) // the level is valid
	buffer := make([]byte, 32<<10)
	for range count {
		copied, err := io.CopyBuffer(writer, io.LimitReader(rows, keptBytes), buffer)
		if err != nil || copied < keptBytes {
			return nil, errors.Join(err, io.ErrUnexpectedEOF)
		}
		if _, err := io.CopyN(io.Discard, rows, rowBytes-keptBytes); err != nil {
			return nil, err
		}
	}
	err = writer.Close()
	return kept.Bytes(), err
}

func chunkOf(name string, content []byte) []byte {
	chunk := slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(content))), []byte(name), content)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
}

// pixelChunks reads the content of a PNG file's IDAT chunks as one stream.
type pixelChunks struct {
	// file stands inside a chunk, of which left bytes and the checksum are unread.
	file io.Reader
	left int64
}

// nextChunk skips the checksum of the current chunk.
func (p *pixelChunks) nextChunk() (chunk chunkHeader, err error) {
	if _, err := io.CopyN(io.Discard, p.file, checksumSize); err != nil {
		return chunk, err
	}
	err = binary.Read(p.file, binary.BigEndian, &chunk)
	return chunk, err
}

// readMetadata returns the chunks before the pixels, such as the palette and the colour profile.
func (p *pixelChunks) readMetadata() ([]byte, error) {
	var metadata []byte
	for {
		chunk, err := p.nextChunk()
		if err != nil {
			return nil, err
		}
		if chunk.is("IDAT") {
			p.left = int64(chunk.Size)
			return metadata, nil
		}
		content, err := io.ReadAll(io.LimitReader(p.file, int64(chunk.Size)))
		if err != nil {
			return nil, err
		}
		metadata = append(metadata, chunkOf(string(chunk.Name[:]), content)...)
	}
}

func (p *pixelChunks) Read(buffer []byte) (int, error) {
	for p.left == 0 {
		chunk, err := p.nextChunk()
		if err != nil {
			return 0, err
		}
		if !chunk.is("IDAT") {
			return 0, io.EOF
		}
		p.left = int64(chunk.Size)
	}
	n, err := p.file.Read(buffer[:min(int64(len(buffer)), p.left)])
	p.left -= int64(n)
	return n, err
}
