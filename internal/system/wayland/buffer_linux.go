package wayland

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"math"

	"golang.org/x/sys/unix"

	"snapfall/internal/system/wayland/protocol"
)

// BufferLayout says how a buffer holds its pixels.
type BufferLayout struct {
	Format protocol.ShmFormat
	Size   image.Point
	Stride int
}

// isValid reports whether there are any pixels, and no more bytes than the protocol can count.
func (l BufferLayout) isValid() bool {
	return l.Size.X > 0 && l.Size.Y > 0 && l.Stride > 0 && l.Stride <= math.MaxInt32/l.Size.Y
}

// Buffer is memory that is shared with the compositor. It starts as zeros.
type Buffer struct {
	BufferLayout
	Object protocol.Buffer
	fd     int
}

// NewBuffer makes a buffer, which the caller closes.
func (c *Conn) NewBuffer(layout BufferLayout) (*Buffer, error) {
	size := layout.Size
	global, offered := c.Find(protocol.ShmInterface)
	if !offered || !layout.isValid() {
		return nil, fmt.Errorf("the Wayland compositor cannot share an image of %dx%d", size.X, size.Y)
	}
	byteCount := layout.Stride * size.Y
	fd, err := newMemoryFile("snapfall", byteCount)
	if err != nil {
		return nil, fmt.Errorf("cannot get memory for the image: %w", err)
	}
	pool := Bind[protocol.Shm](c, global, 1).CreatePool(fd, byteCount)
	object := pool.CreateBuffer(0, size.X, size.Y, layout.Stride, layout.Format)
	return &Buffer{BufferLayout: layout, Object: object, fd: fd}, nil
}

func newMemoryFile(name string, size int) (fd int, err error) {
	fd, err = unix.MemfdCreate(name, unix.MFD_CLOEXEC)
	if err != nil {
		return -1, err
	}
	if err := unix.Ftruncate(fd, int64(size)); err != nil {
		return -1, errors.Join(err, unix.Close(fd))
	}
	return fd, nil
}

// Read fills data from the start of the buffer. That takes fewer page faults than mapping it.
func (b *Buffer) Read(data []byte) error { return b.ReadAt(data, 0) }

// ReadAt is Read from an offset.
func (b *Buffer) ReadAt(data []byte, offset int) error {
	if n, err := unix.Pread(b.fd, data, int64(offset)); err != nil || n < len(data) {
		return fmt.Errorf("cannot read the compositor's image: %w", cmp.Or(err, io.ErrUnexpectedEOF))
	}
	return nil
}

// Close closes our descriptor of the memory. The compositor keeps its own.
func (b *Buffer) Close() { _ = unix.Close(b.fd) }
