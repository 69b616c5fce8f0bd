package wayland

import (
	"fmt"
	"image"

	"golang.org/x/sys/unix"

	"snapfall/internal/system/wayland/protocol"
)

// MappedBuffer is a buffer that we paint into, in the format ARGB8888. It starts transparent.
type MappedBuffer struct {
	Object protocol.Buffer
	Size   image.Point
	Pix    []byte
}

// NewMappedBuffer makes a buffer, which the caller destroys. The name shows in the list of the process's memory.
func NewMappedBuffer(shm protocol.Shm, name string, size image.Point) (*MappedBuffer, error) {
	layout := BufferLayout{Format: protocol.ShmFormatArgb8888, Size: size, Stride: 4 * size.X}
	if !layout.isValid() {
		return nil, fmt.Errorf("the Wayland compositor cannot share an image of %dx%d", size.X, size.Y)
	}
	byteCount := layout.Stride * size.Y
	fd, err := newMemoryFile(name, byteCount)
	if err != nil {
		return nil, fmt.Errorf("cannot get memory for an overlay: %w", err)
	}
	defer func() { _ = unix.Close(fd) }()
	// The compositor reads every page anyway, and getting them all at once is faster than a fault for each.
	pix, err := unix.Mmap(fd, 0, byteCount, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED|unix.MAP_POPULATE)
	if err != nil {
		return nil, fmt.Errorf("cannot get memory for an overlay: %w", err)
	}
	pool := shm.CreatePool(fd, byteCount)
	defer pool.Destroy()
	object := pool.CreateBuffer(0, size.X, size.Y, layout.Stride, layout.Format)
	return &MappedBuffer{Object: object, Size: size, Pix: pix}, nil
}

// Destroy frees the buffer. A surface that has it goes on showing its pixels.
func (b *MappedBuffer) Destroy() {
	b.Object.Destroy()
	_ = unix.Munmap(b.Pix) // fails only for memory that is not mapped
	b.Pix = nil
}
