package raster

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// preferHugePages asks that a buffer, not yet written to, be faulted in 2 MiB at
// a time. Page faults cost more than the grab and the conversion together.
func preferHugePages(buffer []byte) {
	const hugePage = 2 << 20
	if len(buffer) >= hugePage {
		skip := int(-uintptr(unsafe.Pointer(&buffer[0])) % uintptr(os.Getpagesize()))
		_ = unix.Madvise(buffer[skip:], unix.MADV_HUGEPAGE) // only advice
	}
}
