package raster

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// allocate returns memory that is faulted in 2 MiB at a time, if the system
// allows. Page faults cost more than the grab and the conversion together.
func allocate(size int) []byte {
	const hugePage = 2 << 20
	if size < 3*hugePage { // aligning would add half again to each picture in a burst
		return make([]byte, size)
	}
	whole := (size + hugePage - 1) &^ (hugePage - 1)
	buffer := make([]byte, whole+hugePage)
	buffer = buffer[-uintptr(unsafe.Pointer(&buffer[0]))%hugePage:][:whole]
	_ = unix.Madvise(buffer, unix.MADV_HUGEPAGE) // only advice
	return buffer[:size:size]
}
