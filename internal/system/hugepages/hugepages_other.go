//go:build !linux

package hugepages

// Allocate returns ordinary memory that has been faulted in by touch.
func Allocate(size int, touch func([]byte)) []byte {
	buffer := make([]byte, size)
	touch(buffer)
	return buffer
}
