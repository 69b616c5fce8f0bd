//go:build !linux

package memory

// trimCHeap has nothing to do: these systems' allocators give large blocks back by themselves.
func trimCHeap() {}
