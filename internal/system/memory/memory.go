// Package memory gives unused memory back to the system.
package memory

import "runtime/debug"

// Release hands unused memory back to the system, which Go would take minutes to do.
func Release() {
	debug.FreeOSMemory()
	trimCHeap()
}
