package wayland

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"math"

	"golang.org/x/sys/unix"
)

// Format is a wl_shm pixel format.
type Format uint32

// Shape says how a buffer holds its pixels.
type Shape struct {
	Format Format
	Size   image.Point
	Stride int
}

// Buffer is memory that is shared with the compositor. It starts as zeros.
type Buffer struct {
	Object
	Shape
	fd int
}

// NewBuffer makes a buffer, which the caller closes.
func (c *Conn) NewBuffer(shape Shape) (*Buffer, error) {
	shm, offered := c.Find("wl_shm")
	if !offered || shape.Size.X < 1 || shape.Size.Y < 1 || shape.Stride < 1 || shape.Stride > math.MaxInt32/shape.Size.Y {
		return nil, fmt.Errorf("the Wayland compositor cannot share a picture of %dx%d", shape.Size.X, shape.Size.Y)
	}
	bytes := shape.Stride * shape.Size.Y
	fd, err := unix.MemfdCreate("snapfall", unix.MFD_CLOEXEC)
	if err == nil {
		if err = unix.Ftruncate(fd, int64(bytes)); err != nil {
			err = errors.Join(err, unix.Close(fd))
		}
	}
	if err != nil {
		return nil, fmt.Errorf("cannot get memory for the picture: %w", err)
	}
	const (
		createPool   = 0
		createBuffer = 0
	)
	pool := c.Create(c.Bind(shm, 1, nil), createPool, nil, NewID{}, File(fd), Uint(bytes))
	buffer := c.Create(pool, createBuffer, nil, NewID{}, Uint(0), Uint(shape.Size.X), Uint(shape.Size.Y), Uint(shape.Stride), Uint(shape.Format))
	return &Buffer{buffer, shape, fd}, nil
}

// Read fills data from the start of the buffer. That takes fewer page faults than mapping it.
func (b *Buffer) Read(data []byte) error {
	if n, err := unix.Pread(b.fd, data, 0); err != nil || n < len(data) {
		return fmt.Errorf("cannot read the compositor's picture: %w", cmp.Or(err, io.ErrUnexpectedEOF))
	}
	return nil
}

// Close gives up our share of the memory.
func (b *Buffer) Close() { _ = unix.Close(b.fd) }
