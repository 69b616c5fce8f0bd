package gif

import (
	"bufio"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"time"
)

// ErrNoFrame is the error for a file that is no GIF, or is cut off before its first frame ends.
var ErrNoFrame = errors.New("the file is not a GIF, or has no whole frame")

// Summary describes the whole frames of a file.
type Summary struct {
	Size     image.Point
	Frames   int
	Duration time.Duration
	// End is the offset behind the last whole frame, where the trailer belongs.
	End int64
}

// scanner reads the parts of a file. After an error, it reads zeros.
type scanner struct {
	reader *bufio.Reader
	offset int64
	buffer [3 * maxColours]byte
	err    error
}

// read returns bytes that are valid until the next call.
func (s *scanner) read(n int) []byte {
	data := s.buffer[:n]
	if s.err == nil {
		_, s.err = io.ReadFull(s.reader, data)
		s.offset += int64(n)
	}
	if s.err != nil {
		clear(data)
	}
	return data
}

func (s *scanner) block() []byte { return s.read(int(s.read(1)[0])) }

func (s *scanner) skipBlocks() {
	for {
		if len(s.block()) == 0 {
			return
		}
	}
}

// skipTable skips the colour table that the flags of a header announce.
func (s *scanner) skipTable(flags byte) {
	if flags&0x80 != 0 {
		s.read(3 << (flags&7 + 1))
	}
}

// extension reads one, and returns the delay that holds after it.
func (s *scanner) extension(delay int) int {
	label := s.read(1)[0]
	first := s.block()
	if label == labelControl && len(first) == 4 {
		delay = int(binary.LittleEndian.Uint16(first[1:]))
	}
	if len(first) > 0 {
		s.skipBlocks()
	}
	return delay
}

// Scan reads a file up to its trailer, or to where it is cut off or damaged. It decodes no pixels.
func Scan(file io.Reader) (Summary, error) {
	s := scanner{reader: bufio.NewReaderSize(file, 64<<10)}
	header := s.read(tableOffset)
	isGIF := string(header[:6]) == "GIF89a" || string(header[:6]) == "GIF87a"
	var summary Summary
	summary.Size.X = int(binary.LittleEndian.Uint16(header[6:]))
	summary.Size.Y = int(binary.LittleEndian.Uint16(header[8:]))
	s.skipTable(header[10])
	for delay, more := 0, isGIF; more; {
		switch s.read(1)[0] {
		case startExtension:
			delay = s.extension(delay)
		case startImage:
			s.skipTable(s.read(9)[8])
			s.read(1) // the bits of a pixel
			s.skipBlocks()
			if s.err == nil {
				summary.Frames++
				summary.Duration += playedDelay(delay)
				summary.End = s.offset
			}
			delay = 0
		default:
			more = false
		}
	}
	if s.err != nil && !errors.Is(s.err, io.EOF) && !errors.Is(s.err, io.ErrUnexpectedEOF) {
		return Summary{}, s.err
	}
	if summary.Frames == 0 {
		return Summary{}, ErrNoFrame
	}
	return summary, nil
}

// playedDelay is how long a browser shows a frame.
func playedDelay(delay int) time.Duration {
	if delay < minDelay {
		return 100 * time.Millisecond
	}
	return time.Duration(delay) * tick
}

// File is an *os.File.
type File interface {
	io.ReaderAt
	io.WriterAt
	Truncate(size int64) error
}

// Trim ends a file behind its last whole frame.
func Trim(file File) (Summary, error) {
	summary, err := Scan(io.NewSectionReader(file, 0, 1<<62))
	if err != nil {
		return Summary{}, err
	}
	last := []byte{0}
	if _, err := file.ReadAt(last, summary.End); err != nil || last[0] != trailer {
		if _, err := file.WriteAt([]byte{trailer}, summary.End); err != nil {
			return Summary{}, err
		}
	}
	return summary, file.Truncate(summary.End + 1)
}
