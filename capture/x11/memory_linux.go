package x11

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Page faults cost more than the grab and the conversion together. Both calls
// below are advice that an older kernel may refuse, at no harm but to speed.

// populate maps all pages of a segment in one call.
func populate(segment []byte) {
	_ = unix.Madvise(segment, unix.MADV_POPULATE_WRITE)
}

// preferHugePages asks that a buffer, not yet written to, be faulted in 2 MiB at a time.
func preferHugePages(buffer []byte) {
	const hugePage = 2 << 20
	if len(buffer) >= hugePage {
		skip := int(-uintptr(unsafe.Pointer(&buffer[0])) % uintptr(os.Getpagesize()))
		_ = unix.Madvise(buffer[skip:], unix.MADV_HUGEPAGE)
	}
}
