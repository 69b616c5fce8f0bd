// Package fragment finds where the fragments of an unfinished MP4 or WebM file end. Cut there, the file plays.
package fragment

import (
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
)

// ErrDamaged is the error for bytes that are no part of such a file.
var ErrDamaged = errors.New("the video's data is damaged")

// Container is a kind of file.
type Container int

// The containers.
const (
	// MP4 is the fragmented form.
	MP4 Container = iota
	// WebM has a segment of unknown size, and clusters of known sizes.
	WebM
)

// part is a box or an element.
type part struct {
	// size counts what follows its head.
	size int64
	// endsFragment is set for the part that holds the frames.
	endsFragment bool
}

// Copy copies up to the end of the next fragment, and returns the number of bytes. The file's header belongs to the
// first. It returns io.EOF if the input ends before that.
func (c Container) Copy(to io.Writer, from io.Reader) (int64, error) {
	counted := &countingWriter{Writer: to}
	readHead := readBox
	if c == WebM {
		readHead = readElement
	}
	for {
		next, err := readHead(io.TeeReader(from, counted))
		if err == nil {
			_, err = io.CopyN(counted, from, next.size)
		}
		if errors.Is(err, io.ErrUnexpectedEOF) {
			err = io.EOF
		}
		if err != nil || next.endsFragment {
			return counted.n, err
		}
	}
}

// End returns the offset behind the last whole fragment, which is zero if there is none.
func (c Container) End(file io.Reader) (end int64, err error) {
	for {
		n, err := c.Copy(io.Discard, file)
		if errors.Is(err, io.EOF) || errors.Is(err, ErrDamaged) {
			return end, nil
		}
		if err != nil {
			return 0, err
		}
		end += n
	}
}

func readBox(from io.Reader) (part, error) {
	var head [8]byte
	if _, err := io.ReadFull(from, head[:]); err != nil {
		return part{}, err
	}
	// Sizes of 0 and 1 have other meanings, which no fragment needs.
	size := int64(binary.BigEndian.Uint32(head[:])) - int64(len(head))
	if size < 0 {
		return part{}, ErrDamaged
	}
	return part{size: size, endsFragment: string(head[4:]) == "mdat"}, nil
}

func readElement(from io.Reader) (part, error) {
	const segment, cluster = 0x08538067, 0x0f43b675
	id, err := readNumber(from)
	if err != nil {
		return part{}, err
	}
	size, err := readNumber(from)
	if id == segment {
		size = 0 // its content follows as parts of their own
	}
	return part{size: size, endsFragment: id == cluster}, err
}

// readNumber reads a number whose leading zero bits tell its length, and drops the bit that ends them.
func readNumber(from io.Reader) (int64, error) {
	var data [8]byte
	if _, err := io.ReadFull(from, data[:1]); err != nil {
		return 0, err
	}
	more := bits.LeadingZeros8(data[0])
	if more == 8 {
		return 0, ErrDamaged
	}
	if _, err := io.ReadFull(from, data[1:1+more]); err != nil {
		return 0, err
	}
	data[0] &^= 0x80 >> more
	return int64(binary.BigEndian.Uint64(data[:]) >> (8 * (7 - more))), nil
}

type countingWriter struct {
	io.Writer
	n int64
}

func (w *countingWriter) Write(data []byte) (int, error) {
	n, err := w.Writer.Write(data)
	w.n += int64(n)
	return n, err
}
