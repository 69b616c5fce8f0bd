package hugepages

import (
	"runtime"
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// heapStep is what Go maps at a time. Small objects fill what a large one leaves of it.
	heapStep = 4 << 20
	// collapse is MADV_COLLAPSE, which also replaces the small pages that are there already.
	collapse = 25
)

// init asks for large pages for the first heapStep of the heap, which Fyne's packages fill as they are initialised.
// It runs before them only as long as this package gains no further imports.
func init() {
	inHeap := make([]byte, 128<<10) // too large for the stack
	first := address(inHeap) &^ (heapStep - 1)
	advise(first, first+heapStep, syscall.MADV_HUGEPAGE)
	advise(first, first+heapStep, collapse)
	runtime.KeepAlive(inHeap)
}

// Allocate returns memory that has been faulted in by touch: 2 MiB at a time, if the system allows.
func Allocate(size int, touch func([]byte)) []byte {
	if size < 3*hugePage { // aligning would add half again to each picture in a burst
		buffer := make([]byte, size)
		touch(buffer)
		return buffer
	}
	whole := (size + hugePage - 1) &^ (hugePage - 1)
	// A short tail is not worth a large page, of which the rest would stay unused.
	if size%hugePage < hugePage/4 {
		whole = size
	}
	raw := make([]byte, whole+hugePage)
	start := int(-address(raw) % hugePage)
	// Go clears memory that it has used before, which faults in the unused ends too.
	releasePages(raw[:start])
	releasePages(raw[start+whole:])
	buffer := raw[start:][:size:size]
	advise(address(buffer), address(buffer)+uintptr(whole), syscall.MADV_HUGEPAGE)
	touch(buffer)
	// Otherwise each small object that came here later would hold 2 MiB.
	advise(address(buffer), address(buffer)+uintptr(whole), syscall.MADV_NOHUGEPAGE)
	return buffer
}

// EnlargeAfter asks for large pages for the objects that will follow a new buffer. It is for a process that ends soon.
func EnlargeAfter(buffer []byte) {
	end := address(buffer) + uintptr(len(buffer))
	advise(end&^(hugePage-1), (end+hugePage+heapStep)&^(heapStep-1), syscall.MADV_HUGEPAGE)
}

// releasePages returns to the system the whole pages within unused, which then read as zeros.
func releasePages(unused []byte) {
	page := uintptr(syscall.Getpagesize())
	from := (address(unused) + page - 1) &^ (page - 1)
	to := (address(unused) + uintptr(len(unused))) &^ (page - 1)
	if from < to {
		advise(from, to, syscall.MADV_DONTNEED)
	}
	runtime.KeepAlive(unused)
}

func address(buffer []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(buffer))) }

// advise only saves time or memory, so a refusal, or a range that is not all mapped, does no harm.
func advise(from, to, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, from, to-from, advice)
}
