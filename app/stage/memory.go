package stage

import "runtime/debug"

// FreeMemory hands unused memory back to the system, which Go would take minutes to do.
func FreeMemory() {
	debug.FreeOSMemory()
	trimDriver()
}
